import type { Class, Keyed } from '../core/values.js';
import type { Key } from './guard-plan.js';
import type { Setter } from './setter.js';

// MikroORM 6 tracks changes through accessors of its own, which it defines over whatever an entity and its prototype
// have. That would remove every guard without an error, so the guards are put in front of its setters.

/** What MikroORM has recorded for a class. */
interface EntityMetadata {
  readonly className: string;
  readonly path: unknown;
  readonly hooks: { onInit?: unknown[] };
  /** The properties whose values it takes off an entity, and assigns again once it has defined its accessors. */
  readonly trackingProps?: readonly { readonly name: string }[];
  readonly definedProperties?: Record<Key, PropertyDescriptor | undefined>;
}

interface Entity {
  readonly __meta?: EntityMetadata;
  readonly __helper?: { readonly __managed?: boolean; readonly hydrator?: { isRunning?(): boolean } };
}

/** The values that MikroORM is about to assign to an entity again. */
const moving = /* @__PURE__ */ new WeakMap<object, Map<Key, unknown>>();

/** The metadata of all entities, if MikroORM is loaded. */
const storage = () => (globalThis as Keyed)['mikro-orm-metadata'] as Record<string, EntityMetadata> | undefined;

/** Makes MikroORM call `hook` on each instance that it creates or loads, if its decorators are used in this class. */
export function onEntityInit(model: Class, hook: (this: object) => void): void {
  for (const { className, path, hooks } of Object.values(storage() ?? {})) {
    // A class is recorded by its name and its file. It has the file's path under a key that depends on the version.
    const isPath = (key: Key) => Object.getOwnPropertyDescriptor(model, key)?.value === path;
    if (className === model.name && Reflect.ownKeys(model).some(isPath)) hooks.onInit = [hook, ...(hooks.onInit ?? [])];
  }
}

/** Passes each setter through `guard` before MikroORM defines it on an instance. It reads this key just before that. */
export function guardTracking(prototype: object, guard: (entity: object, key: Key, set: Setter) => Setter): void {
  function get(this: Entity & Keyed): undefined {
    const { trackingProps = [], definedProperties = {} } = this.__meta ?? {};
    const values = new Map<Key, unknown>();
    for (const { name } of trackingProps) {
      const descriptor = definedProperties[name];
      if (descriptor?.set) descriptor.set = guard(this, name, descriptor.set);
      if (this[name] !== undefined) values.set(name, this[name]);
    }
    moving.set(this, values);
  }
  if (storage()) Object.defineProperty(prototype, '__gettersDefined', { get, configurable: true });
}

/** Whether MikroORM assigns a value that the entity had already, or one from the database. Those pass as they are. */
export function isRestoredByOrm(instance: object, key: Key, value: unknown): boolean {
  const helper = (instance as Entity).__helper;
  if (!helper) return false;
  const values = moving.get(instance);
  if (values && Object.is(values.get(key), value) && values.delete(key)) return true;
  return helper.__managed === true && helper.hydrator?.isRunning?.() === true;
}
