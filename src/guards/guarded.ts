import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { type Class, defineKey, type Keyed } from '../core/values.js';
import { decoratorTarget } from '../metadata/decorator-target.js';
import { GUARDED } from '../metadata/guard-state.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { ancestry, findDescriptor, metadataOf } from '../metadata/model-metadata.js';
import { definesField, hasPrivateState, initialAssignments, mayDefineField } from './class-source.js';
import { guardSetter, isGuard, type Setter } from './setter.js';

/** Set on an instance once its guards are installed. It lists the keys that a subclass has yet to initialize. */
const INSTALLED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guardsInstalled');

type Key = string | symbol;

/** A guarded field. Its value is under a hidden key of the instance, so freezing and proxies work as for any data. */
interface Field {
  readonly store: symbol;
  readonly get: (this: Keyed) => unknown;
  readonly set: Setter;
  /** The setter on the prototype, for an instance that lacks the key. */
  readonly add: Setter;
}

/** How guards are installed on the instances of one class. */
interface GuardPlan {
  readonly keys: readonly Key[];
  /** A key for each assignment in the constructor of a subclass. */
  readonly initial: readonly Key[];
  /** The keys that a subclass may define again. */
  readonly exposed: readonly Key[];
  readonly proxied: boolean;
}

const fields = /* @__PURE__ */ new Map<Key, Field>();
const guardPlans = /* @__PURE__ */ new WeakMap<Class, GuardPlan>();

/** Whether an assignment comes from a constructor. */
function isInitial(instance: object, key: Key): boolean {
  const awaited = (instance as Keyed)[INSTALLED] as Key[] | undefined;
  if (!awaited?.length) return !awaited;
  const index = awaited.indexOf(key);
  if (index >= 0) awaited.splice(index, 1);
  return index >= 0;
}

function fieldOf(key: Key): Field {
  return memoize(fields, key, () => {
    const store = Symbol(String(key));
    const guarded = (set: Setter) => guardSetter(key, set, (instance) => isInitial(instance, key));
    function set(this: object, value: unknown): void {
      (this as Keyed)[store] = value;
    }
    function add(this: object, value: unknown): void {
      if (INSTALLED in this) install(this, key, value, true);
      else defineKey(this, key, value);
    }
    function get(this: Keyed): unknown {
      return this[store];
    }
    return { store, get, set: guarded(set), add: guarded(add) };
  });
}

function install(instance: object, key: Key, value: unknown, configurable: boolean, enumerable = true): void {
  const { store, get, set } = fieldOf(key);
  Object.defineProperty(instance, key, { get, set, enumerable, configurable });
  Object.defineProperty(instance, store, { value, writable: true, configurable: true });
}

/** Guards a member on the prototype: a setter, or else a field for as long as an instance lacks the key. */
function guardInherited(prototype: object, key: Key): void {
  const { get, set, value } = findDescriptor(prototype, key) ?? {};
  if (set ? isGuard(set) : get) return;
  const guard = set ? guardSetter(key, set, (instance) => isInitial(instance, key)) : fieldOf(key).add;
  Object.defineProperty(prototype, key, { get: set ? get : () => value, set: guard, configurable: true });
}

function planGuards(model: Class, wrapper: Class): GuardPlan {
  const members = metadataOf(model)?.members ?? [];
  const keys = members.flatMap(({ key, kind, access, static: isStatic }) =>
    isStatic || access || kind === 'method' ? [] : key,
  );
  const subclasses = ancestry(model, wrapper);
  const exposed = keys.filter((key) => subclasses.some((each) => mayDefineField(each, key)));
  const proxied = exposed.length > 0 && !hasPrivateState(wrapper);
  for (const key of proxied ? [] : exposed) {
    const subclass = subclasses.find((each) => definesField(each, key));
    if (!subclass) continue;
    const reason = `This field would lose its guard. Put @Guarded() on ${subclass.name || 'the subclass'} too.`;
    throw new DefinitionError(reason, { where: `${subclass.name}.${String(key)}` });
  }
  for (const key of keys) guardInherited(model.prototype, key);
  const isAwaited = (key: Key) => findDescriptor(model.prototype, key)?.set === fieldOf(key).add;
  const initial = subclasses.flatMap((each) =>
    keys.filter(isAwaited).flatMap((key) => Array<Key>(initialAssignments(each, key)).fill(key)),
  );
  return { keys, initial, exposed, proxied };
}

/** Returns a Proxy that preserves the guard of a field when a subclass redefines it. */
function redefinable(instance: object, { keys }: GuardPlan): object {
  return new Proxy(instance, {
    defineProperty(target, key, descriptor) {
      if (!keys.includes(key) || !('value' in descriptor)) return Reflect.defineProperty(target, key, descriptor);
      install(target, key, descriptor.value, true);
      return true;
    },
  });
}

function installGuards(instance: object, plan: GuardPlan, name: string): object {
  // Nothing can be assigned to a frozen instance.
  if (Object.isFrozen(instance)) return instance;
  if (!Object.isExtensible(instance)) {
    throw new DefinitionError('@Guarded() cannot guard an instance that its constructor seals.', { where: name });
  }
  const { keys, initial, exposed, proxied } = plan;
  for (const key of keys) {
    const own = Object.getOwnPropertyDescriptor(instance, key);
    // A non-configurable field throws if a subclass redefines it, instead of silently losing its guard.
    const locked = !proxied && exposed.includes(key);
    const isField = own ? own.writable : locked && findDescriptor(instance, key)?.set === fieldOf(key).add;
    if (isField) install(instance, key, own?.value, !locked, own?.enumerable);
  }
  Object.defineProperty(instance, INSTALLED, { value: [...initial], configurable: true });
  return proxied ? redefinable(instance, plan) : instance;
}

/** Creates the subclass that replaces a class, and installs the guards once the fields have their initial values. */
export function guardedClass(model: Class): Class {
  const wrapper = class extends (model as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      super(...args);
      const wanted = new.target as unknown as Class & Keyed;
      if (wanted[GUARDED] !== wrapper) return;
      const plan = memoize(guardPlans, wanted, () => planGuards(wanted, wrapper));
      // biome-ignore lint/correctness/noConstructorReturn: a subclass continues with the returned object
      return installGuards(this, plan, wanted.name);
    }
  };
  return Object.defineProperties(wrapper, {
    name: { value: model.name },
    length: { value: model.length },
    [GUARDED]: { value: wrapper },
  });
}

/**
 * Guards every constrained field of a class and its subclasses, as `@Guard()` does an accessor. The fields stay
 * enumerable, and what the constructor assigns is not guarded.
 *
 * @example
 * @Guarded()
 * class Account {
 *   @is.min(0) balance = 0;
 * }
 */
export function Guarded(): <Model extends Class>(target: Model, context?: ClassDecoratorContext) => Model;
export function Guarded(...given: unknown[]): unknown {
  requireParentheses('Guarded', given, true);
  return (...args: [Class, unknown?]) => {
    const decorated = decoratorTarget(args);
    if (decorated.member)
      throw new DefinitionError('@Guarded() goes on a class. An accessor takes @Guard().', decorated);
    return guardedClass(args[0]) as never;
  };
}
