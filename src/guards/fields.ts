import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { defineKey, type Keyed } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { findDescriptor } from '../metadata/model-metadata.js';
import { copyBehind, isDraftable, isDraftSwap } from './drafts.js';
import { type GuardPlan, guardPlanOf, type Key } from './guard-plan.js';
import { guardSetter, isGuard, type Setter } from './setter.js';
import { unguarded } from './unguarded.js';

/** Set on an instance once its guards are installed. It lists the keys that a subclass has yet to initialize. */
const INSTALLED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guardsInstalled');

/** A guarded field. Its value is under a hidden key of the instance, so freezing and proxies work as for any data. */
interface Field {
  readonly store: symbol;
  readonly usual: Pick<PropertyDescriptor, 'get' | 'set'>;
  /** The same for an instance that Immer may copy. */
  readonly draftable: Pick<PropertyDescriptor, 'get' | 'set'>;
  /** The setter on the prototype, for an instance that lacks the key. */
  readonly add: Setter;
}

const fields = /* @__PURE__ */ new Map<Key, Field>();

/** The field of a draftable instance that was read last. A copy is assigned each value right after it is read. */
let lastRead: { readonly key: Key; readonly value: unknown; readonly prototype: unknown } | undefined;

export const hasGuards = (instance: object): boolean => Object.hasOwn(instance, INSTALLED);

/** Whether the guards of an object have yet to start: it is being constructed, or its class starts them by hand. */
function isWaiting(instance: object): boolean {
  if (INSTALLED in instance) return false;
  const isPrototype = instance.constructor?.prototype === instance;
  const plan = isPrototype ? undefined : guardPlanOf(classOf(instance));
  return !plan || plan.manual || plan.constructing > 0;
}

/** Whether an assignment gives a member its initial value. */
function isInitial(instance: object, key: Key): boolean {
  const awaited = (instance as Keyed)[INSTALLED] as Key[] | undefined;
  if (!awaited) return isWaiting(instance);
  const index = awaited.length ? awaited.indexOf(key) : -1;
  if (index >= 0) awaited.splice(index, 1);
  return index >= 0;
}

function isCopied(instance: object, key: Key, value: unknown): boolean {
  const read = lastRead;
  lastRead = undefined;
  return read?.key === key && Object.is(read.value, value) && read.prototype === Object.getPrototypeOf(instance);
}

/** Gives an instance a field that it lacks. If no constructor has run on it, its other guards start now too. */
function addField(instance: Keyed, key: Key, value: unknown): void {
  const copy = copyBehind(instance);
  if (copy) {
    // Immer must see the assignment, to finish any draft in the value. It does so only for a key that the copy has.
    const owner = Object.hasOwn(instance, key) ? copy : instance;
    unguarded(() => {
      copy[key] = undefined;
      owner[key] = value;
    });
  } else if (isWaiting(instance)) {
    defineKey(instance, key, value);
  } else {
    if (!(INSTALLED in instance)) installGuards(instance, guardPlanOf(classOf(instance)) as GuardPlan);
    installField(instance, key, value, true);
  }
}

function fieldOf(key: Key): Field {
  return memoize(fields, key, () => {
    const store = Symbol(String(key));
    function get(this: Keyed): unknown {
      return this[store];
    }
    function getAndRecord(this: Keyed): unknown {
      lastRead = { key, value: this[store], prototype: Object.getPrototypeOf(this) };
      return lastRead.value;
    }
    function set(this: object, value: unknown): void {
      (this as Keyed)[store] = value;
    }
    function add(this: object, value: unknown): void {
      addField(this as Keyed, key, value);
    }
    const isSwap = (instance: object, value: unknown) => isDraftSwap((instance as Keyed)[store], value);
    return {
      store,
      usual: { get, set: guardSetter(key, set, (instance) => isInitial(instance, key)) },
      draftable: {
        get: getAndRecord,
        set: guardSetter(key, set, (instance, value) => isInitial(instance, key) || isSwap(instance, value)),
      },
      add: guardSetter(key, add, (instance, value) => isInitial(instance, key) || isCopied(instance, key, value)),
    };
  });
}

export function installField(
  instance: object,
  key: Key,
  value: unknown,
  configurable: boolean,
  enumerable = true,
): void {
  const { store, usual, draftable } = fieldOf(key);
  const { get, set } = isDraftable(instance) ? draftable : usual;
  Object.defineProperty(instance, key, { get, set, enumerable, configurable } as PropertyDescriptor);
  Object.defineProperty(instance, store, { value, writable: true, configurable: true });
}

/** Whether an object inherits the guard of a field under this key, and no accessor that its class has written. */
export const inheritsField = (object: object, key: PropertyKey): boolean =>
  fields.has(key as Key) && findDescriptor(object, key)?.set === fieldOf(key as Key).add;

/** Guards a member on the prototype: a setter, or else a field for as long as an instance lacks the key. */
export function guardInherited(prototype: object, key: Key): void {
  const { get, set, value } = findDescriptor(prototype, key) ?? {};
  if (set ? isGuard(set) : get) return;
  const guard = set ? guardSetter(key, set, (instance) => isInitial(instance, key)) : fieldOf(key).add;
  Object.defineProperty(prototype, key, { get: set ? get : () => value, set: guard, configurable: true });
}

/** Guards an accessor that other code has put on an instance in place of a field, as MobX's `makeObservable` does. */
function guardOwnAccessor(instance: object, key: Key, { set, configurable }: PropertyDescriptor): void {
  if (!set || isGuard(set)) return;
  if (!configurable) {
    const cure = 'With MobX, write "@observable accessor", or call its configure({ safeDescriptors: false }).';
    throw new DefinitionError(`This field has become an accessor that cannot be changed, and so not guarded. ${cure}`, {
      where: `${classOf(instance).name}.${String(key)}`,
    });
  }
  Object.defineProperty(instance, key, { set: guardSetter(key, set, (owner) => isInitial(owner, key)) });
}

const NONE: readonly Key[] = [];

/**
 * Guards the fields that an instance has. A subclass that has yet to run assigns the `initial` keys, and must fail if
 * it defines one of the `locked` keys, instead of silently removing the guard.
 */
export function installGuards(instance: object, { keys }: GuardPlan, initial = NONE, locked = NONE): void {
  // Nothing can be assigned to a frozen instance.
  if (!Object.isExtensible(instance)) {
    if (Object.isFrozen(instance)) return;
    const where = classOf(instance).name;
    throw new DefinitionError('@Guarded() cannot guard an instance that its constructor seals.', { where });
  }
  for (const key of keys) {
    const own = Object.getOwnPropertyDescriptor(instance, key);
    const isLocked = locked.includes(key);
    if (own ? own.writable : isLocked && inheritsField(instance, key)) {
      installField(instance, key, own?.value, !isLocked, own?.enumerable);
    } else if (own) {
      guardOwnAccessor(instance, key, own);
    }
  }
  Object.defineProperty(instance, INSTALLED, { value: initial.length ? [...initial] : NONE, configurable: true });
}
