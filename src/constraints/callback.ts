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
type Answer = boolean | string;

/** A custom validation function. */
export type CallbackFunction<Value, Owner = unknown, Data = unknown> = (
  value: Value,
  context: Context<Owner, Data>,
) => Answer | PromiseLike<Answer>;

export function requireFunction(given: unknown, caller: string): Predicate {
  if (isFunction(given)) return given;
  throw new DefinitionError(`${caller} takes a function, not ${kindOf(given)}.`);
}

function planCallback(node: CallbackNode, scope: Scope): Step {
  const { callback, options } = node;
  const spec = issueSpecIn(scope, CALLBACK, options);
  const isAsync = isAsyncFunction(callback);
  const conclude = (result: unknown, value: unknown, field: FieldContext): Validity => {
    if (result === true) return true;
    if (result === false || result === '') return field.fail(spec, value);
    // The message may contain user data, so it is not treated as a template.
    if (typeof result === 'string')
      return field.fail(reviseSpec(spec, { options: { ...options, message: () => result } }), value);
    if (isThenable(result))
      return field.wait(result, 'A callback').then((resolved) => conclude(resolved, value, field));
    throw new DefinitionError(`A callback must return true, false or a message, not ${kindOf(result)}.`, {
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
    { skipAfterFailure: true, userCall: isAsync || validate !== call ? undefined : { call: callback, conclude } },
  );
}

export function callbackNode(callback: unknown, options?: ConstraintOptions): CallbackNode {
  return planned<CallbackNode>(
    { kind: 'callback', callback: requireFunction(callback, 'Callback'), options: readOptions(options) },
    planCallback,
  );
}

/**
 * Validates with a custom function, which returns `true` for a valid value. It may be async, and its errors are not
 * caught. It is skipped if the value failed an earlier constraint, so it can rely on those constraints.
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
