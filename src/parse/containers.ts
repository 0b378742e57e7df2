import { itemsOf, pathKey } from '../core/items.js';
import { EVERY, type Segment } from '../core/path.js';
import { defineKey, isCollection, isPlainObject, type Keyed } from '../core/values.js';
import type { Build, Job } from './job.js';

/** Sets a key of a plain object without waking anything that it inherits, such as `__proto__`. */
function put(record: Keyed, key: string, value: unknown): void {
  if (key in Object.prototype) defineKey(record, key, value);
  else record[key] = value;
}

/** A form cannot tell a list from a record whose keys are numbers, so the model decides. */
function asRecord(value: unknown, job: Job): unknown {
  const keys = Array.isArray(value) ? job.formKeys?.(value) : undefined;
  return keys ? Object.fromEntries(keys.map((key, index) => [key, (value as unknown[])[index]])) : value;
}

type BuildAt = (key: unknown) => Build | undefined | false;

function buildArray(array: readonly unknown[], job: Job, buildAt: BuildAt): unknown[] {
  if (array.length > job.run.settings.limits.items) return array as unknown[];
  const copy = array.slice();
  for (let index = 0; index < copy.length; index++) {
    const build = copy[index] !== undefined && buildAt(index);
    if (!build) continue;
    copy[index] = build(copy[index], job);
    if (job.note) job.file(copy, index, storeAt(copy, index));
  }
  return copy;
}

const storeAt = (array: unknown[], index: number) => (value: unknown) => {
  array[index] = value;
};

/** Copies a Set, a Map or a record. `buildAt` gives the build for a key, or `false` to leave that key out. */
function buildKeyed(source: object, job: Job, buildAt: BuildAt): unknown {
  const items = itemsOf(source as Keyed);
  const copy = source instanceof Set ? new Set() : source instanceof Map ? new Map() : {};
  items.values.forEach((given, index) => {
    const key = items.keys?.[index];
    const build = buildAt(key);
    if (build === false) return;
    let value = build && given !== undefined ? build(given, job) : given;
    const store = (next: unknown) => {
      if (copy instanceof Set) replaceItem(copy, value, next);
      else if (copy instanceof Map) copy.set(key, next);
      else put(copy, key as string, next);
      value = next;
    };
    if (copy instanceof Set && copy.has(value) && !job.note) return;
    // Converting may make two items of a Set equal, so the position is the one in the copy.
    const at = copy instanceof Set ? copy.size : pathKey(items, index);
    if (copy instanceof Set) copy.add(value);
    else store(value);
    job.file(copy, at, store);
  });
  return copy;
}

function replaceItem(set: Set<unknown>, old: unknown, next: unknown): void {
  const items = [...set];
  set.clear();
  for (const item of items) set.add(Object.is(item, old) ? next : item);
}

/** Copies a collection, building each item. Anything else is left for the validate to refuse. */
export function collectionBuild(item: Build | undefined): Build {
  const buildAt = () => item;
  return (value, job) => {
    if (Array.isArray(value)) return buildArray(value, job, buildAt);
    return isCollection(value) ? buildKeyed(value, job, buildAt) : value;
  };
}

/** Copies a record or Map, building each value. */
export function recordBuild(item: Build | undefined): Build {
  return (given, job) => {
    const value = asRecord(given, job);
    return isPlainObject(value) || value instanceof Map ? buildKeyed(value, job, () => item) : value;
  };
}

/** Copies plain data by the keys of a shape. An instance of a class is not input, and stays as it is. */
export function shapeBuild(builds: ReadonlyMap<Segment, Build | undefined>, strips: boolean): Build {
  const others = strips && !builds.has(EVERY) ? false : builds.get(EVERY);
  const buildAt = (key: unknown) => (builds.has(String(key)) ? builds.get(String(key)) : others);
  return (value, job) => {
    if (Array.isArray(value)) return buildArray(value, job, buildAt);
    if (value instanceof Set) return buildKeyed(value, job, () => builds.get(EVERY));
    return isPlainObject(value) || value instanceof Map ? buildKeyed(value, job, buildAt) : value;
  };
}
