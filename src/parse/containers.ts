import { itemsOf, pathKey } from '../core/items.js';
import type { Limits } from '../core/limits.js';
import { memoize } from '../core/memoize.js';
import { isMap, isObject, isPlainObject, isSet, type Keyed } from '../core/values.js';
import { Deferred } from '../runtime/deferred.js';
import type { Run } from '../runtime/run.js';
import { type CoerceFn, type Coercion, callCoercion, type KeysCoercion, reachOf } from './coercion.js';
import { toSet } from './collections.js';
import { coerceWith } from './compiler.js';
import { recordFromForm } from './form-lists.js';
import { deferKey, setKey } from './store.js';

/** Returns the coercion for a key, or `false` to leave that key out. */
type CoercionAt = (key: unknown) => Coercion | undefined | false;

function copyArray(array: readonly unknown[], run: Run, coercionAt: CoercionAt): readonly unknown[] {
  if (array.length > run.settings.limits.items) return array;
  const copy = array.slice();
  for (let index = 0; index < copy.length; index++) {
    const coercion = copy[index] !== undefined && coercionAt(index);
    if (!coercion) continue;
    const result = coerceWith(coercion, copy[index], run);
    copy[index] = result instanceof Deferred ? deferKey(copy, index, result, run) : result;
  }
  return copy;
}

/** Copies a Map or a plain object. */
function copyKeyed(source: Keyed | ReadonlyMap<unknown, unknown>, run: Run, coercionAt: CoercionAt): unknown {
  const items = itemsOf(source);
  const copy = isMap(source) ? new Map() : {};
  const set = (key: unknown, value: unknown) =>
    copy instanceof Map ? copy.set(key, value) : setKey(copy, key as string, value);
  items.values.forEach((item, index) => {
    const key = items.keys?.[index];
    const coercion = coercionAt(key);
    if (coercion === false) return;
    const result = coerceWith(coercion, item, run);
    if (result instanceof Deferred) run.defer(copy, pathKey(items, index), result, (value) => set(key, value));
    set(key, result instanceof Deferred ? result.value : result);
  });
  return copy;
}

const isKeyed = (value: unknown): value is Keyed | ReadonlyMap<unknown, unknown> =>
  isPlainObject(value) || isMap(value);

/** Copies a collection, and coerces each item. Anything else, such as an ORM's collection, is validated as it is. */
export function itemsCoercion(item: Coercion | undefined, { items: limit }: Limits): Coercion {
  const coercionAt = () => item;
  const coerce: CoerceFn = (input, run) => {
    if (Array.isArray(input)) return copyArray(input, run, coercionAt);
    if (isSet(input)) return toSet(input, item, run);
    return isMap(input) ? copyKeyed(input, run, coercionAt) : input;
  };
  return { kind: 'items', item, limit, coerce, defers: false, reach: reachOf([item]) };
}

/** Copies a plain object or a Map, and coerces each value. */
export function recordCoercion(item: Coercion | undefined): Coercion {
  const coerce: CoerceFn = (given, run) => {
    const input = recordFromForm(given, run);
    return isKeyed(input) ? copyKeyed(input, run, () => item) : input;
  };
  return { kind: 'keys', keys: new Map(), others: item, coerce, defers: false, reach: reachOf([item]) };
}

/** Copies plain data by named keys. An instance of a class is not input, and stays as it is. */
export function keysCoercion(keys: KeysCoercion['keys'], others: KeysCoercion['others']): Coercion {
  const coercionAt = (key: unknown) => (keys.has(String(key)) ? keys.get(String(key)) : others);
  const coerce: CoerceFn = (input, run) => {
    if (Array.isArray(input)) return copyArray(input, run, coercionAt);
    if (isSet(input)) return toSet(input, others || undefined, run);
    return isKeyed(input) ? copyKeyed(input, run, coercionAt) : input;
  };
  return { kind: 'keys', keys, others, coerce, defers: false, reach: reachOf([...keys.values(), others || undefined]) };
}

/** Coerces a container once in a call, however many paths lead to it. */
export function memoizeCoercion(coercion: Coercion): Coercion {
  const coerce: CoerceFn = (input, run) => {
    if (!isObject(input)) return coerceWith(coercion, input, run);
    const copies = run.state(coercion, () => new Map<object, unknown>());
    return memoize(copies, input, () => coerceWith(coercion, input, run));
  };
  return callCoercion(coerce, { reach: coercion.reach });
}
