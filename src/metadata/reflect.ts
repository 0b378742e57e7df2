import { earlierReflect } from './earlier-reflect.js';
import 'reflect-metadata/lite';

// The compiler records declared types only if `Reflect.metadata` exists, so this module provides it. A program may bring
// a smaller polyfill, such as `@abraham/reflection`, which cannot list keys and replaces whatever it finds.

/** `reflect-metadata` crashes on a polyfill that cannot list keys, so such a one stays in charge. */
function restoreSmallerPolyfill(): void {
  if (!earlierReflect.defineMetadata || earlierReflect.getOwnMetadataKeys) return;
  for (const name of ['getOwnMetadataKeys', 'getMetadataKeys', 'deleteMetadata']) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, earlierReflect);
}

restoreSmallerPolyfill();

const getFromFirstPolyfill = Reflect.getMetadata;

/** Like `Reflect.getMetadata`. It also finds what was recorded before another polyfill took over. */
export function reflected(key: string, target: object, member?: string | symbol): unknown {
  return Reflect.getMetadata(key, target, member as string) ?? getFromFirstPolyfill(key, target, member as string);
}

/** Gives a function that replaces a method what other decorators have recorded on it, if the polyfill can list that. */
export function copyMetadata(method: object, replacement: object): void {
  for (const key of Reflect.getOwnMetadataKeys?.(method) ?? []) {
    Reflect.defineMetadata(key, Reflect.getOwnMetadata(key, method), replacement);
  }
}
