import { DefinitionError } from '../core/errors.js';
import { isThenable, kindOf } from '../core/values.js';
import { asyncError, type FieldContext } from './field-context.js';
import type { UserFunction, Validity } from './steps.js';

/**
 * Checks what a user's test returned in a sync call. Only a boolean is allowed, because any other truthy value would
 * let invalid data pass.
 */
export function syncResult(result: unknown, { what, where }: UserFunction): boolean {
  if (typeof result === 'boolean') return result;
  if (isThenable(result)) throw asyncError(what, where, result);
  throw new DefinitionError(`${what} must return true or false, not ${kindOf(result)}.`, { where });
}

/** Like `syncResult`, but an async call waits for a promise. */
export function awaitResult(result: unknown, field: FieldContext, userFunction: UserFunction): Validity {
  if (!field.run.async || !isThenable(result)) return syncResult(result, userFunction);
  return field.wait(result, userFunction.what).then((resolved) => syncResult(resolved, userFunction));
}

/** Detects an `async` function by its tag, so that a sync call can throw before the function starts any work. */
export const isAsyncFunction = (fn: object): boolean => Object.prototype.toString.call(fn) === '[object AsyncFunction]';
