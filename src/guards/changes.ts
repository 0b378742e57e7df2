import type { Keyed } from '../core/values.js';
import { withoutGuards } from '../metadata/guard-state.js';
import type { ModelMetadata } from '../metadata/model-metadata.js';
import { isGuard } from './setter.js';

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

/** Reads a member, as absent if its getter throws. */
export function readSafely(instance: Keyed, name: string): unknown {
  try {
    return instance[name];
  } catch {
    return undefined;
  }
}

export function differ(some: Values, others: Values): boolean {
  for (const [name, value] of some) if (!Object.is(value, others.get(name))) return true;
  return false;
}

/** Saves the state of an instance, and returns a function that restores it. */
function checkpoint(instance: Keyed, metadata: ModelMetadata): () => void {
  const own = new Map<PropertyKey, PropertyDescriptor | undefined>();
  for (const key of Reflect.ownKeys(instance)) own.set(key, Object.getOwnPropertyDescriptor(instance, key));
  const values = valuesOf(instance, metadata);
  const restoreOwn = () => {
    for (const key of Reflect.ownKeys(instance)) if (!own.has(key)) Reflect.deleteProperty(instance, key);
    for (const [key, descriptor] of own) if (descriptor) Reflect.defineProperty(instance, key, descriptor);
  };
  return () => {
    // A reactive Proxy notices only assignments.
    for (const [name, value] of values) if (own.get(name)?.writable) Reflect.set(instance, name, value);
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

/** Assigns changes that pass no setter of the class. To undo those, it is enough to know the fields' old values. */
export function assignFields(instance: Keyed, changes: Values, metadata: ModelMetadata): void {
  const old: [name: string, value: unknown][] = [];
  for (const name of changes.keys()) {
    const own = Object.getOwnPropertyDescriptor(instance, name);
    const isField = own?.writable || (own?.set && isGuard(own.set));
    if (!isField) return void applyChanges(instance, changes, metadata);
    old.push([name, instance[name]]);
  }
  withoutGuards(instance, () => {
    try {
      for (const [name, value] of changes) instance[name] = value;
    } catch (error) {
      // The instance is frozen, or is a Proxy that refuses a value.
      for (const [name, value] of old) if (!Object.is(instance[name], value)) instance[name] = value;
      throw error;
    }
  });
}
