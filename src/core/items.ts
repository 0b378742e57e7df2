import { type Collection, isObject, type Keyed } from './values.js';

/** The items of a collection or record, each with its key in paths. */
export interface Items {
  readonly values: readonly unknown[];
  /** The container's own keys. It is `undefined` for an array or Set, whose keys are indexes. */
  readonly keys: readonly unknown[] | undefined;
}

export function itemsOf(container: Collection | Keyed): Items {
  if (Array.isArray(container)) return { values: container, keys: undefined };
  if (container instanceof Set) return { values: [...container], keys: undefined };
  if (container instanceof Map) return { values: [...container.values()], keys: [...container.keys()] };
  return { values: Object.values(container), keys: Object.keys(container) };
}

/** Returns the path key of an item. If a Map key is an object or function, the item's index is used. */
export function pathKey({ keys }: Items, index: number): string | number {
  const key = keys?.[index];
  if (typeof key === 'string' || typeof key === 'number') return key;
  return !keys || isObject(key) || typeof key === 'function' ? index : String(key);
}
