import type { Limits } from '../core/limits.js';
import { checkOptions, isFunction } from '../core/options.js';
import type { LinkedPath } from '../core/path.js';
import { isObject, isPlainObject, kindOf } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { styledKey } from '../metadata/key-style.js';
import type { Planner } from '../plan/scope.js';
import { setupOf } from '../plan/setup.js';
import { below, refuse } from './error.js';
import { Expectation, type ModelExpectation, modelExpectationOf } from './expectation.js';
import { checkItemLimit } from './format.js';
import { enumerableKeys, type FilterOptions, StateReader } from './state.js';

/** A level of `limits.depth` is a model, which may sit in a list in a record. */
const KEYS_PER_LEVEL = 4;

/** Plain data is walked by recursion, here and in `JSON.stringify`, whatever `limits.depth` allows. */
const MAX_KEYS = 1024;

type Scalar = string | number | boolean | null;

/** A value in a container, with what the model expects of it. */
export interface Part {
  readonly key: string | number;
  readonly value: unknown;
  readonly expected: Expectation;
  /** It is a field of a model that `parse` does not copy. */
  readonly isUnread?: boolean;
}

/** One level of a value, in the terms of JSON. */
type Unpacked =
  | { readonly kind: 'scalar'; readonly value: Scalar }
  | { readonly kind: 'list' | 'record'; readonly parts: readonly Part[] };

/** The maximum length of a path in plain data or a row. */
export const maxKeys = ({ depth }: Limits): number => Math.min(depth * KEYS_PER_LEVEL, MAX_KEYS);

const isMissing = (item: unknown): boolean => item === undefined;

const className = (value: object): string => classOf(value)?.name || 'this class';

/** Takes values apart a level at a time, for `toPlain` and `toRow`. */
export class Unpacker {
  readonly limits: Limits;
  /** The expectation for a value without constraints. */
  readonly anything: Expectation;
  private readonly planner: Planner;
  private readonly state: StateReader;
  private readonly enclosing = new Set<unknown>();

  constructor(options: FilterOptions) {
    checkOptions(options, { filter: isFunction });
    const setup = setupOf();
    this.limits = setup.settings.limits;
    this.planner = setup.planner(undefined);
    this.state = new StateReader(options.filter);
    this.anything = new Expectation([], this.planner);
  }

  isModel(value: unknown): boolean {
    return isObject(value) && !isPlainObject(value) && modelExpectationOf(classOf(value), this.planner) !== null;
  }

  /** Enters a container, and throws if it is too deep or circular. A callback would use more stack for each level. */
  enter(container: unknown, path: LinkedPath): void {
    const { enclosing } = this;
    if (enclosing.has(container)) refuse(path, 'A cycle has no plain form. Cut it with "filter", or use serialize().');
    if (enclosing.size >= maxKeys(this.limits)) refuse(path, 'The data is nested too deeply (limits.depth).');
    enclosing.add(container);
  }

  leave(container: unknown): void {
    this.enclosing.delete(container);
  }

  unpack(value: unknown, expected: Expectation, path: LinkedPath): Unpacked {
    if (!isObject(value)) return { kind: 'scalar', value: scalarOf(value, path) };
    if (this.isModel(value)) return { kind: 'record', parts: this.members(value, expected, path) };
    const part = (key: string | number, held: unknown) => ({ key, value: held, expected: expected.at(String(key)) });
    const other: object = value;
    if (Array.isArray(other) || other instanceof Set) {
      return { kind: 'list', parts: this.items(other, path).map((item, index) => part(index, item)) };
    }
    if (other instanceof Map || isPlainObject(other)) {
      const entries = other instanceof Map ? this.entries(other, expected, path) : this.state.ofKeys(other, path);
      checkItemLimit(entries.length, this.limits, path);
      const parts = entries.flatMap(([name, held]) => {
        const own = part(name, held);
        const { key = name, writeOnly } = own.expected.exposure;
        return held === undefined || writeOnly ? [] : { ...own, key };
      });
      return { kind: 'record', parts: withDistinctKeys(parts, path) };
    }
    const { toJSON } = other as { toJSON?: unknown };
    const json = isFunction(toJSON) ? toJSON.call(other) : undefined;
    if (typeof json === 'string' || typeof json === 'number') return { kind: 'scalar', value: scalarOf(json, path) };
    const what =
      other instanceof Date ? 'An invalid Date' : `An instance of ${className(other)}, which is not a model,`;
    return refuse(path, `${what} has no plain form. Use "filter" or serialize().`);
  }

  private members(instance: object, expected: Expectation, path: LinkedPath): Part[] {
    const { members, declared, keys, unknown } = modelExpectationOf(
      classOf(instance),
      this.planner,
    ) as ModelExpectation;
    // The accessor that exposes a `#private` member is as secret as that member.
    const isSecret = (name: string) => declared.get(name)?.writeOnly || declared.get(`#${name}`)?.writeOnly || false;
    const parts = this.state.ofInstance(instance, path, isSecret).flatMap(([name, value]) => {
      const member = declared.get(name);
      // A key that was kept from input is written as it was sent.
      const key = member?.inputKey ?? styledKey(name, unknown === 'keep' ? undefined : keys);
      const own = member && members.get(key);
      const isUnread = !own && unknown !== 'keep' && !expected.isDiscriminator(name);
      // `parse` would reject the whole object for such a key.
      if (value === undefined || (isUnread && unknown === 'reject')) return [];
      return { key, value, expected: own ?? this.anything, isUnread: isUnread || member?.readOnly };
    });
    return withDistinctKeys(parts, path);
  }

  private items(list: readonly unknown[] | ReadonlySet<unknown>, path: LinkedPath): readonly unknown[] {
    const items = Array.isArray(list) ? list : [...list];
    checkItemLimit(items.length, this.limits, path);
    // The first hole ends this search, however long the array claims to be.
    const gap = items.findIndex(isMissing);
    if (gap >= 0) refuse(below(path, gap), 'A list with a hole or an undefined item has no plain form. Use null.');
    if (items === list) this.state.indexesOf(items, path);
    else this.state.refuseExtras(list, enumerableKeys(list), path);
    return items;
  }

  private entries(map: ReadonlyMap<unknown, unknown>, expected: Expectation, path: LinkedPath): [string, unknown][] {
    const { coercesKeys } = expected;
    return Array.from(map, ([key, value]) => {
      if (typeof key === 'string') return [key, value];
      const text = coercesKeys && (key instanceof Date ? key.toJSON() : !isObject(key) && String(scalarOf(key, path)));
      return [text || refuse(path, `A Map with ${kindOf(key)} as a key has no plain form. Use serialize().`), value];
    });
  }
}

/** Throws if two values would be written under one key, since the second would replace the first. */
function withDistinctKeys(parts: Part[], path: LinkedPath): Part[] {
  const keys = new Set<unknown>();
  const repeated = parts.find(({ key }) => keys.size === keys.add(key).size);
  return repeated ? refuse(below(path, repeated.key), 'Two values have this key. Leave one out with "filter".') : parts;
}

function scalarOf(value: unknown, path: LinkedPath): Scalar {
  if (typeof value === 'bigint') return String(value);
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value))
    return value as Scalar;
  const what = typeof value === 'number' || value === undefined ? String(value) : `A ${typeof value}`;
  return refuse(path, `${what} has no plain form. Leave it out with "filter".`);
}
