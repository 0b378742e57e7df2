import type { Context } from '../core/context.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { AND } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { planBranch } from '../parse/pipeline.js';
import { planCondition, planPredicate } from '../plan/condition.js';
import { planList } from '../plan/list.js';
import { asTest } from '../plan/presence.js';
import { type Scope, scopeOfTest } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { quietly } from '../runtime/isolate.js';
import { custom, PASS, type Step, when } from '../runtime/steps.js';
import { isCondition } from '../syntax/condition.js';
import type { Node, WhenNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { type ConstraintLike, isConstraintFunction, isOptions, toNode } from './operand.js';
import { toCondition } from './presence.js';

function planTest(test: WhenNode['test'], scope: Scope): Step {
  if (typeof test === 'function') return planPredicate(test, (value) => value, scope);
  if (!('kind' in test)) return planCondition(test, scope);
  const step = planList([asTest(test, scope.planner)], scopeOfTest(scope));
  return custom((value, field) => quietly(field.run, () => execute(step, value, field)), {
    quiet: step,
    skipAfterFailure: step.skipAfterFailure,
  });
}

function planWhen({ test, consequent, otherwise }: WhenNode, scope: Scope): Step {
  const picks = planTest(test, scope);
  const [yes, no] = [consequent, otherwise].map((branch) => (branch ? planBranch(branch, scope) : PASS));
  const step = when(picks, yes as Step, no as Step);
  if (!picks.skipAfterFailure) return step;
  return custom((value, field, failed) => failed || execute(step, value, field), {
    quiet: step,
    skipAfterFailure: true,
  });
}

export function whenNode(
  test: WhenNode['test'],
  consequent: Node,
  otherwise: Node | undefined,
  options: ConstraintOptions = {},
): WhenNode {
  return composite<WhenNode>(
    { kind: 'when', test, consequent, otherwise, options },
    { ...AND, code: 'when' },
    planWhen,
  );
}

function toTest(test: unknown): WhenNode['test'] {
  const isPredicate = typeof test === 'function' && !('definition' in test) && !isConstraintFunction(test);
  return isPredicate || (typeof test === 'string' && isCondition(test)) ? toCondition(test) : toNode(test);
}

/** What selects the branch of a `When`: a condition, a function of the value, or a constraint on the value. */
type WhenTest<Value, Owner, Data> =
  ConstraintLike | ((value: Value, context: Context<Owner, Data>) => boolean | PromiseLike<boolean>);

/**
 * Applies a constraint only while the test is true. A function gets the value, and not the object that holds it.
 *
 * @example
 * When('IF country == "US"', 'matches:"/^[0-9]{5}$/"')
 */
export function When<Value, Owner = unknown, Data = unknown>(
  test: WhenTest<Value, Owner, Data>,
  constraint: ConstraintLike,
  options?: ConstraintOptions,
): Constraint;
/** Applies one constraint while the test is true, and the other while it is not. */
export function When<Value, Owner = unknown, Data = unknown>(
  test: WhenTest<Value, Owner, Data>,
  constraint: ConstraintLike,
  otherwise: ConstraintLike | undefined,
  options?: ConstraintOptions,
): Constraint;
export function When(test: unknown, constraint: unknown, third?: unknown, fourth?: ConstraintOptions): Constraint {
  const [otherwise, options] = isOptions(third) && !fourth ? [undefined, third] : [third, fourth];
  return parsedConstraint(() =>
    whenNode(
      toTest(test),
      toNode(constraint),
      otherwise === undefined ? undefined : toNode(otherwise),
      readOptions(options),
    ),
  );
}
