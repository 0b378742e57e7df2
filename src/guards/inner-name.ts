import { isFunction } from '../core/options.js';
import { type Class, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { copyMetadata } from '../metadata/reflect.js';
import { isAsyncFunction } from '../runtime/user-functions.js';
import { classCode, isWord, tokensOf } from './tokens.js';

// Inside a decorated class, esbuild and Babel leave its name bound to the class that `@Guarded()` has replaced. So
// `new Money()` in a method of `Money` runs no code of ours, and the instance gets its guards when it leaves the method.

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** The method that each wrapper calls. */
const methods = /* @__PURE__ */ new WeakMap<object, object>();

/** Returns the method behind a wrapper from this file, and any other function as it is. */
export const unwrapped = (fn: object): object => methods.get(fn) ?? fn;

/** Whether a class uses the name that it has only inside itself. The methods of any other class need no wrapper. */
function usesInnerName(model: Class): boolean {
  const name = tokensOf(model)[1]?.text;
  const { setup, members } = classCode(model);
  return isWord(name) && name !== 'extends' && [...setup, ...members].some(({ text }) => text === name);
}

/** What an object holds, as far as that can be read without running its code. */
function contentsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return value.values();
  return Object.values(Object.getOwnPropertyDescriptors(value)).map((descriptor) => descriptor.value);
}

/** Guards the instances of `original` that its static fields hold, and those that its methods and getters return. */
export function adoptInnerInstances(original: Class, wrapper: Class, adopt: (instance: object) => void): void {
  const adoptWithin = (root: unknown) => {
    if (!isObject(root)) return root;
    const reached = new Set<object>([root]);
    for (const value of reached) {
      const isInner = Object.getPrototypeOf(value) === original.prototype;
      if (!isInner && !isPlainObject(value) && ![Array, Set, Map].some((type) => value instanceof type)) continue;
      for (const part of contentsOf(value)) if (isObject(part)) reached.add(part);
      if (isInner) adopt(value);
    }
    return root;
  };
  const wrap = (method: Method): Method => {
    function plain(this: unknown, ...args: unknown[]): unknown {
      const result = method.apply(this, args);
      if (result instanceof Promise) return result.then(adoptWithin);
      return adoptWithin(result);
    }
    async function awaiting(this: unknown, ...args: unknown[]): Promise<unknown> {
      return plain.apply(this, args);
    }
    const wrapped = Object.assign(isAsyncFunction(method) ? awaiting : plain, method);
    copyMetadata(method, wrapped);
    methods.set(wrapped, method);
    return Object.defineProperties(wrapped, { name: { value: method.name }, length: { value: method.length } });
  };

  for (const home of [original, wrapper]) for (const value of contentsOf(home)) adoptWithin(value);
  if (!usesInnerName(original)) return;
  for (const home of [original, original.prototype] as Keyed[]) {
    for (const key of Reflect.ownKeys(home)) {
      const { value, get, set, enumerable } = Object.getOwnPropertyDescriptor(home, key) as PropertyDescriptor;
      if (isFunction(value) && !enumerable && key !== 'constructor')
        Reflect.defineProperty(home, key, { value: wrap(value) });
      else if (get && !set) Reflect.defineProperty(home, key, { get: wrap(get) });
    }
  }
}
