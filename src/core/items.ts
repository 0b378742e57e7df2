import { type Collection, isObject, type Keyed } from './values.js';

/** The items of a collection or record, each with its key in paths. */
export interface Items {
  readonly values: readonly unknown[];
  /** The keys as the container has them. An array or Set has none but its indexes. */
  readonly keys: readonly unknown[] | undefined;
}

export function itemsOf(container: Collection | Keyed): Items {
  if (Array.isArray(container)) return { values: container, keys: undefined };
  if (container instanceof Set) return { values: [...container], keys: undefined };
  if (container instanceof Map) return { values: [...container.values()], keys: [...container.keys()] };
  return { values: Object.values(container), keys: Object.keys(container) };
}

/** The key of an item in paths. A Map key that cannot stand in one gives way to its position. */
export function pathKey({ keys }: Items, index: number): string | number {
  const key = keys?.[index];
  if (typeof key === 'string' || typeof key === 'number') return key;
  return !keys || isObject(key) || typeof key === 'function' ? index : String(key);
}
