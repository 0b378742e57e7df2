import { shared } from '../core/shared.js';

// These functions also work in a program that has no polyfill of `Reflect.metadata`, where they find nothing.

/** Like `Reflect.getMetadata`. It also finds what was recorded before another polyfill took over. */
export function reflected(key: string, target: object, member?: string | symbol): unknown {
  const name = member as string;
  return Reflect.getMetadata?.(key, target, name) ?? shared.getFromFirstPolyfill?.(key, target, name);
}

/** Gives a function that replaces a method what other decorators have recorded on it, if the polyfill can list that. */
export function copyMetadata(method: object, replacement: object): void {
  for (const key of Reflect.getOwnMetadataKeys?.(method) ?? []) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, method), replacement);
  }
}
