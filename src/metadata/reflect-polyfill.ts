import { earlierReflect } from './earlier-reflect.js';
import 'reflect-metadata/lite';
import { shared } from '../core/shared.js';

// The compiler records declared types only if `Reflect.metadata` exists, so this module provides it. A program may bring
// a smaller polyfill, such as `@abraham/reflection`, which cannot list keys and replaces whatever it finds.

/** `reflect-metadata` crashes on a polyfill that cannot list keys, so such a one stays in charge. */
function restoreSmallerPolyfill(): void {
  if (!earlierReflect.defineMetadata || earlierReflect.getOwnMetadataKeys) return;
  for (const name of ['getOwnMetadataKeys', 'getMetadataKeys', 'deleteMetadata']) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, earlierReflect);
}

restoreSmallerPolyfill();

const { getMetadata } = Reflect;

/** Keeps declared types readable if another polyfill takes over. A bundle has our polyfill only if it calls this. */
export function useReflectMetadata(): void {
  shared.getFromFirstPolyfill ??= getMetadata;
}
