import { DefinitionError } from '../core/errors.js';
import type { Items } from '../core/items.js';
import { itemsOf, pathKey } from '../core/items.js';
import { memoize } from '../core/memoize.js';
import type { AnyCollection, Keyed } from '../core/values.js';
import { countOf, isMap, isPlainObject, isSet } from '../core/values.js';
import { MAP } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import type { DeferralReason } from '../runtime/deferred.js';
import { Deferred } from '../runtime/deferred.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import type { CoerceFn, Coercion } from './coercion.js';
import { callCoercion, reachOf } from './coercion.js';
import { coerceWith } from './compiler.js';
import { recordFromForm } from './form-lists.js';

// `SetOf` and `MapOf` make their collections from what JSON and forms have: arrays and plain objects.

const noSources = (): Map<unknown, Items> => new Map();
const noDeferredKeys = (): Map<unknown, Map<unknown, Deferred>> => new Map();

/** The items of a container. A Set that `parse` has made is validated as it was sent, so each item has its own index. */
export function itemsAsSent(container: AnyCollection | Keyed, run: Run): Items {
  return (container instanceof Set && run.knownState(noSources)?.get(container)) || itemsOf(container);
}

/** Makes a Set of the coerced items. */
export function toSet(given: Iterable<unknown>, coercion: Coercion | undefined, run: Run): Set<unknown> {
  const set = new Set<unknown>();
  const [values, keys]: [unknown[], number[]] = [[], []];
  let unfinished = 0;
  let count = 0;
  for (const item of given) {
    const result = coerceWith(coercion, item, run);
    // Only an array has indexes of its own. The items of a Set are counted as they are in the copy.
    const index = Array.isArray(given) ? count : keys.length;
    count++;
    if (!(result instanceof Deferred) && set.has(result)) continue;
    const at = keys.push(index) - 1;
    values.push(result instanceof Deferred ? result.value : result);
    if (!(result instanceof Deferred)) {
      set.add(result);
      continue;
    }
    unfinished++;
    run.defer(set, index, result, (value) => {
      values[at] = value;
      // The items keep their order only if the Set is filled anew, which is done once the last of them is there.
      if (--unfinished > 0) return;
      set.clear();
      for (const each of values) set.add(each);
    });
  }
  if (unfinished) for (const each of values) set.add(each);
  if (set.size < count || unfinished) run.state(noSources, noSources).set(set, { values, keys });
  return set;
}

/** Makes a Set from an array, or copies a Set. */
export function setCoercion(item: Coercion | undefined): Coercion {
  const coerce: CoerceFn = (input, run) => {
    if (!Array.isArray(input) && !isSet(input)) return input;
    return countOf(input) > run.settings.limits.items ? input : toSet(input, item, run);
  };
  return callCoercion(coerce, { reach: reachOf([item]) });
}

/** The key of this field of a Map, if coercion has deferred it. */
export const deferredKeyAt = ({ run, container, key }: FieldContext): Deferred | undefined =>
  run.knownState(noDeferredKeys)?.get(container)?.get(key);

const duplicate = (): DeferralReason => ({ kind: 'failed', spec: { ...issueSpec(MAP), variant: 'duplicate' } });

/** Coerces the keys of a record. One that fails, or that would replace an earlier entry, stays as it is and is deferred. */
function coerceKeys(given: readonly unknown[], coercion: Coercion, run: Run): unknown[] {
  const [sent, taken] = [new Set(given), new Set<unknown>()];
  return given.map((key) => {
    const waiting = run.pending?.length;
    const result = coerceWith(coercion, key, run);
    if (run.pending?.length !== waiting)
      throw new DefinitionError('The keys of a MapOf cannot have an async Transform.');
    if (result instanceof Deferred) return new Deferred(key, result.reason);
    if (taken.has(result) || (result !== key && sent.has(result))) return new Deferred(key, duplicate());
    taken.add(result);
    return result;
  });
}

/** Makes a Map from a plain object, or copies a Map. */
export function mapCoercion(ofKey: Coercion | undefined, ofValue: Coercion | undefined): Coercion {
  const coerce: CoerceFn = (given, run) => {
    const input = recordFromForm(given, run);
    if (!isPlainObject(input) && !isMap(input)) return input;
    const { keys: sent = [], values } = itemsOf(input);
    const results = ofKey ? coerceKeys(sent, ofKey, run) : sent;
    const keys = results.map((key) => (key instanceof Deferred ? key.value : key));
    const map = new Map<unknown, unknown>();
    for (const [index, key] of results.entries()) {
      const at = pathKey({ values, keys }, index);
      const value = coerceWith(ofValue, values[index], run);
      map.set(keys[index], value instanceof Deferred ? value.value : value);
      if (value instanceof Deferred) run.defer(map, at, value, (final) => map.set(keys[index], final));
      if (!(key instanceof Deferred)) continue;
      // Compiled code then knows that the Map is not finished.
      run.deferred ??= new Map();
      memoize(run.state(noDeferredKeys, noDeferredKeys), map, () => new Map()).set(at, key);
      key.store = (final) => {
        const held = map.get(keys[index]);
        map.delete(keys[index]);
        keys[index] = final;
        map.set(final, held);
      };
    }
    return map;
  };
  return callCoercion(coerce, { reach: reachOf([ofKey, ofValue]) });
}
