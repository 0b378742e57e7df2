import { type Class, isObject, readKey } from '../core/values.js';
import type { ValidNode } from '../tree/nodes.js';
import { metadataOf } from './model-metadata.js';

/** Returns the class that a `Valid` names, or else the model that the member is `declared` as. */
export function modelOf(
  { model }: ValidNode,
  { declared }: { readonly declared?: (() => unknown) | undefined },
): Class | undefined {
  if (model) return model() ?? (Object as never);
  const type = declared?.();
  return metadataOf(type) ? (type as Class) : undefined;
}

/** Selects a variant by an object's discriminator. The value is read as text, so `1` selects the entry `'1'`. */
export function pickVariant<T>(variants: ReadonlyMap<string, T>, key: string, value: object): T | undefined {
  const kind = readKey(value, key);
  return isObject(kind) || kind === undefined ? undefined : variants.get(String(kind));
}
