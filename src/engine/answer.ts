import { DefinitionError } from '../core/errors.js';
import { isThenable, kindOf } from '../core/values.js';
import type { Place } from './place.js';
import type { Foreign, Verdict } from './steps.js';

/** The error for a sync call that meets something async, whose promise it abandons. */
export function asyncMistake(what: string, where: string | undefined, abandoned?: unknown): DefinitionError {
  // Its rejection must not bring the process down later.
  Promise.resolve(abandoned).catch(() => {});
  return new DefinitionError(`${what} is async. Use the Async twin of this call, such as validateAsync().`, { where });
}

/**
 * The verdict in what a user's function returned to a sync call. Only a boolean is an answer: anything else that is
 * truthy would let bad data pass.
 */
export function verdictNow(answer: unknown, { what, where }: Foreign): boolean {
  if (typeof answer === 'boolean') return answer;
  if (isThenable(answer)) throw asyncMistake(what, where, answer);
  throw new DefinitionError(`${what} must return true or false, not ${kindOf(answer)}.`, { where });
}

/** The same for any call. An async one waits for a promise. */
export function verdictIn(answer: unknown, place: Place, foreign: Foreign): Verdict {
  if (!place.run.async || !isThenable(answer)) return verdictNow(answer, foreign);
  return place.run.wait(answer, place, foreign.what).then((kept) => verdictNow(kept, foreign));
}
