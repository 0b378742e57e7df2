import type { ConstraintOptions } from '../core/options.js';
import { isThenable } from '../core/values.js';
import { AND } from '../issues/messages.js';
import { planList } from '../plan/list.js';
import type { Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { custom, type Step } from '../runtime/steps.js';
import type { DerivedNode, Node, Predicate } from '../tree/nodes.js';
import { composite } from './composite.js';

function planDerived({ derive, operand }: DerivedNode, scope: Scope): Step {
  const step = planList([operand], {
    ...scope,
    toNumber: undefined,
    declared: undefined,
    beside: undefined,
    branch: undefined,
  });
  return custom(
    (value, field, failed) => {
      if (failed) return true;
      const derived = derive(value, field.context());
      if (!isThenable(derived)) return execute(step, derived, field);
      return field.run.wait(derived, field, 'Derived').then((kept) => execute(step, kept, field));
    },
    { skipAfterFailure: true },
  );
}

export function derivedNode(derive: Predicate, operand: Node, options: ConstraintOptions = {}): DerivedNode {
  return composite<DerivedNode>(
    { kind: 'derived', derive, operand, options },
    { ...AND, code: 'derived' },
    planDerived,
  );
}
