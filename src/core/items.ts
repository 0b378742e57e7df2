import { type AnyCollection, isCollection, isMap, isObject, type Keyed } from './values.js';

/** The items of a collection or record, each with its key in paths. */
export interface Items {
  readonly values: readonly unknown[];
  /** The container's own keys. It is `undefined` for any collection but a Map, as the keys are then indexes. */
  readonly keys: readonly unknown[] | undefined;
}

export function itemsOf(container: AnyCollection | Keyed): Items {
  if (Array.isArray(container)) return { values: container, keys: undefined };
  if (isMap(container)) return { values: [...container.values()], keys: [...container.keys()] };
  if (isCollection(container)) return { values: [...container], keys: undefined };
  return { values: Object.values(container), keys: Object.keys(container) };
}

/** Returns the path key of an item. If a Map key is an object or function, the item's index is used. */
export function pathKey({ keys }: Items, index: number): string | number {
  const key = keys?.[index];
  if (typeof key === 'string' || typeof key === 'number') return key;
  return !keys || isObject(key) || typeof key === 'function' ? index : String(key);
}
