import type { Limits } from '../core/limits.js';
import { memoize } from '../core/memoize.js';
import { checkOptions, isFunction } from '../core/options.js';
import type { LinkedPath } from '../core/path.js';
import { type Class, isObject, isPlainObject } from '../core/values.js';
import { classOf, findDescriptor } from '../metadata/model-metadata.js';
import { setupOf } from '../plan/setup.js';
import { below, ROOT, refuse } from './error.js';
import {
  buildOrder,
  FORMAT,
  type Linked,
  MOST_DIGITS,
  mapKey,
  requireFew,
  type StoredValue,
  TOO_MANY_DIGITS,
  VERSION,
} from './format.js';
import {
  isBuiltIn,
  REGISTRY_OPTIONS,
  type Registry,
  type RegistryOptions,
  registryOf,
  type StoredType,
} from './registry.js';
import { type Entry, enumerableKeys, type FilterOptions, holdsState, StateReader } from './state.js';

/** The options of `serialize`. */
export interface SerializeOptions extends RegistryOptions, FilterOptions {}

interface Pending extends Linked {
  readonly value: unknown;
  readonly index: number;
  /** The type whose data this is. It is not asked again, or one that returns its own kind would never end. */
  readonly writer: StoredType | undefined;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** Writes a graph as a table of nodes, breadth first. */
class Writer {
  private readonly pending = new Map<unknown, Pending>();
  private readonly builtIns = new Map<Class, string>();
  private readonly types: readonly StoredType[];

  constructor(
    private readonly registry: Registry,
    private readonly state: StateReader,
    private readonly limits: Limits,
  ) {
    this.types = [...new Set(registry.types.values())];
  }

  write(value: unknown): string {
    const root = this.value(value, undefined, ROOT);
    const nodes: unknown[] = [];
    // The loop adds to the Map that it walks.
    for (const node of this.pending.values()) nodes.push(this.node(node));
    const first = this.pending.get(value);
    if (first) buildOrder(first, this.limits);
    return JSON.stringify({ format: FORMAT, version: VERSION, root, nodes });
  }

  private value(value: unknown, holder: Pending | undefined, path: LinkedPath, writer?: StoredType): StoredValue {
    if (value === undefined) return ['undefined'];
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'bigint') {
      const digits = String(value);
      return digits.length - Number(value < 0) > MOST_DIGITS ? refuse(path, TOO_MANY_DIGITS) : ['bigint', digits];
    }
    const index = this.pending.size;
    const node = memoize(this.pending, value, () => ({
      value,
      index,
      writer,
      path,
      links: [],
      isTyped: false,
      holes: 0,
    }));
    holder?.links.push(node);
    return [node.index];
  }

  private node(node: Pending): unknown[] {
    const { value, path } = node;
    const type = this.types.find((candidate) => candidate !== node.writer && candidate.test(value));
    if (type) {
      node.isTyped = true;
      return ['type', type.name, this.value(type.serialize(value), node, path, type)];
    }
    if (!isObject(value)) refuse(path, `A ${typeof value} cannot be stored. Use "filter" or "types".`);
    const model = classOf(value);
    const name = this.registry.names.get(model);
    if (name !== undefined && model !== Object) return ['class', name, this.instance(value, node)];
    if (isPlainObject(value)) {
      return [Object.getPrototypeOf(value) ? 'object' : 'bare', this.record(this.state.ofKeys(value, path), node)];
    }
    const stored = this.builtIn(value, node);
    if (stored) return stored;
    const what = model?.name ? `The class ${model.name}` : "The value's class";
    return refuse(path, `${what} is not listed. Add it to "classes" or "types", or use "filter".`);
  }

  private instance(instance: object, node: Pending): object {
    const entries = this.state.ofInstance(instance, node.path);
    for (const [key, value] of entries) {
      const inherited = key === '__proto__' ? undefined : findDescriptor(Object.getPrototypeOf(instance), key);
      if (!holdsState(inherited) && typeof value !== 'function') {
        refuse(below(node.path, key), 'A key that hides a method or a getter cannot be restored. Use "filter".');
      }
    }
    return this.record(entries, node);
  }

  private record(entries: readonly Entry[], node: Pending): object {
    requireFew(entries.length, this.limits, node.path);
    return Object.fromEntries(entries.map(([key, value]) => [key, this.value(value, node, below(node.path, key))]));
  }

  private builtIn(value: object, node: Pending): unknown[] | undefined {
    const { path } = node;
    const model = classOf(value);
    const item = (held: unknown, key: string | number) => this.value(held, node, below(path, key));
    // By name, since a test runner or a frame has a Map and a Date of its own.
    const kind = memoize(this.builtIns, model, () => (isFunction(model) && isBuiltIn(model) ? model.name : ''));
    if (kind === 'Uint8Array') return ['bytes', toBase64(value as Uint8Array)];
    if (kind === 'Array') return this.array(value as unknown[], node);
    if (!['Date', 'RegExp', 'Set', 'Map'].includes(kind)) return undefined;
    this.state.refuseExtras(value, enumerableKeys(value), path);
    if (kind === 'Date') return ['date', (value as Date).toJSON()];
    if (kind === 'RegExp') return ['regexp', (value as RegExp).source, (value as RegExp).flags];
    requireFew((value as Set<unknown>).size, this.limits, path);
    if (kind === 'Set') return ['set', Array.from(value as Set<unknown>, item)];
    const pair = ([key, held]: [unknown, unknown], index: number) => [item(key, index), item(held, mapKey(key, index))];
    return ['map', Array.from(value as Map<unknown, unknown>, pair)];
  }

  private array(array: readonly unknown[], node: Pending): unknown[] {
    const { path } = node;
    requireFew(array.length, this.limits, path);
    const indexes = this.state.indexesOf(array, path);
    const item = (index: number) => this.value(array[index], node, below(path, index));
    node.holes = array.length - indexes.length;
    if (!node.holes) return ['array', indexes.map(item)];
    return ['sparse', array.length, Object.fromEntries(indexes.map((index) => [index, item(index)]))];
  }
}

/**
 * Writes a value as JSON text that keeps classes, cycles, shared references and the built-in kinds that JSON lacks.
 * What cannot be restored is a `SerializationError`. It does not validate.
 *
 * @example
 * serialize(order, { classes: [Order, { name: 'line', class: OrderLine }] });
 */
export function serialize(value: unknown, options: SerializeOptions = {}): string {
  checkOptions(options, { ...REGISTRY_OPTIONS, filter: isFunction });
  return new Writer(registryOf(options), new StateReader(options.filter), setupOf().settings.limits).write(value);
}
