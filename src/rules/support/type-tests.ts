import { isCollection, isObject } from '../../core/values.js';

export const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint';

export const isIterable = (value: unknown): boolean => isObject(value) && typeof value[Symbol.iterator] === 'function';

export const isTypedArray = (value: unknown): value is ArrayLike<unknown> =>
  ArrayBuffer.isView(value) && !(value instanceof DataView);

export const isCountable = (value: unknown): boolean => isCollection(value) || isTypedArray(value);

/** Detects a resource by its methods, because the classes of streams and handles differ between runtimes. */
export function isResource(value: unknown): boolean {
  if (!isObject(value)) return false;
  const has = (key: PropertyKey | undefined) => key !== undefined && typeof value[key] === 'function';
  const { dispose, asyncDispose } = Symbol as { dispose?: symbol; asyncDispose?: symbol };
  return (
    has(dispose) ||
    has(asyncDispose) ||
    has('getReader') ||
    has('getWriter') ||
    (has('on') && (has('pipe') || has('write'))) ||
    (has('close') && typeof value.fd === 'number')
  );
}

/** Lists the names of an object's class and superclasses, starting with its own class. */
export function classNames(value: object): string[] {
  const names: string[] = [];
  for (let prototype = Object.getPrototypeOf(value); prototype; prototype = Object.getPrototypeOf(prototype)) {
    const owner = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
    if (typeof owner === 'function') names.push(owner.name);
  }
  return names;
}
