import { shared } from '../../core/shared.js';
import type { Class } from '../../core/values.js';
import { ancestry } from '../../metadata/model-metadata.js';

// A decorator may be applied after a class was first used. Neither library announces that, so their stores are watched,
// and a change moves the same revision that makes all other plans stale.

/** Runs `listener` after each call of a method of one object. */
function afterCall<Argument>(owner: object, name: string, listener: (first: Argument) => void): void {
  const original = Reflect.get(owner, name);
  function watched(this: unknown, ...args: [Argument]): unknown {
    const result = original.apply(this, args);
    listener(args[0]);
    return result;
  }
  Object.defineProperty(owner, name, { value: watched, writable: true, configurable: true });
}

/** A class that no plan was made from costs nothing, so a program may define classes while it serves requests. */
function noteChange(target: unknown): void {
  if (typeof target !== 'function' || shared.described.has(target)) shared.revision++;
}

/** Watches the methods that add an entry to a store, and its maps, which Nest's mapped types write to directly. */
export function watchStore(store: object, adders: readonly string[], maps: readonly object[]): void {
  for (const name of adders) afterCall<{ target: unknown }>(store, name, ({ target }) => noteChange(target));
  for (const map of maps) for (const name of ['set', 'delete', 'clear']) afterCall(map, name, noteChange);
}

/** Records that a plan depends on the entries of a class and its parents. */
export function dependOn(model: Class): void {
  for (const each of ancestry(model)) shared.described.add(each);
  for (let at = model.prototype; at; at = Object.getPrototypeOf(at)) {
    if (typeof at.constructor === 'function') shared.described.add(at.constructor);
  }
}

/** Memoizes a value until a class or the configuration changes. */
export function untilStale<T>(make: () => T): () => T {
  let known: { readonly revision: number; readonly setup: unknown; readonly value: T } | undefined;
  return () => {
    if (known?.revision !== shared.revision || known.setup !== shared.setup) {
      const value = make();
      known = { revision: shared.revision, setup: shared.setup, value };
    }
    return known.value;
  };
}
