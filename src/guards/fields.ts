import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { type Class, defineKey, type Keyed } from '../core/values.js';
import { classOf, classOfPrototype } from '../metadata/class-of.js';
import { findDescriptor, metadataOf } from '../metadata/model-metadata.js';
import { setupOf } from '../plan/setup.js';
import { js, Unit } from '../runtime/code.js';
import { copyBehind, isBehindUnguardedDraft, isDraftable, isDraftSwap } from './drafts.js';
import { type GuardPlan, guardPlanOf, type Key } from './guard-plan.js';
import { isRestoredByOrm } from './mikro-orm.js';
import { compileSetter, guardAccessor, guardSetter, isGuard, type Setter } from './setter.js';
import { unguarded } from './unguarded.js';

/**
 * Set on an instance once its guards are installed: to `true`, or to an `IsAwaited` if a subclass has yet to initialize
 * some keys. Neither is an object, which a framework's Proxy would take for state.
 */
const INSTALLED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guardsInstalled');

/** Whether a subclass has yet to give a key its initial value. It says so once for each such assignment. */
type IsAwaited = (key: Key) => boolean;

/** The descriptor of an enumerable and configurable field with a guard. */
type Accessors = PropertyDescriptor & { readonly set: Setter };

/** A guarded field. Its value is under a hidden key of the instance, so freezing and proxies work as for any data. */
interface Field {
  readonly store: symbol;
  readonly usual: Accessors;
  /** The same as generated code, which the engine can optimize for each class apart. */
  readonly compiled: WeakMap<Class, Accessors>;
  /** The same for an instance that Immer may copy. */
  readonly draftable: Accessors;
  /** The setter on the prototype, for an instance that lacks the key. */
  readonly add: Setter;
}

const OPEN = { enumerable: true, configurable: true };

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

/** Whether an assignment gives a member its initial value, or the one that it has in the database. */
function isInitial(instance: object, key: Key, value: unknown): boolean {
  const installed = (instance as Keyed)[INSTALLED] as true | IsAwaited | undefined;
  return (
    (installed ? installed !== true && installed(key) : isWaiting(instance)) || isRestoredByOrm(instance, key, value)
  );
}

function awaiting(keys: Key[]): IsAwaited {
  return (key) => {
    const index = keys.indexOf(key);
    if (index >= 0) keys.splice(index, 1);
    return index >= 0;
  };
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
    installField(instance, key, value);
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
    const isForImmer = (copy: object, value: unknown) =>
      isBehindUnguardedDraft(copy) || isDraftSwap((copy as Keyed)[store], value);
    return {
      store,
      usual: { ...OPEN, get, set: guardSetter(key, set, (instance, value) => isInitial(instance, key, value)) },
      compiled: new WeakMap(),
      draftable: {
        ...OPEN,
        get: getAndRecord,
        set: guardSetter(key, set, (instance, value) => isInitial(instance, key, value) || isForImmer(instance, value)),
      },
      add: guardSetter(
        key,
        add,
        (instance, value) => isInitial(instance, key, value) || isCopied(instance, key, value),
      ),
    };
  });
}

function compileAccessors({ store, usual }: Field, model: Class): Accessors {
  const unit = new Unit();
  const held = js`this[${unit.constant(store)}]`;
  const get = unit.link<() => unknown>(js``, js`return ${held};`);
  if (!get) return usual;
  const isInitialized = js`this[${unit.constant(INSTALLED)}]===true`;
  return { ...OPEN, get, set: compileSetter(usual.set, model, unit, isInitialized, js`${held}=value`) };
}

/** Returns the function that finds the accessors for the fields of an instance. */
function accessorsFor(instance: object): (field: Field) => Accessors {
  if (isDraftable(instance)) return (field) => field.draftable;
  if (setupOf().settings.jit === false) return (field) => field.usual;
  const model = classOf(instance);
  return (field) => memoize(field.compiled, model, () => compileAccessors(field, model));
}

function defineField(instance: object, key: Key, { store }: Field, accessors: Accessors, value: unknown): void {
  Object.defineProperty(instance, key, accessors);
  Object.defineProperty(instance, store, { value, writable: true, configurable: true });
}

/** Gives an instance a guarded field. `attributes` are those in which it differs from an ordinary one. */
export function installField(instance: object, key: Key, value: unknown, attributes?: PropertyDescriptor): void {
  const field = fieldOf(key);
  defineField(instance, key, field, { ...accessorsFor(instance)(field), ...attributes }, value);
}

/** Whether an object inherits the guard of a field under this key, and no accessor that its class has written. */
export const inheritsField = (object: object, key: PropertyKey): boolean =>
  fields.has(key as Key) && findDescriptor(object, key)?.set === fieldOf(key as Key).add;

/**
 * Guards a setter that a class has. If the member is a field, the setter is a framework's, and may put an accessor on
 * the instance that takes all later assignments, as MikroORM's does.
 */
function guardInheritedSetter(prototype: object, key: Key, set: Setter): Setter {
  function setAndFollow(this: object, value: unknown): void {
    set.call(this, value);
    guardOwnAccessor(this, key, Object.getOwnPropertyDescriptor(this, key) ?? {});
  }
  const isField = metadataOf(classOfPrototype(prototype))?.members.some(
    (each) => each.key === key && each.kind === 'field',
  );
  return guardAccessor(key, isField ? setAndFollow : set, (instance, value) => isInitial(instance, key, value));
}

/** Guards a member on the prototype: a setter, or else a field for as long as an instance lacks the key. */
export function guardInherited(prototype: object, key: Key): void {
  const { get, set, value } = findDescriptor(prototype, key) ?? {};
  if (set ? isGuard(set) : get) return;
  const guard = set ? guardInheritedSetter(prototype, key, set) : fieldOf(key).add;
  Object.defineProperty(prototype, key, { get: set ? get : () => value, set: guard, configurable: true });
}

/** Guards a setter that a framework has for a field. */
export const guardForeignSetter = (key: Key, set: Setter): Setter =>
  isGuard(set) ? set : guardSetter(key, set, (instance, value) => isInitial(instance, key, value));

/** Guards an accessor that other code has put on an instance in place of a field, as MobX's `makeObservable` does. */
function guardOwnAccessor(instance: object, key: Key, { set, configurable }: PropertyDescriptor): void {
  if (!set || isGuard(set)) return;
  if (!configurable) {
    const cure = 'With MobX, write "@observable accessor", or call its configure({ safeDescriptors: false }).';
    throw new DefinitionError(`This field has become an accessor that cannot be changed, and so not guarded. ${cure}`, {
      where: `${classOf(instance).name}.${String(key)}`,
    });
  }
  Object.defineProperty(instance, key, { set: guardForeignSetter(key, set) });
}

const NONE: readonly Key[] = [];

/**
 * Guards the fields of an instance that has only ordinary ones, and returns the keys that it has dealt with. V8 makes a
 * slow dictionary of an object whose field becomes an accessor. Before version 12 it does not if the keys are deleted
 * from the last one back, and then added again.
 */
function guardOrdinaryFields(instance: object, keys: readonly Key[]): readonly Key[] {
  const names = Object.keys(instance);
  const first = names.findIndex((name) => keys.includes(name));
  if (first < 0) return NONE;
  const moved = names.slice(first);
  const values: unknown[] = [];
  for (const name of moved) {
    const own = Object.getOwnPropertyDescriptor(instance, name);
    if (!own?.writable || !own.configurable) return NONE;
    values.push(own.value);
  }
  const accessorsOf = accessorsFor(instance);
  for (let index = moved.length - 1; index >= 0; index--) delete (instance as Keyed)[moved[index] as string];
  moved.forEach((name, index) => {
    const field = keys.includes(name) && fieldOf(name);
    if (field) defineField(instance, name, field, accessorsOf(field), values[index]);
    else defineKey(instance, name, values[index]);
  });
  return moved;
}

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
  const guarded = locked.length ? NONE : guardOrdinaryFields(instance, keys);
  for (const key of keys) {
    if (guarded.includes(key)) continue;
    const own = Object.getOwnPropertyDescriptor(instance, key);
    const isLocked = locked.includes(key);
    if (own ? own.writable : isLocked && inheritsField(instance, key)) {
      installField(instance, key, own?.value, { configurable: !isLocked, enumerable: own?.enumerable ?? true });
    } else if (own) {
      guardOwnAccessor(instance, key, own);
    } else {
      // A framework may have replaced the guard on the prototype.
      guardInherited(Object.getPrototypeOf(instance), key);
    }
  }
  const value = initial.length ? awaiting([...initial]) : true;
  Object.defineProperty(instance, INSTALLED, { value, configurable: true });
}
