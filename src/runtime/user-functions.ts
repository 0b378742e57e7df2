import { DefinitionError } from '../core/errors.js';
import { isThenable, kindOf } from '../core/values.js';
import type { FieldContext } from './field-context.js';
import type { UserFunction, Validity } from './steps.js';

/** The error for a sync call that meets something async, whose promise it abandons. */
export function asyncError(what: string, where: string | undefined, abandoned?: unknown): DefinitionError {
  // Its rejection must not bring the process down later.
  Promise.resolve(abandoned).catch(() => {});
  return new DefinitionError(`${what} is async. Use the Async twin of this call, such as validateAsync().`, { where });
}

/**
 * The verdict in what a user's function returned to a sync call. Only a boolean is an answer: anything else that is
 * truthy would let bad data pass.
 */
export function syncAnswer(answer: unknown, { what, where }: UserFunction): boolean {
  if (typeof answer === 'boolean') return answer;
  if (isThenable(answer)) throw asyncError(what, where, answer);
  throw new DefinitionError(`${what} must return true or false, not ${kindOf(answer)}.`, { where });
}

/** The same for any call. An async one waits for a promise. */
export function awaitAnswer(answer: unknown, field: FieldContext, userFunction: UserFunction): Validity {
  if (!field.run.async || !isThenable(answer)) return syncAnswer(answer, userFunction);
  return field.run.wait(answer, field, userFunction.what).then((kept) => syncAnswer(kept, userFunction));
}
