import type { Context } from '../core/context.js';
import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isFunction, readOptions } from '../core/options.js';
import { isThenable, kindOf } from '../core/values.js';
import { CALLBACK } from '../issues/messages.js';
import { reviseSpec } from '../issues/raw-issue.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { issueSpecIn } from '../plan/names.js';
import { planned, type Scope } from '../plan/scope.js';
import { type FieldContext, whereIs } from '../runtime/field-context.js';
import { custom, type Step, type Validity } from '../runtime/steps.js';
import type { CallbackNode, Predicate } from '../tree/nodes.js';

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
  const spec = issueSpecIn(scope, CALLBACK, options);
  const isAsync = isAsyncFunction(callback);
  const conclude = (answer: unknown, value: unknown, field: FieldContext): Validity => {
    if (answer === true) return true;
    if (answer === false || answer === '') return field.fail(spec, value);
    // The text may hold data, so it is not read as a template.
    if (typeof answer === 'string')
      return field.fail(reviseSpec(spec, { options: { ...options, message: () => answer } }), value);
    if (isThenable(answer))
      return field.run.wait(answer, field, 'A callback').then((kept) => conclude(kept, value, field));
    throw new DefinitionError(`A callback must return true, false or a message, not ${kindOf(answer)}.`, {
      where: whereIs(field),
    });
  };
  return custom(
    (value, field, failed) => {
      if (isAsync) field.run.requireAsync(field, 'A callback');
      return failed || conclude(callback(value, field.context()), value, field);
    },
    { skipAfterFailure: true },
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
