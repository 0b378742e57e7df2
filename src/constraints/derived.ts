import type { ConstraintOptions } from '../core/options.js';
import type { DerivedNode, Node, Predicate } from '../core/tree.js';
import { isThenable } from '../core/values.js';
import { judge } from '../engine/judge.js';
import { planList } from '../engine/plan-list.js';
import type { Scope } from '../engine/scope.js';
import { custom, type Step } from '../engine/steps.js';
import { AND } from '../report/wordings.js';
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
    (value, place, failed) => {
      if (failed) return true;
      const derived = derive(value, place.context());
      if (!isThenable(derived)) return judge(step, derived, place);
      return place.run.wait(derived, place, 'Derived').then((kept) => judge(step, kept, place));
    },
    { cautious: true },
  );
}

export function derivedNode(derive: Predicate, operand: Node, options: ConstraintOptions = {}): DerivedNode {
  return composite<DerivedNode>(
    { kind: 'derived', derive, operand, options },
    { ...AND, code: 'derived' },
    planDerived,
  );
}
