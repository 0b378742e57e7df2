import { isMap, isObject, isPlainObject, isSet, type Keyed } from '../core/values.js';
import type { Run } from '../runtime/run.js';
import { setKey } from './store.js';

// Coercion copies each container that it passes through. An assignment must keep the very container, unless something
// in it has changed, because whoever assigned it may go on to fill it.

const noReplaced = (): Set<unknown> => new Set();

/** Records that a `Type` or `Transform` has given another object for this one, which stands even if it is equal. */
export function markReplaced(input: unknown, result: unknown, run: Run): void {
  if (result !== input && isObject(input) && isObject(result)) run.state(noReplaced, noReplaced).add(input);
}

type Keep = (given: unknown, copy: unknown) => unknown;

/** Puts the unchanged parts of `given` back into its copy. Returns whether the two now have the same content. */
function restoreParts(given: object, copy: object, keep: Keep): boolean {
  let same = true;
  const restore = (old: unknown, part: unknown, put: (kept: unknown) => void) => {
    const kept = keep(old, part);
    if (!Object.is(kept, part)) put(kept);
    same &&= Object.is(kept, old);
  };
  if (Array.isArray(given) && Array.isArray(copy)) {
    copy.forEach((part, index) => {
      restore(given[index], part, (kept) => setKey(copy, index, kept));
    });
    return same && given.length === copy.length;
  }
  if (isMap(given) && copy instanceof Map) {
    for (const [key, part] of copy) restore(given.get(key), part, (kept) => copy.set(key, kept));
    return same && given.size === copy.size;
  }
  if (isSet(given) && copy instanceof Set) {
    const parts = [...copy];
    return given.size === copy.size && [...given].every((old, index) => Object.is(keep(old, parts[index]), old));
  }
  if (!isPlainObject(given) || !isPlainObject(copy)) return false;
  const keys = Object.keys(copy);
  for (const key of keys) restore(given[key], copy[key], (kept) => setKey(copy as Keyed, key, kept));
  return same && keys.length === Object.keys(given).length;
}

/** Returns `given` if coercion has only copied it. Otherwise it returns the coerced value, with its unchanged parts. */
export function keepIdentity(given: unknown, coerced: unknown, run: Run): unknown {
  if (given === coerced || !isObject(given)) return coerced;
  const replaced = run.state(noReplaced, noReplaced);
  const seen = new Map<unknown, unknown>();
  const keep: Keep = (old, copy) => {
    if (old === copy || !isObject(old) || !isObject(copy) || replaced.has(old)) return copy;
    if (!seen.has(copy)) {
      seen.set(copy, copy);
      if (restoreParts(old, copy, keep)) seen.set(copy, old);
    }
    return seen.get(copy);
  };
  return keep(given, coerced);
}
