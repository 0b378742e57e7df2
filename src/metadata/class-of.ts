import { sharedTable } from '../core/shared.js';
import type { Class } from '../core/values.js';
import { REPLACED } from './guard-state.js';

// The usual recipe for a mixin copies every key of its prototype, `constructor` included. The class that it was copied
// to can then no longer be found from an instance, so we record it beforehand.

const classes = /* @__PURE__ */ sharedTable<Class>('classes');
const homes = /* @__PURE__ */ sharedTable<object[]>('homes');

/** Records which class a prototype belongs to. */
export function recordClass(model: Class): void {
  if (model.prototype) classes.set(model.prototype, model);
}

/**
 * Makes the initializer by which a standard decorator records its class. Such a decorator is not told the class, so the
 * first chance is an instance. If a mixin has replaced `constructor` by then, the decorator's `home` is recorded instead.
 */
export function classRecorder(home: object): (this: object) => void {
  const seen = new WeakSet<object>();
  let last: unknown;
  const record = (prototype: object) => {
    seen.add(prototype);
    if (mixinOf(prototype)) homes.set(prototype, [...recordedHomes(prototype), home]);
    else if (prototype.constructor.prototype === prototype) recordClass(prototype.constructor as Class);
  };
  return function () {
    // This runs in every constructor call, and reading `constructor` costs far less than finding the prototype.
    if (this.constructor === last) return;
    if (typeof this === 'function') return recordClass(this as Class);
    const prototype = Object.getPrototypeOf(this);
    if (Object.hasOwn(prototype, REPLACED)) return prototype[REPLACED](this);
    if (!seen.has(prototype)) record(prototype);
    if (prototype.constructor.prototype === prototype) last = prototype.constructor;
  };
}

/** The decorator metadata of a prototype whose class was never recorded. */
export const recordedHomes = (prototype: object): object[] => homes.get(prototype) ?? [];

/** The class whose `constructor` was copied onto a prototype that is not its own. */
export function mixinOf(prototype: object): Class | undefined {
  const copied = Object.getOwnPropertyDescriptor(prototype, 'constructor')?.value;
  return typeof copied === 'function' && copied.prototype && copied.prototype !== prototype ? copied : undefined;
}

/** Stands in for a class that was never recorded. It has the prototype and the parents of that class. */
function standInFor(prototype: object, mixin: Class): Class {
  const standIn = Object.assign(() => {}, { prototype }) as unknown as Class;
  Object.setPrototypeOf(standIn, classOf(prototype) ?? Function.prototype);
  recordClass(standIn);
  return Object.defineProperty(standIn, 'name', { value: mixin.name });
}

/** The class that a prototype belongs to, whatever its `constructor` key may hold. */
export function classOfPrototype(prototype: object): Class {
  const named = prototype?.constructor as Class;
  if (!prototype || named?.prototype === prototype) return named;
  const mixin = mixinOf(prototype);
  return mixin ? (classes.get(prototype) ?? standInFor(prototype, mixin)) : classOf(prototype);
}

/** The class of an instance. */
export const classOf = (value: object): Class => classOfPrototype(Object.getPrototypeOf(value));
