import { isObject, type Keyed } from '../core/values.js';
import { withoutGuards } from '../metadata/guard-state.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import { valuesOf } from './changes.js';

/** Throws if a member of the instance has an invalid value. */
type RequireValid = (name: string, value: unknown) => void;

/**
 * Runs code that needs the instance itself, and so assigns past its Proxy. What it has changed is validated when it
 * returns, and again when its promise resolves. If anything is invalid, all the members get their old values back.
 */
export function runChecked<T>(instance: Keyed, metadata: ModelMetadata, requireValid: RequireValid, work: () => T): T {
  let before = valuesOf(instance, metadata);
  // A getter may return a new copy each time, and so tells nothing by returning another object.
  const isCopy = (name: string, value: unknown) =>
    isObject(value) && findDescriptor(instance, name)?.get !== undefined && instance[name] !== value;
  const verify = () => {
    const now = valuesOf(instance, metadata);
    const changed = [...now].filter(([name, value]) => !Object.is(value, before.get(name)) && !isCopy(name, value));
    try {
      for (const [name, value] of changed) requireValid(name, value);
    } catch (error) {
      for (const [name] of changed) withoutGuards(instance, () => Reflect.set(instance, name, before.get(name)));
      throw error;
    }
    before = now;
  };
  let result: T | undefined;
  try {
    result = work();
  } finally {
    if (!(result instanceof Promise)) verify();
  }
  if (!(result instanceof Promise)) return result;
  const pending: Promise<unknown> = result;
  try {
    verify();
  } catch (error) {
    // The method cannot be stopped, so the rest of what it assigns is checked before the caller hears of the error.
    return pending.finally(verify).finally(() => Promise.reject(error)) as T;
  }
  return pending.finally(verify) as T;
}
