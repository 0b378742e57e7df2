import { EVERY } from '../core/path.js';
import { isPlainObject } from '../core/values.js';
import type { Planner } from '../plan/scope.js';
import type { Run } from '../runtime/run.js';
import { exposureOf } from '../tree/exposure.js';
import type { ShapeKeys } from '../tree/shape-keys.js';
import type { CoerceFn, Coercion } from './coercion.js';
import { callCoercion } from './coercion.js';
import { coerceWith } from './compiler.js';

const noRefusedKeys = (): Map<unknown, readonly string[]> => new Map();

/** The keys that the input for this copy had, and that its shape has but does not take from input. */
export const refusedKeysOf = (copy: object, run: Run): readonly string[] =>
  run.knownState(noRefusedKeys)?.get(copy) ?? [];

/** Applies the `Key` and `ReadOnly` of a shape's keys to its input, before `copy` coerces that. */
export function withExposure(copy: Coercion, keys: ShapeKeys, planner: Planner): Coercion {
  const names = new Map<string, string>();
  const closed = new Set<string>();
  for (const [name, { nodes }] of keys) {
    const { key, readOnly } = exposureOf(nodes, (node) => planner.isActive(node));
    if (name === EVERY || (key === undefined && !readOnly)) continue;
    closed.add(name);
    if (readOnly) closed.add(key ?? name);
    else names.set(key as string, name);
  }
  if (!closed.size) return copy;
  const isRefused = (key: string) => closed.has(key) && !names.has(key);
  const coerce: CoerceFn = (input, run) => {
    if (!isPlainObject(input)) return coerceWith(copy, input, run);
    const entries = Object.entries(input);
    const taken = entries.filter(([key]) => !isRefused(key)).map(([key, value]) => [names.get(key) ?? key, value]);
    const result = coerceWith(copy, Object.fromEntries(taken), run);
    const refused = entries.flatMap(([key, value]) => (isRefused(key) && value !== undefined ? key : []));
    if (refused.length) run.state(noRefusedKeys, noRefusedKeys).set(result, refused);
    return result;
  };
  return callCoercion(coerce, { reach: copy.reach });
}
