import { constraint } from '../core/constraint.js';
import type { Context } from '../core/context.js';
import type { Constraint } from '../core/decorator-types.js';
import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isFunction, readOptions } from '../core/options.js';
import type { CallbackNode, Predicate } from '../core/tree.js';
import { isThenable, kindOf } from '../core/values.js';
import { failureIn } from '../engine/names.js';
import { type Place, whereIs } from '../engine/place.js';
import { planned, type Scope } from '../engine/scope.js';
import { custom, type Step, type Verdict } from '../engine/steps.js';
import { revise } from '../report/fault.js';
import { CALLBACK } from '../report/wordings.js';

/** `true` passes, `false` fails, and a string fails with that message. */
export type Answer = boolean | string;

/** A user's own test of a value. */
export type CallbackFunction<Value, Owner = unknown, Data = unknown> = (
  value: Value,
  context: Context<Owner, Data>,
) => Answer | PromiseLike<Answer>;

export function requireFunction(given: unknown, taker: string): Predicate {
  if (isFunction(given)) return given;
  throw new DefinitionError(`${taker} takes a function, not ${kindOf(given)}.`);
}

/** A sync call can tell an `async` function by its tag, and so refuse it before it starts any work. */
export const isAsyncFunction = (fn: object): boolean => Object.prototype.toString.call(fn) === '[object AsyncFunction]';

function planCallback({ callback, options }: CallbackNode, scope: Scope): Step {
  const failure = failureIn(scope, CALLBACK, options);
  const isAsync = isAsyncFunction(callback);
  const conclude = (answer: unknown, value: unknown, place: Place): Verdict => {
    if (answer === true) return true;
    if (answer === false || answer === '') return place.fail(failure, value);
    // The text may hold data, so it is not read as a template.
    if (typeof answer === 'string')
      return place.fail(revise(failure, { options: { ...options, message: () => answer } }), value);
    if (isThenable(answer))
      return place.run.wait(answer, place, 'A callback').then((kept) => conclude(kept, value, place));
    throw new DefinitionError(`A callback must return true, false or a message, not ${kindOf(answer)}.`, {
      where: whereIs(place),
    });
  };
  return custom(
    (value, place, failed) => {
      if (isAsync) place.run.requireAsync(place, 'A callback');
      return failed || conclude(callback(value, place.context()), value, place);
    },
    { cautious: true },
  );
}

export function callbackNode(callback: unknown, options?: ConstraintOptions): CallbackNode {
  return planned<CallbackNode>(
    { kind: 'callback', callback: requireFunction(callback, 'Callback'), options: readOptions(options) },
    planCallback,
  );
}

/**
 * Holds when the function returns `true`. It may be async, and what it throws goes to the caller. It is skipped once
 * an earlier constraint has failed the value, so it can rely on their checks.
 *
 * @example
 * Callback((beds: number) => beds <= 12 || 'A booking holds at most 12 beds')
 */
export function Callback<Value, Owner = unknown, Data = unknown>(
  callback: CallbackFunction<Value, Owner, Data>,
  options?: ConstraintOptions,
): Constraint<Value> {
  return constraint(callbackNode(callback, options));
}
