/** An array, Set or Map. A string is not a collection. */
export type Collection<T = unknown> = readonly T[] | ReadonlySet<T> | ReadonlyMap<unknown, T>;

/** Any class, abstract or not, whatever its constructor takes. */
export type Class<T = object> = abstract new (...args: never[]) => T;

/** An object read by key. */
export type Keyed = Record<PropertyKey, unknown>;

export const isObject = (value: unknown): value is Keyed => typeof value === 'object' && value !== null;

export const isNil = (value: unknown): value is null | undefined => value === undefined || value === null;

export const isCollection = (value: unknown): value is Collection =>
  Array.isArray(value) || value instanceof Set || value instanceof Map;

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
  return Array.isArray(value) ? value.length === 0 : (value instanceof Set || value instanceof Map) && value.size === 0;
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value.then === 'function';

/** Reads a key of an object, array or Map. Keys inherited from `Object.prototype` count as absent. */
export function readKey(container: unknown, key: string | number): unknown {
  if (!isObject(container)) return undefined;
  if (container instanceof Map) return container.has(key) ? container.get(key) : container.get(String(key));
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
