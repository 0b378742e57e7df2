import { defineKey, isObject, type Keyed, readKey } from '../core/values.js';
import type { Discriminator } from '../metadata/discriminator.js';
import { discriminatorIn } from '../metadata/discriminator.js';
import { withoutGuards } from '../metadata/guard-state.js';
import { findDescriptor, type Member } from '../metadata/model-metadata.js';
import { Deferred, FINAL } from '../runtime/deferred.js';
import type { Run } from '../runtime/run.js';
import type { InstanceCoercion, InstancePlan } from './coercion.js';

// How coerced values get into instances and containers. Both executors call these for all but the common case.

/** Sets a key of a plain object or an array without triggering an inherited setter, such as `__proto__`. */
export function setKey(container: object, key: string | number, value: unknown): void {
  if (key in Object.prototype) defineKey(container, key, value);
  else (container as Keyed)[key] = value;
}

/** Defers an item or key of a copy. It returns the value that the copy holds until validation resumes it. */
export function deferKey(copy: object, key: string | number, deferred: Deferred, run: Run): unknown {
  run.defer(copy, key, deferred, (value) => setKey(copy, key, value));
  return deferred.value;
}

/** Defers the error of a setter until it is known whether the value is valid. */
export function deferError(instance: Keyed, name: string, value: unknown, error: unknown, run: Run): void {
  run.defer(instance, name, new Deferred(value, { kind: 'threw', error }));
}

/** A value for a setter without a getter, which validation cannot read back. */
export const writeOnly = (value: unknown): Deferred => new Deferred(value, FINAL);

/** Stores a member's coerced value. A setter is user code, so it never receives a deferred value, and may throw. */
export function storeMember(instance: Keyed, { name, hasSetter, readable }: Member, result: unknown, run: Run): void {
  if (result instanceof Deferred) {
    if (!hasSetter) instance[name] = result.value;
    run.defer(instance, name, result, (value) => withoutGuards(instance, () => Reflect.set(instance, name, value)));
  } else if (!hasSetter) {
    instance[name] = result;
  } else {
    if (!readable) run.defer(instance, name, writeOnly(result));
    try {
      instance[name] = result;
    } catch (error) {
      deferError(instance, name, result, error, run);
    }
  }
}

/** A setter without a getter that input leaves out is validated as absent. */
export function skipMember(instance: Keyed, { name, readable }: Member, run: Run): void {
  if (!readable) run.defer(instance, name, writeOnly(undefined));
}

export const ownValue = (input: Keyed, key: string): unknown => (Object.hasOwn(input, key) ? input[key] : undefined);

const absentMembers = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, unknown>>();

/**
 * For an instance that `parse` has made from partial input: the members that the input lacked, each with what it was
 * left holding. `update` needs them, since an accessor has no own key to tell that it was never set.
 */
export const absentMembersOf = (instance: object): ReadonlyMap<string, unknown> | undefined =>
  absentMembers.get(instance);

/** Removes the default value of each partial member that the input lacks. */
export function clearAbsent({ partial, targets }: InstancePlan, instance: Keyed, input: Keyed): void {
  if (!partial.length) return;
  const absent = new Map<string, unknown>();
  for (const { name, inputKey, readable } of partial) {
    if (targets.has(inputKey) && ownValue(input, inputKey) !== undefined) continue;
    Reflect.deleteProperty(instance, name);
    // An `accessor` stores its default privately, so it must be assigned. A custom setter may throw on `undefined`.
    if (readable && instance[name] !== undefined) {
      try {
        instance[name] = undefined;
      } catch {}
    }
    absent.set(name, instance[name]);
  }
  absentMembers.set(instance, absent);
}

/** Whether an unknown key may be copied to the instance. It must not replace anything that the instance has. */
export function canAddKey(instance: Keyed, key: string): boolean {
  if (key === '__proto__' || key === '~isValid') return false;
  const present = findDescriptor(instance, key);
  return !present || (present.writable === true && present.value === undefined);
}

/** Whether `unknown: 'keep'` may copy a key. A member that the class leaves out on purpose stays out. */
export const canKeep = ({ excluded }: InstancePlan, instance: Keyed, key: string): boolean =>
  !excluded.some((keys) => keys.has(key)) && canAddKey(instance, key);

/** Copies the discriminator to the instance, even if the class does not declare it. */
export function keepDiscriminator(instance: Keyed, input: Keyed, discriminator: Discriminator | undefined): void {
  if (!discriminator) return;
  const { names, keys } = discriminatorIn(discriminator, input);
  let [target, source]: unknown[] = [instance, input];
  for (const [index, name] of names.entries()) {
    // A part that was taken from the input as it is has the key already.
    if (!isObject(target) || target === source) return;
    source = readKey(source, keys[index] as string);
    if (canAddKey(target, name)) defineKey(target, name, index < names.length - 1 ? {} : source);
    target = readKey(target, name);
  }
}

/** The keys of input that are not writable members. */
export function unknownKeysOf({ targets }: InstancePlan, input: Keyed, discriminator?: Discriminator): string[] {
  const selecting = discriminator && discriminatorIn(discriminator, input).keys[0];
  return Object.keys(input).filter((key) => !targets.has(key) && key !== selecting && input[key] !== undefined);
}

/** Defers these unknown keys, so that validation reports them after the other issues of the instance. */
export function rejectKeys(instance: Keyed, keys: readonly string[], run: Run): void {
  if (keys.length) run.defer(instance, undefined, new Deferred(instance, { kind: 'unknownKeys', keys }));
}

/** Keeps or rejects the unknown keys of input, for a class that does not strip them. */
export function handleUnknownKeys(
  { plan, discriminator }: InstanceCoercion,
  instance: Keyed,
  input: Keyed,
  run: Run,
): void {
  const keys = unknownKeysOf(plan, input, discriminator);
  if (plan.unknownKeys === 'reject') rejectKeys(instance, keys, run);
  else for (const key of keys) if (canKeep(plan, instance, key)) defineKey(instance, key, input[key]);
}
