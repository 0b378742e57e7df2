import { memoize } from '../core/memoize.js';
import { isFunction } from '../core/options.js';
import { type Class, isObject, isPlainObject } from '../core/values.js';
import { REPLACED } from '../metadata/guard-state.js';
import { copyMetadata } from '../metadata/reflect.js';
import { isAsyncFunction } from '../runtime/user-functions.js';

// Inside a decorated class, some compilers leave its name bound to the class that `@Guarded()` has replaced. So
// `new Money()` in a method of `Money` does not run our constructor. Such an inner instance is adopted when the method
// returns. Standard decorators report each one, and under legacy decorators it is found in the method's result.

type Method = (this: unknown, ...args: unknown[]) => unknown;

/** Adopts the inner instances in a value, and returns the value. */
type Search = (value: unknown) => unknown;

/** The method that each wrapper calls. */
const methods = /* @__PURE__ */ new WeakMap<object, object>();

/** For each inner instance that was reported and has no guards yet, the function that adopts it. */
const reported: (() => void)[] = [];

/** Returns the method behind a wrapper from this file, and any other function as it is. */
export const unwrapped = (fn: object): object => methods.get(fn) ?? fn;

/** Marks the start of a call. The instances that were reported before it may still be under construction. */
export const reportedSoFar = (): number => reported.length;

export function adoptReported(start: number): void {
  while (reported.length > start) reported.pop()?.();
}

/** What an object holds, as far as that can be read without running its code. */
function contentsOf(value: object): Iterable<unknown> {
  if (Array.isArray(value)) return value;
  if (value instanceof Set || value instanceof Map) return value.values();
  return Object.keys(value).map((key) => Object.getOwnPropertyDescriptor(value, key)?.value);
}

const isContainer = (value: object): boolean =>
  Array.isArray(value) || isPlainObject(value) || value instanceof Set || value instanceof Map;

function searchFor(isInner: (value: object) => boolean, adopt: (instance: object) => void): Search {
  // A container is searched once, so that a getter which returns a long list stays cheap.
  const searched = new WeakSet<object>();
  const mayHold = (value: unknown): value is object =>
    isObject(value) && (isInner(value) || isContainer(value)) && !searched.has(value);
  return (root: unknown): unknown => {
    if (!mayHold(root)) return root;
    const reached = new Set([root]);
    for (const value of reached) {
      searched.add(value);
      for (const part of contentsOf(value)) if (mayHold(part)) reached.add(part);
      adopt(value);
    }
    return root;
  };
}

function wrap(method: Method, search: Search | undefined): Method {
  // A method that returns the same promise each time still does. One with more than a promise's keys is left alone.
  const promises = new WeakMap<object, unknown>();
  function plain(this: unknown, ...args: unknown[]): unknown {
    const start = reported.length;
    const result = method.apply(this, args);
    adoptReported(start);
    if (!search) return result;
    if (!(result instanceof Promise)) return search(result);
    const isOrdinary = result.constructor === Promise && !Object.keys(result).length;
    return isOrdinary ? memoize(promises, result, () => result.then(search)) : result;
  }
  async function awaiting(this: unknown, ...args: unknown[]): Promise<unknown> {
    return plain.apply(this, args);
  }
  const wrapped = Object.assign(isAsyncFunction(method) ? awaiting : plain, method);
  copyMetadata(method, wrapped);
  methods.set(wrapped, method);
  return Object.defineProperties(wrapped, { name: { value: method.name }, length: { value: method.length } });
}

/** A class, a generator, and a function from elsewhere that a static field holds are not methods, and must stay as they are. */
function isMethod(fn: Method, key: PropertyKey, isField: boolean | undefined): boolean {
  if (fn.prototype) return false;
  return !isField || ((fn.name === key || !fn.name) && Reflect.ownKeys(fn).length === 2);
}

function wrapMethods(home: object, search: Search | undefined): void {
  for (const key of Reflect.ownKeys(home)) {
    const { value, get, set, enumerable } = Object.getOwnPropertyDescriptor(home, key) as PropertyDescriptor;
    if (isFunction(value) && key !== REPLACED && isMethod(value, key, enumerable)) {
      Reflect.defineProperty(home, key, { value: wrap(value, search) });
    } else if (get && !set) {
      Reflect.defineProperty(home, key, { get: wrap(get, search) });
    }
  }
}

/**
 * Guards the instances of `original` that its own code makes. Returns the function to call once the class has its
 * static fields, with whether each inner instance is certain to be reported.
 */
export function adoptInnerInstances(
  original: Class,
  wrapper: Class,
  adoptInner: (instance: object) => void,
): (allAreReported: boolean) => void {
  const isInner = (value: object) => Object.getPrototypeOf(value) === original.prototype;
  const adopt = (value: object) => {
    if (isInner(value)) adoptInner(value);
  };
  const report = (instance: object) => {
    // No method of the class need be running, as in a timer's callback.
    if (reported.push(() => adopt(instance)) === 1) Promise.resolve(0).then(adoptReported);
  };
  Reflect.defineProperty(original.prototype, REPLACED, { value: report, configurable: true });
  const start = reported.length;
  const search = searchFor(isInner, adopt);
  return (allAreReported) => {
    adoptReported(start);
    for (const home of [original, wrapper]) for (const value of contentsOf(home)) search(value);
    for (const home of [original, wrapper, original.prototype]) wrapMethods(home, allAreReported ? undefined : search);
  };
}
