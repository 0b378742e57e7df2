import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import { isString } from '../core/options.js';
import type { LinkedPath } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { defineKey, isPlainObject, kindOf } from '../core/values.js';
import { below, quoteName, ROOT, refuse } from './error.js';
import {
  checkItemLimit,
  FORMAT,
  fillOrder,
  type GraphNode,
  MAX_BIGINT_DIGITS,
  mapKey,
  TOO_MANY_DIGITS,
  VERSION,
} from './format.js';
import type { Registry } from './registry.js';
import { createBlankFactory, restore } from './restore.js';
import { isIndex } from './state.js';

/** A node of the serialized graph, with the value that is created from it. */
export interface DeserializedNode extends GraphNode {
  readonly index: number;
  /** The node that refers to it on the shortest path from the root. */
  readonly holder: DeserializedNode | undefined;
  value: unknown;
  fill: (() => void) | undefined;
}

export interface Graph {
  readonly root: unknown;
  /** The nodes in breadth-first order. */
  readonly nodes: readonly DeserializedNode[];
}

/** A primitive, or a node whose value is set before its parent is filled. */
type ValueRef = { readonly value: unknown };

const LAST_INDEX = 2 ** 32 - 2;

function parseEnvelope(text: unknown): { root: unknown; nodes: unknown[] } {
  if (!isString(text)) refuse(ROOT, `Expected the text that serialize() gives, not ${kindOf(text)}.`);
  let envelope: unknown;
  try {
    envelope = JSON.parse(text);
  } catch (cause) {
    refuse(ROOT, 'The text is not JSON. It may have been cut short.', { cause });
  }
  if (!isPlainObject(envelope) || envelope.format !== FORMAT) {
    refuse(ROOT, `The text does not come from serialize(): it lacks "format": "${FORMAT}".`);
  }
  const { version, root, nodes } = envelope;
  if (version !== VERSION) {
    const found = typeof version === 'number' ? `version ${version}` : 'no version number';
    refuse(ROOT, `The text has ${found}, and this release reads version ${VERSION}.`);
  }
  if (root === undefined || !Array.isArray(nodes)) refuse(ROOT, 'The text is damaged: it lacks "root" or "nodes".');
  return { root, nodes };
}

/** Creates a sparse array without allocating its holes. V8 allocates every slot unless a very large index was set. */
function sparseArray(length: number): unknown[] {
  const array: unknown[] = [];
  array[LAST_INDEX] = undefined;
  array.length = length;
  return array;
}

/** Creates the value of a node without references, or returns `undefined` if the node is malformed. */
function readLeaf(tag: unknown, parts: readonly unknown[]): object | undefined {
  const [first, second] = parts;
  if (parts.length !== (tag === 'regexp' ? 2 : 1)) return undefined;
  if (tag === 'date' && first === null) return new Date(Number.NaN);
  if (!isString(first)) return undefined;
  try {
    if (tag === 'date') return new Date(first).toJSON() === first ? new Date(first) : undefined;
    if (tag === 'regexp') return isString(second) ? new RegExp(first, second) : undefined;
    if (tag !== 'bytes') return undefined;
    const binary = atob(first);
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  } catch {
    return undefined;
  }
}

const isPair = (entry: unknown): entry is [unknown, unknown] => Array.isArray(entry) && entry.length === 2;

function isSparse(parts: unknown[]): parts is [length: number, items: object] {
  const [length, items] = parts as [number, unknown];
  const isLength = Number.isInteger(length) && length >= 0 && length <= LAST_INDEX + 1;
  const isInRange = (key: string) => isIndex(key) && Number(key) < length;
  return parts.length === 2 && isLength && isPlainObject(items) && Object.keys(items).every(isInRange);
}

/** Creates an empty value for each node, breadth first, and then fills the values. This avoids recursion. */
class GraphReader {
  private readonly nodes: DeserializedNode[] = [];
  private readonly byIndex: (DeserializedNode | undefined)[];
  private readonly createBlank = createBlankFactory();

  constructor(
    private readonly table: unknown[],
    private readonly registry: Registry,
    private readonly limits: Limits,
  ) {
    this.byIndex = table.map(() => undefined);
  }

  read(stored: unknown): Graph {
    const root = this.readValue(stored, undefined, ROOT);
    const { nodes, table } = this;
    // The loop appends to `nodes` while it iterates.
    for (const node of nodes) {
      this.createValue(node);
      // Most nodes of a large graph are leaves, and finishing them here frees their memory early.
      table[node.index] = null;
      if (node.links.length) continue;
      node.fill?.();
      node.fill = undefined;
    }
    if (nodes.length < table.length) refuse(ROOT, 'The text is damaged: it has nodes that nothing refers to.');
    const [first] = nodes;
    for (const node of first ? fillOrder(first, this.limits) : []) node.fill?.();
    return { root: root.value, nodes };
  }

  private readValue(stored: unknown, holder: DeserializedNode | undefined, path: LinkedPath): ValueRef {
    if (stored === null || isString(stored) || typeof stored === 'boolean' || Number.isFinite(stored))
      return { value: stored };
    const [tag, text] = Array.isArray(stored) && stored.length <= 2 ? stored : [];
    if (typeof tag === 'number' && text === undefined) return this.nodeAt(tag, holder, path);
    if (tag === 'undefined' && text === undefined) return { value: undefined };
    if (tag === 'number' && ['NaN', 'Infinity', '-Infinity', '-0'].includes(text)) return { value: Number(text) };
    if (tag === 'bigint' && isString(text) && /^-?\d+$/.test(text)) {
      return text.length - Number(text[0] === '-') > MAX_BIGINT_DIGITS
        ? refuse(path, TOO_MANY_DIGITS)
        : { value: BigInt(text) };
    }
    return refuse(path, 'The text is damaged: this is no stored value.');
  }

  private nodeAt(index: number, holder: DeserializedNode | undefined, path: LinkedPath): DeserializedNode {
    let node = this.byIndex[index];
    if (!node) {
      if (this.table[index] === undefined) refuse(path, `The text is damaged: there is no node ${index}.`);
      node = { index, holder, path, links: [], isTyped: false, holes: 0, value: undefined, fill: undefined };
      this.byIndex[index] = node;
      this.nodes.push(node);
    }
    holder?.links.push(node);
    return node;
  }

  private createValue(node: DeserializedNode): void {
    const { path, index } = node;
    const stored = this.table[index];
    const [tag, ...parts] = Array.isArray(stored) ? stored : [];
    const [first, second] = parts;
    const only = parts.length === 1 ? first : undefined;
    const isNamed = parts.length === 2 && isString(first);
    if (Array.isArray(only)) checkItemLimit(only.length, this.limits, path);

    if (tag === 'class' && isNamed && isPlainObject(second)) this.readInstance(node, first, second);
    else if (tag === 'type' && isNamed) this.readTyped(node, first, second);
    else if (tag === 'object' && isPlainObject(only)) this.readKeyed(node, {}, this.readEntries(node, only));
    else if (tag === 'bare' && isPlainObject(only))
      this.readKeyed(node, Object.create(null), this.readEntries(node, only));
    else if (tag === 'array' && Array.isArray(only)) this.readList(node, [], only);
    else if (tag === 'set' && Array.isArray(only)) this.readList(node, new Set(), only);
    else if (tag === 'map' && Array.isArray(only) && only.every(isPair)) this.readMap(node, only);
    else if (tag === 'sparse' && isSparse(parts)) this.readSparse(node, ...parts);
    else node.value = readLeaf(tag, parts) ?? refuse(path, `The text is damaged: node ${index} is malformed.`);
  }

  private readEntries(
    node: DeserializedNode,
    record: object,
    toKey: (key: string) => string | number = String,
  ): [string, ValueRef][] {
    const entries = Object.entries(record);
    checkItemLimit(entries.length, this.limits, node.path);
    return entries.map(([key, stored]) => [key, this.readValue(stored, node, below(node.path, toKey(key)))]);
  }

  private readKeyed(node: DeserializedNode, target: object, entries: readonly [string, ValueRef][]): void {
    node.value = target;
    node.fill = () => {
      for (const [key, { value }] of entries) defineKey(target, key, value);
    };
  }

  private readSparse(node: DeserializedNode, length: number, record: object): void {
    checkItemLimit(length, this.limits, node.path);
    const entries = this.readEntries(node, record, Number);
    node.holes = length - entries.length;
    this.readKeyed(node, sparseArray(length), entries);
  }

  private readList(node: DeserializedNode, target: unknown[] | Set<unknown>, stored: readonly unknown[]): void {
    const items = stored.map((item, index) => this.readValue(item, node, below(node.path, index)));
    node.value = target;
    node.fill = () => {
      for (const { value } of items) Array.isArray(target) ? target.push(value) : target.add(value);
    };
  }

  private readMap(node: DeserializedNode, stored: readonly [unknown, unknown][]): void {
    const map = new Map<unknown, unknown>();
    const pairs = stored.map(([storedKey, value], index) => {
      const key = this.readValue(storedKey, node, below(node.path, index));
      return [
        key,
        this.readValue(value, node, below(node.path, 'links' in key ? index : mapKey(key.value, index))),
      ] as const;
    });
    node.value = map;
    node.fill = () => {
      for (const [key, item] of pairs) map.set(key.value, item.value);
    };
  }

  private readInstance(node: DeserializedNode, name: string, record: object): void {
    const blank = this.createBlank(lookUpRegistered(this.registry.classes, name, 'classes', node.path), node.path);
    const entries = this.readEntries(node, record);
    node.value = blank.instance;
    node.fill = () =>
      restore(
        blank,
        entries.map(([key, { value }]) => [key, value]),
        node.path,
      );
  }

  private readTyped(node: DeserializedNode, name: string, stored: unknown): void {
    const type = lookUpRegistered(this.registry.types, name, 'types', node.path);
    const data = this.readValue(stored, node, node.path);
    node.isTyped = true;
    node.fill = () => {
      try {
        node.value = type.deserialize(data.value);
      } catch (cause) {
        refuse(node.path, `The type ${quoteName(name)} refused its stored data.`, { cause });
      }
      if (node.value instanceof Promise) throw new DefinitionError(`The type ${quoteName(name)} cannot be async.`);
    };
  }
}

function lookUpRegistered<T>(table: ReadonlyMap<string, T>, name: string, option: string, path: LinkedPath): T {
  return table.get(name) ?? refuse(path, `${quoteName(name)} is not in "${option}".${suggest(name, table.keys())}`);
}

/** Creates the object graph from serialized text, without validating it. */
export function readGraph(text: unknown, registry: Registry, limits: Limits): Graph {
  const { root, nodes } = parseEnvelope(text);
  return new GraphReader(nodes, registry, limits).read(root);
}
