/** An array, Set or Map. A string is not a collection. */
export type Collection<T = unknown> = readonly T[] | ReadonlySet<T> | ReadonlyMap<unknown, T>;

/** A collection of any realm or library. Only its iterator and its size can be relied on. */
export type AnyCollection = Collection | (object & Iterable<unknown> & ({ size: number } | { length: number }));

/** Any class, abstract or not, whatever its constructor takes. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/** An object read by key. */
export type Keyed = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Keyed => typeof value === 'object' && value !== null;

export const isNil = (value: unknown): value is null | undefined => value === undefined || value === null;

const isIterableObject = (value: unknown): value is Keyed =>
  isObject(value) && typeof value[Symbol.iterator] === 'function';

/** A Set of any realm, or an object that calls itself one, as MobX's does. */
export const isSet = (value: unknown): value is ReadonlySet<unknown> =>
  value instanceof Set || (isIterableObject(value) && value[Symbol.toStringTag] === 'Set');

/** A Map of any realm, or a library's collection that has values by key and iterates over its entries. */
export const isMap = (value: unknown): value is ReadonlyMap<unknown, unknown> =>
  value instanceof Map ||
  (isIterableObject(value) &&
    typeof value.get === 'function' &&
    'size' in value &&
    (value[Symbol.toStringTag] === 'Map' || value[Symbol.iterator] === value.entries));

/**
 * An array, a Set or a Map of any realm, or another iterable with a `size` or `length` that is not a string or typed array.
 * The size is not read, since an ORM's collection throws on that until it is loaded.
 */
export function isCollection(value: unknown): value is AnyCollection {
  if (Array.isArray(value)) return true;
  if (!isIterableObject(value) || !('size' in value || 'length' in value)) return false;
  return !ArrayBuffer.isView(value) && Object.prototype.toString.call(value) !== '[object String]';
}

/** An array, Set or Map, as opposed to a class that is only iterable, and may well be a model. */
export const isBuiltinCollection = (value: unknown): value is Collection =>
  Array.isArray(value) || isSet(value) || isMap(value);

/** How many items a collection has. */
export function countOf(collection: AnyCollection): number {
  if (Array.isArray(collection)) return collection.length;
  const { size } = collection as { size?: unknown };
  const count = typeof size === 'number' ? size : (collection as { length?: unknown }).length;
  return typeof count === 'number' ? count : [...collection].length;
}

/** An object made by a literal or `JSON.parse`, in any realm, or one that inherits from a bare dictionary. */
export function isPlainObject(value: unknown): value is Keyed {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** `undefined`, `null`, or a string of nothing but white space. */
export function isBlank(value: unknown): boolean {
  if (typeof value !== 'string') return value === undefined || value === null;
  // Printable ASCII is never white space, so most strings do not need to be trimmed.
  const first = value.charCodeAt(0);
  return !(first > 32 && first < 127) && value.trim() === '';
}

/** Blank, or a collection with no items. `0` and `false` are not empty. */
export function isEmpty(value: unknown): boolean {
  if (!isObject(value)) return isBlank(value);
  return Array.isArray(value) ? value.length === 0 : isCollection(value) && countOf(value) === 0;
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Reads a key of an object, array or Map. Keys inherited from `Object.prototype` count as absent. */
export function readKey(container: unknown, key: string | number): unknown {
  if (!isObject(container)) return undefined;
  if (isMap(container)) return container.has(key) ? container.get(key) : container.get(String(key));
  return key in Object.prototype && !Object.hasOwn(container, key) ? undefined : container[key];
}

/** Sets an own, ordinary property, even if its key is `__proto__` or a setter is inherited for it. */
export function defineKey(target: object, key: PropertyKey, value: unknown): void {
  Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Names the kind of a value, for error messages that must not show the value itself. */
export function kindOf(value: unknown): string {
  if (isNil(value)) return String(value);
  if (Array.isArray(value)) return 'an array';
  return isObject(value) ? 'an object' : `a ${typeof value}`;
}
