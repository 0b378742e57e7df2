import type { Context } from '../core/context.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { isThenable } from '../core/values.js';
import { AND } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { planList } from '../plan/list.js';
import { type Scope, scopeOfDerived } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { custom, type Step } from '../runtime/steps.js';
import type { DerivedNode, Node, Predicate } from '../tree/nodes.js';
import { requireFunction } from './callback.js';
import { composite } from './composite.js';
import { type ConstraintLike, toNode } from './operand.js';

function planDerived({ derive, operand }: DerivedNode, scope: Scope): Step {
  const step = planList([operand], scopeOfDerived(scope));
  return custom(
    (value, field, failed) => {
      if (failed) return true;
      const derived = derive(value, field.context());
      if (!isThenable(derived)) return execute(step, derived, field);
      return field.wait(derived, 'Derived').then((resolved) => execute(step, resolved, field));
    },
    { skipAfterFailure: true },
  );
}

function derivedNode(derive: Predicate, operand: Node, options: ConstraintOptions = {}): DerivedNode {
  return composite<DerivedNode>(
    { kind: 'derived', derive, operand, options },
    { ...AND, code: 'derived' },
    planDerived,
  );
}

/**
 * Validates a value that is derived from the member's value. It is skipped if the member failed an earlier constraint.
 *
 * @example
 * Derived((text: string) => text.trim(), 'min:3')
 */
export function Derived<Value, Owner = unknown, Data = unknown>(
  derive: (value: Value, context: Context<Owner, Data>) => unknown,
  constraint: ConstraintLike,
  options?: ConstraintOptions,
): Constraint<Value> {
  return parsedConstraint(() =>
    derivedNode(requireFunction(derive, 'Derived'), toNode(constraint), readOptions(options)),
  );
}
