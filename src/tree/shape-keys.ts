import { memoize } from '../core/memoize.js';
import type { Segment } from '../core/path.js';
import { partsOf, traitsOf, withDescendants } from './kinds.js';
import type { Node } from './nodes.js';

/** One key of a shape, with the constraints on it and the dotted keys that lead through it. */
export interface ShapeKey {
  readonly nodes: Node[];
  readonly below: ShapeKeys;
  /** For a member of a model, the class that it is declared as. */
  readonly declared?: () => unknown;
}

/** The keys at one level, in the order in which they were first written. */
export type ShapeKeys = Map<Segment, ShapeKey>;

/** Groups the constraints that these containers put on their contents into a tree of keys. `*` means every key. */
export function shapeKeys(containers: readonly Node[]): ShapeKeys {
  const top: ShapeKey = { nodes: [], below: new Map() };
  for (const { node, keys } of containers.flatMap(partsOf)) {
    let key = top;
    for (const segment of keys) key = memoize(key.below, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(node);
  }
  return top.below;
}

/** Merges the keys of `from` into `into`, and returns `into`. */
export function mergeKeys(into: ShapeKeys, from: ShapeKeys): ShapeKeys {
  for (const [segment, { nodes, below }] of from) {
    const key = memoize(into, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(...nodes);
    mergeKeys(key.below, below);
  }
  return into;
}

/** The shapes that these constraints may apply to their own value, in any branch. */
export function shapesWithin(nodes: readonly Node[]): Node[] {
  return withDescendants(nodes, 'all', 'branch', 'test').filter((node) => traitsOf(node).expects === 'keys');
}
