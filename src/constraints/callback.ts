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
import type { FieldContext } from '../runtime/field-context.js';
import { interpret } from '../runtime/interpreter.js';
import { custom, type Step, type ValidateFn, type Validity } from '../runtime/steps.js';
import { isAsyncFunction } from '../runtime/user-functions.js';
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

function planCallback(node: CallbackNode, scope: Scope): Step {
  const { callback, options } = node;
  const spec = issueSpecIn(scope, CALLBACK, options);
  const isAsync = isAsyncFunction(callback);
  const conclude = (answer: unknown, value: unknown, field: FieldContext): Validity => {
    if (answer === true) return true;
    if (answer === false || answer === '') return field.fail(spec, value);
    // The text may hold data, so it is not read as a template.
    if (typeof answer === 'string')
      return field.fail(reviseSpec(spec, { options: { ...options, message: () => answer } }), value);
    if (isThenable(answer)) return field.wait(answer, 'A callback').then((kept) => conclude(kept, value, field));
    throw new DefinitionError(`A callback must return true, false or a message, not ${kindOf(answer)}.`, {
      where: field.where,
    });
  };
  const call: ValidateFn = (value, field) => conclude(callback(value, field.context()), value, field);
  const validate = scope.tracer?.explains ? interpret(scope.tracer.record(custom(call), node, false)) : call;
  return custom(
    (value, field, failed) => {
      if (isAsync) field.requireAsync('A callback');
      return failed || validate(value, field, false);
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
