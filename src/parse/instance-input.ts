import { type Class, defineKey, isPlainObject, type Keyed } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { findDescriptor } from '../metadata/model-metadata.js';
import type { Planner } from '../plan/scope.js';
import type { InstancePlan } from './coercion.js';
import { instancePlanOf } from './plan-coercion.js';
import { absentMembersOf } from './store.js';

// An instance of any class may be given as input. It counts as the data that it holds.

const isInstance = (input: unknown): input is Keyed =>
  !isPlainObject(input) && Object.prototype.toString.call(input) === '[object Object]';

/** Whether an object has a key that holds data, as its own or through its class, as an ORM's documents do. */
function holdsData(instance: Keyed, key: string): boolean {
  const descriptor = findDescriptor(instance, key);
  if (!descriptor || (descriptor.set !== undefined && descriptor.get === undefined)) return false;
  return Object.hasOwn(instance, key) || typeof descriptor.value !== 'function';
}

/** The input of `parse` as a plain object: the own keys of an instance, and whatever it has for the members of `model`. */
export function plainInput(input: unknown, model: Class, planner: Planner): unknown {
  if (!isInstance(input)) return input;
  const data = { ...input };
  const { targets } = instancePlanOf(model, planner);
  const renamed = [...targets].filter(([key, { member }]) => key !== member.name && holdsData(input, member.name));
  for (const [, { member }] of renamed) delete data[member.name];
  // An instance has its values under the names of its members, and not under their keys in input.
  for (const [key, { member }] of renamed) defineKey(data, key, input[member.name]);
  for (const key of targets.keys()) {
    if (!Object.hasOwn(data, key) && holdsData(input, key)) defineKey(data, key, input[key]);
  }
  return data;
}

/** A patch that is written in code has the names of members, as its type says. One that was sent has their keys. */
export function withInputKeys(patch: Keyed, { targets }: InstancePlan): Keyed {
  let renamed = patch;
  for (const [
    key,
    {
      member: { name },
    },
  ] of targets) {
    if (targets.has(name) || !Object.hasOwn(patch, name) || Object.hasOwn(patch, key)) continue;
    const { [name]: value, ...others } = renamed;
    renamed = { ...others, [key]: value };
  }
  return renamed;
}

/**
 * The patch of `update` as a plain object. There, `undefined` clears a member, but a class may define a field that
 * nobody has set. So `undefined` counts only in an instance of the whole model, or where `parse` was given the key.
 */
export function plainPatch(patch: unknown, model: Class, planner: Planner): unknown {
  if (!isInstance(patch)) return patch;
  const absent = absentMembersOf(patch);
  const isWhole =
    patch instanceof model && !planner.find(classOf(patch))?.metadata.members.some(({ partial }) => partial);
  const { targets } = instancePlanOf(model, planner);
  const isGiven = ([inputKey, value]: [string, unknown]): boolean => {
    const key = targets.get(inputKey)?.member.name ?? inputKey;
    if (absent?.has(key)) return Object.hasOwn(patch, key) || !Object.is(value, absent.get(key));
    return value !== undefined || absent !== undefined || (isWhole && Object.hasOwn(patch, key));
  };
  return Object.fromEntries(Object.entries(plainInput(patch, model, planner) as Keyed).filter(isGiven));
}
