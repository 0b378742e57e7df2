// devalue 6 is not used, for four reasons. Its revivers build an instance from finished data, so a cycle through an
// instance comes back as two instances. It recurses, so deep data overflows the stack in both directions. It rejects a
// `__proto__` key. It has no CommonJS build. This format is a flat table of nodes, which needs no recursion.
import type { Limits } from '../core/limits.js';
import type { LinkedPath } from '../core/path.js';
import { refuse } from './error.js';

export const FORMAT = 'rulebound/graph';
export const VERSION = 1;

/** A JSON primitive, a reference such as `[3]`, or a tagged primitive such as `["bigint", "12"]`. */
export type StoredValue = string | number | boolean | null | [index: number] | [tag: string, text?: string];

/** Bigints are limited because parsing and printing decimal digits takes more than linear time. */
export const MAX_BIGINT_DIGITS = 100_000;

export const TOO_MANY_DIGITS = 'A bigint has at most 100,000 digits.';

/** Throws if a collection has more items than `limits.items` allows. */
export function checkItemLimit(count: number, { items }: Limits, path: LinkedPath): void {
  if (count > items) refuse(path, `The collection has more than ${items} items (limits.items).`);
}

/** The parts of a node that serializing and deserializing both use. */
export interface GraphNode {
  readonly path: LinkedPath;
  /** The nodes that it refers to, once for each reference. */
  readonly links: this[];
  /** Whether one of the `types` creates it from finished data. Any other node is created empty and filled later. */
  isTyped: boolean;
  /** The number of holes in a sparse array. */
  holes: number;
}

/**
 * Sorts the nodes that have links so that each comes after the nodes it refers to, except in a cycle. It throws for a
 * graph that could not be deserialized, so `serialize` calls it too.
 */
export function fillOrder<Node extends GraphNode>(root: Node, { items }: Limits): Node[] {
  const order: Node[] = [];
  const finished = new Map<Node, boolean>();
  const stack: { node: Node; next: number }[] = [];
  let holes = 0;
  const visit = (node: Node, from?: Node) => {
    // Holes take no space in the text, but cost as much as items to validate, so count them at every reference.
    holes += node.holes;
    if (holes > items) refuse(node.path, `The sparse arrays have more than ${items} holes in all (limits.items).`);
    if (!node.links.length) return;
    if (!finished.has(node)) {
      finished.set(node, false);
      stack.push({ node, next: 0 });
    } else if (!finished.get(node) && (node.isTyped || from?.isTyped)) {
      refuse(node.path, 'A value of one of the "types" needs itself to be made. Store its class through "classes".');
    }
  };
  visit(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const link = top.node.links[top.next++];
    if (link) visit(link, top.node);
    else {
      finished.set(top.node, true);
      order.push(top.node);
      stack.pop();
    }
  }
  return order;
}

/** Returns the path key of a Map's value. It matches the key that validation uses in issue paths. */
export const mapKey = (key: unknown, index: number): string | number =>
  typeof key === 'string' || typeof key === 'number' ? key : key === Object(key) ? index : String(key);
