import { DefinitionError } from '../core/errors.js';
import { isThenable, kindOf } from '../core/values.js';
import { type Place, whereIs } from './place.js';
import type { Verdict } from './steps.js';

/**
 * The verdict in what a user's function returned. Only a boolean, or a promise of one, is an answer: anything else
 * that is truthy would let bad data pass.
 */
export function verdictIn(answer: unknown, place: Place, what: string): Verdict {
  if (typeof answer === 'boolean') return answer;
  if (isThenable(answer)) return place.run.wait(answer, place, what).then((kept) => verdictIn(kept, place, what));
  throw new DefinitionError(`${what} must return true or false, not ${kindOf(answer)}.`, { where: whereIs(place) });
}

export const ruleCalled = (name: string | undefined): string => (name ? `The rule "${name}"` : 'A condition');
