import { DefinitionError } from '../core/errors.js';
import { shared } from '../core/shared.js';
import { kindOf } from '../core/values.js';

/**
 * Runs a synchronous function with all guards off, and returns its result. Values are then neither coerced nor
 * validated. The guards are on again as soon as it returns or throws, and so after its first `await`.
 *
 * @example
 * const user = unguarded(() => Object.assign(new User(), row));
 */
export function unguarded<T>(work: () => T): T {
  if (typeof work !== 'function') throw new DefinitionError(`unguarded() takes a function, not ${kindOf(work)}.`);
  const outer = shared.allUnguarded;
  shared.allUnguarded = true;
  try {
    return work();
  } finally {
    shared.allUnguarded = outer;
  }
}
