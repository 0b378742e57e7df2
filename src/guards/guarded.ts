import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { checkOptions, isString, withoutUndefined } from '../core/options.js';
import { type Class, isObject, type Keyed } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { decoratorTarget } from '../metadata/decorator-target.js';
import { GUARDED } from '../metadata/guard-state.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { metadataOf } from '../metadata/model-metadata.js';
import { guardForeignSetter, guardInherited, hasGuards, installGuards } from './fields.js';
import {
  type GuardedOptions,
  type GuardPlan,
  guardedKeys,
  guardedOptionsOf,
  guardPlanOf,
  type Key,
  OPTIONS,
} from './guard-plan.js';
import { adoptInnerInstances, adoptReported, reportedSoFar } from './inner-name.js';
import { guardTracking, onEntityInit } from './mikro-orm.js';
import { moveRegistrations, requireUndefinedElement } from './registries.js';
import type { Setter } from './setter.js';
import { type Installer, planInstaller } from './subclass.js';

const installers = /* @__PURE__ */ new WeakMap<Class, Installer>();

/** Creates the subclass that replaces a class, and installs the guards once the fields have their initial values. */
function wrapperOf(model: Class, options: GuardedOptions): Class {
  const wrapper = class extends (model as new (...args: unknown[]) => object) {
    constructor(...args: unknown[]) {
      const wanted = new.target as unknown as Class & Keyed;
      // Only the outermost wrapper installs guards, since the constructors of all other classes have run by then.
      if (wanted[GUARDED] !== wrapper) {
        super(...args);
        return;
      }
      const plan = guardPlanOf(wanted) as GuardPlan;
      const install = memoize(installers, wanted, () => planInstaller(wanted, wrapper, plan));
      const start = reportedSoFar();
      plan.constructing++;
      try {
        super(...args);
      } finally {
        plan.constructing--;
      }
      adoptReported(start);
      // biome-ignore lint/correctness/noConstructorReturn: a subclass continues with the returned object
      return install(this);
    }
  };
  return Object.defineProperties(wrapper, {
    name: { value: model.name },
    length: { value: model.length },
    [GUARDED]: { value: wrapper },
    [OPTIONS]: { value: options },
  });
}

/** Guards the prototype, so that an instance that no constructor has run on has guards too. */
function guardPrototype(wrapper: Class): void {
  for (const key of guardedKeys(wrapper)) guardInherited(wrapper.prototype, key);
}

/** Returns a class that guards the instances of a derived class. */
export function guardedWith(model: Class, { except = [], start }: GuardedOptions): Class {
  const keys = guardedKeys(model);
  const wrapper = wrapperOf(model, { except: except.filter((key) => keys.includes(key)), start });
  guardPrototype(wrapper);
  return wrapper;
}

/** Makes an instance of the class that `wrapper` has replaced into one of `wrapper`. */
function adopt(instance: object, wrapper: Class): void {
  if (!Reflect.setPrototypeOf(instance, wrapper.prototype)) return;
  const plan = guardPlanOf(wrapper) as GuardPlan;
  if (!plan.manual) installGuards(instance, plan);
}

function startUnlessManual(this: object): void {
  if (guardPlanOf(classOf(this))?.manual === false) startGuards(this);
}

const guardIfPlanned = (instance: object, key: Key, set: Setter): Setter =>
  guardPlanOf(classOf(instance))?.keys.includes(key) ? guardForeignSetter(key, set) : set;

const isKeys = (value: unknown): boolean =>
  Array.isArray(value) && value.every((key) => isString(key) || typeof key === 'symbol');

const isStart = (value: unknown): boolean => value === 'constructed' || value === 'manual';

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
export function Guarded(
  options?: GuardedOptions,
): <Model extends Class>(target: Model, context?: ClassDecoratorContext) => Model;
export function Guarded(...given: unknown[]): unknown {
  requireParentheses('Guarded', given, true);
  const options = given[0] as GuardedOptions | undefined;
  return (...args: [Class, ClassDecoratorContext?]) => {
    const [model, context] = args;
    const decorated = decoratorTarget(args);
    if (decorated.member)
      throw new DefinitionError('@Guarded() goes on a class. An accessor takes @Guard().', decorated);
    withErrorLocation(decorated, () => checkOptions(options, { except: isKeys, start: isStart }));
    const inherited = guardedOptionsOf(model);
    const except = [...(inherited.except ?? []), ...(options?.except ?? [])];
    const wrapper = wrapperOf(model, { ...inherited, ...withoutUndefined(options), except });
    moveRegistrations(model, wrapper);
    onEntityInit(model, startUnlessManual);
    guardTracking(wrapper.prototype, guardIfPlanned);
    const finishAdoption = adoptInnerInstances(model, wrapper, (instance) => adopt(instance, wrapper));
    const finish = () => {
      requireUndefinedElement(model);
      guardPrototype(wrapper);
      // The first decorator of a class is the one that reports its instances, which it cannot do from a static member.
      finishAdoption(decorated.standard && !metadataOf(wrapper)?.members.some((member) => member.static));
    };
    // A standard class decorator runs before the class has its metadata and its static fields.
    if (decorated.standard) context?.addInitializer(finish);
    else finish();
    return wrapper as never;
  };
}

/**
 * Starts the guards of an instance whose class has `@Guarded({ start: 'manual' })`, and returns it. The values that it
 * has by then are its initial values. Calling it again does nothing.
 *
 * @example
 * @AfterLoad()
 * loaded() {
 *   startGuards(this);
 * }
 */
export function startGuards<T extends object>(instance: T): T {
  const plan = isObject(instance) ? guardPlanOf(classOf(instance)) : undefined;
  if (!plan) throw new DefinitionError('startGuards() takes an instance of a class with @Guarded().');
  if (hasGuards(instance)) return instance;
  for (const key of plan.keys) guardInherited(Object.getPrototypeOf(instance), key);
  installGuards(instance, plan);
  return instance;
}
