import type { Limits } from '../core/limits.js';
import { memoize } from '../core/memoize.js';
import { checkOptions, isFunction } from '../core/options.js';
import type { LinkedPath } from '../core/path.js';
import { type Class, isObject, isPlainObject } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { findDescriptor } from '../metadata/model-metadata.js';
import { setupOf } from '../plan/setup.js';
import { below, ROOT, refuse } from './error.js';
import {
  checkItemLimit,
  FORMAT,
  fillOrder,
  type GraphNode,
  MAX_BIGINT_DIGITS,
  mapKey,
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

interface PendingNode extends GraphNode {
  readonly value: unknown;
  readonly index: number;
  /** The type that produced this data. It is skipped, or a type that returns its own kind would loop forever. */
  readonly sourceType: StoredType | undefined;
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let offset = 0; offset < bytes.length; offset += 8192)
    binary += String.fromCharCode(...bytes.subarray(offset, offset + 8192));
  return btoa(binary);
}

/** Writes a graph as a table of nodes, breadth first. */
class GraphWriter {
  private readonly pending = new Map<unknown, PendingNode>();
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
    // The loop adds to `pending` while it iterates.
    for (const node of this.pending.values()) nodes.push(this.node(node));
    const first = this.pending.get(value);
    if (first) fillOrder(first, this.limits);
    return JSON.stringify({ format: FORMAT, version: VERSION, root, nodes });
  }

  private value(
    value: unknown,
    parent: PendingNode | undefined,
    path: LinkedPath,
    sourceType?: StoredType,
  ): StoredValue {
    if (value === undefined) return ['undefined'];
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return ['number', '-0'];
      return Number.isFinite(value) ? value : ['number', String(value)];
    }
    if (typeof value === 'bigint') {
      const digits = String(value);
      return digits.length - Number(value < 0) > MAX_BIGINT_DIGITS ? refuse(path, TOO_MANY_DIGITS) : ['bigint', digits];
    }
    const index = this.pending.size;
    const node = memoize(this.pending, value, () => ({
      value,
      index,
      sourceType,
      path,
      links: [],
      isTyped: false,
      holes: 0,
    }));
    parent?.links.push(node);
    return [node.index];
  }

  private node(node: PendingNode): unknown[] {
    const { value, path } = node;
    const type = this.types.find((candidate) => candidate !== node.sourceType && candidate.test(value));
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

  private instance(instance: object, node: PendingNode): object {
    const entries = this.state.ofInstance(instance, node.path);
    for (const [key, value] of entries) {
      const inherited = key === '__proto__' ? undefined : findDescriptor(Object.getPrototypeOf(instance), key);
      if (!holdsState(inherited) && typeof value !== 'function') {
        refuse(below(node.path, key), 'A key that hides a method or a getter cannot be restored. Use "filter".');
      }
    }
    return this.record(entries, node);
  }

  private record(entries: readonly Entry[], node: PendingNode): object {
    checkItemLimit(entries.length, this.limits, node.path);
    return Object.fromEntries(entries.map(([key, value]) => [key, this.value(value, node, below(node.path, key))]));
  }

  private builtIn(value: object, node: PendingNode): unknown[] | undefined {
    const { path } = node;
    const model = classOf(value);
    const item = (child: unknown, key: string | number) => this.value(child, node, below(path, key));
    // Compare by name, because another realm, such as a test runner's or a frame's, has its own Map and Date.
    const kind = memoize(this.builtIns, model, () => (isFunction(model) && isBuiltIn(model) ? model.name : ''));
    if (kind === 'Uint8Array') return ['bytes', toBase64(value as Uint8Array)];
    if (kind === 'Array') return this.array(value as unknown[], node);
    if (!['Date', 'RegExp', 'Set', 'Map'].includes(kind)) return undefined;
    this.state.refuseExtras(value, enumerableKeys(value), path);
    if (kind === 'Date') return ['date', (value as Date).toJSON()];
    if (kind === 'RegExp') return ['regexp', (value as RegExp).source, (value as RegExp).flags];
    checkItemLimit((value as Set<unknown>).size, this.limits, path);
    if (kind === 'Set') return ['set', Array.from(value as Set<unknown>, item)];
    const pair = ([key, child]: [unknown, unknown], index: number) => [
      item(key, index),
      item(child, mapKey(key, index)),
    ];
    return ['map', Array.from(value as Map<unknown, unknown>, pair)];
  }

  private array(array: readonly unknown[], node: PendingNode): unknown[] {
    const { path } = node;
    checkItemLimit(array.length, this.limits, path);
    const indexes = this.state.indexesOf(array, path);
    const item = (index: number) => this.value(array[index], node, below(path, index));
    node.holes = array.length - indexes.length;
    if (!node.holes) return ['array', indexes.map(item)];
    return ['sparse', array.length, Object.fromEntries(indexes.map((index) => [index, item(index)]))];
  }
}

/**
 * Writes a value as JSON text that keeps classes, cycles, shared references and the built-in types that JSON lacks.
 * Throws a `SerializationError` for a value that could not be restored. It does not validate.
 *
 * @example
 * serialize(order, { classes: [Order, { name: 'line', class: OrderLine }] });
 */
export function serialize(value: unknown, options: SerializeOptions = {}): string {
  checkOptions(options, { ...REGISTRY_OPTIONS, filter: isFunction });
  return new GraphWriter(registryOf(options), new StateReader(options.filter), setupOf().settings.limits).write(value);
}
