import { DefinitionError } from '../core/errors.js';
import { isThenable, kindOf } from '../core/values.js';
import { asyncError, type FieldContext } from './field-context.js';
import type { UserFunction, Validity } from './steps.js';

/**
 * Checks what a user's test returned to a sync call. Only a boolean is an answer: anything else that is truthy would
 * let bad data pass.
 */
export function syncAnswer(answer: unknown, { what, where }: UserFunction): boolean {
  if (typeof answer === 'boolean') return answer;
  if (isThenable(answer)) throw asyncError(what, where, answer);
  throw new DefinitionError(`${what} must return true or false, not ${kindOf(answer)}.`, { where });
}

/** The same for any call. An async call waits for a promise. */
export function awaitAnswer(answer: unknown, field: FieldContext, userFunction: UserFunction): Validity {
  if (!field.run.async || !isThenable(answer)) return syncAnswer(answer, userFunction);
  return field.wait(answer, userFunction.what).then((resolved) => syncAnswer(resolved, userFunction));
}

/** A sync call can tell an `async` function by its tag, and so refuse it before it starts any work. */
export const isAsyncFunction = (fn: object): boolean => Object.prototype.toString.call(fn) === '[object AsyncFunction]';
