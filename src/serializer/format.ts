// The format is our own because devalue 6 cannot do the work: its revivers build an instance from finished data, so a
// cycle through one comes back as two instances; it recurses, and overflows the stack on deep data in both directions;
// it refuses a `__proto__` key; and it has no CommonJS build. A flat table of nodes needs no recursion.
import type { Limits } from '../core/limits.js';
import type { LinkedPath } from '../core/path.js';
import { refuse } from './error.js';

export const FORMAT = 'rulebound/graph';
export const VERSION = 1;

/** A JSON primitive, a reference such as `[3]`, or a tagged primitive such as `["bigint", "12"]`. */
export type StoredValue = string | number | boolean | null | [index: number] | [tag: string, text?: string];

/** Reading or writing decimal digits takes more than linear time. */
export const MOST_DIGITS = 100_000;

export const TOO_MANY_DIGITS = 'A bigint has at most 100,000 digits.';

export function requireFew(count: number, { items }: Limits, path: LinkedPath): void {
  if (count > items) refuse(path, `The collection has more than ${items} items (limits.items).`);
}

/** A node of the table, as far as both directions need to know it. */
export interface Linked {
  readonly path: LinkedPath;
  /** The nodes that it refers to, once for each reference. */
  readonly links: this[];
  /** It is made from its finished data by a type. Any other node exists first, and is filled later. */
  isTyped: boolean;
  /** The gaps in a sparse array. */
  holes: number;
}

/**
 * Orders the nodes that have links so that each comes after those it refers to, except in a cycle. It refuses what could
 * not be read back, so writing calls it too.
 */
export function buildOrder<Node extends Linked>(root: Node, { items }: Limits): Node[] {
  const order: Node[] = [];
  const finished = new Map<Node, boolean>();
  const stack: { node: Node; next: number }[] = [];
  let holes = 0;
  const reach = (node: Node, from?: Node) => {
    // Holes cost the text nothing and the validate as much as items, at every reference.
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
  reach(root);
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const link = top.node.links[top.next++];
    if (link) reach(link, top.node);
    else {
      finished.set(top.node, true);
      order.push(top.node);
      stack.pop();
    }
  }
  return order;
}

/** The key of a Map's value in paths, as the engine gives it. */
export const mapKey = (key: unknown, index: number): string | number =>
  typeof key === 'string' || typeof key === 'number' ? key : key === Object(key) ? index : String(key);
