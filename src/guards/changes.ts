import type { Keyed } from '../core/values.js';
import { withoutGuards } from '../metadata/guard-state.js';
import type { ModelMetadata } from '../metadata/model-metadata.js';

/** Values by member name. */
export type Values = Map<string, unknown>;

/** Reads the writable members of an instance. A getter that throws is left out. */
export function valuesOf(instance: Keyed, { members }: ModelMetadata): Values {
  const values: Values = new Map();
  for (const { name, writable, readable } of members) {
    try {
      if (writable && readable) values.set(name, instance[name]);
    } catch {}
  }
  return values;
}

export const differ = (some: Values, others: Values): boolean =>
  [...some].some(([name, value]) => !Object.is(value, others.get(name)));

/** Saves the state of an instance, and returns a function that restores it. */
function checkpoint(instance: Keyed, metadata: ModelMetadata): () => void {
  const own = Object.getOwnPropertyDescriptors(instance);
  const values = valuesOf(instance, metadata);
  const restoreOwn = () => {
    for (const key of Reflect.ownKeys(instance)) if (!Object.hasOwn(own, key)) Reflect.deleteProperty(instance, key);
    for (const key of Reflect.ownKeys(own)) Reflect.defineProperty(instance, key, own[key as string] as object);
  };
  return () => {
    // A reactive Proxy notices only assignments.
    for (const [name, value] of values) if (own[name]?.writable) Reflect.set(instance, name, value);
    // This comes before the setters, so that they are called only for state that nothing else can reach.
    restoreOwn();
    for (const [name, value] of [...values].reverse()) {
      try {
        if (!Object.is(instance[name], value)) withoutGuards(instance, () => Reflect.set(instance, name, value));
      } catch {
        // A setter that throws on its old value must not stop the other members from being restored.
      }
    }
    restoreOwn();
  };
}

/** Assigns all the changes or, if a setter throws, none. Returns a function that undoes them. */
export function applyChanges(instance: Keyed, changes: Values, metadata: ModelMetadata): () => void {
  const undo = checkpoint(instance, metadata);
  const { members } = metadata;
  // A setter without a getter cannot be undone, so it goes last.
  const isFinal = (name: string) => Number(members.some((member) => member.name === name && !member.readable));
  try {
    withoutGuards(instance, () => {
      for (const [name, value] of [...changes].sort(([a], [b]) => isFinal(a) - isFinal(b))) {
        // A new key is assigned too, and not defined, so that a reactive Proxy notices it.
        if (value !== undefined || name in instance) instance[name] = value;
      }
    });
  } catch (error) {
    undo();
    throw error;
  }
  return undo;
}
