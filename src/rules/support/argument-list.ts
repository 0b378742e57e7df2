import { isReference } from '../../tree/reference.js';

/** Names given one by one, or in arrays. */
export type Names = (string | readonly string[])[];

/** Flattens names that were given as separate arguments or in arrays. Throws if one is not a string or a reference. */
export function flattenNames(args: readonly unknown[]): readonly unknown[] {
  const names = args.flat();
  if (
    (args.length > 0 && names.length === 0) ||
    !names.every((name) => typeof name === 'string' || isReference(name))
  ) {
    throw new Error('it needs one or more names, as strings.');
  }
  return names;
}
