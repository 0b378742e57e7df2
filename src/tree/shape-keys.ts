import { memoize } from '../core/memoize.js';
import { type Segment, splitPath } from '../core/path.js';
import type { Node, ShapeNode } from './nodes.js';

/** One key of a shape, with the constraints on it and the dotted keys that lead through it. */
export interface ShapeKey {
  readonly nodes: Node[];
  readonly below: ShapeKeys;
}

/** The keys at one level, in the order in which they were first written. */
export type ShapeKeys = Map<Segment, ShapeKey>;

/** Unfolds the dotted keys of one or more shapes into levels. */
export function shapeKeys(shapes: readonly ShapeNode[]): ShapeKeys {
  const top: ShapeKey = { nodes: [], below: new Map() };
  for (const [written, node] of shapes.flatMap((shape) => shape.entries)) {
    let key = top;
    for (const segment of splitPath(written))
      key = memoize(key.below, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(node);
  }
  return top.below;
}

/** Joins two sets of keys, changing the first. */
export function mergeKeys(into: ShapeKeys, from: ShapeKeys): ShapeKeys {
  for (const [segment, { nodes, below }] of from) {
    const key = memoize(into, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(...nodes);
    mergeKeys(key.below, below);
  }
  return into;
}

/** The shapes that these constraints may apply to their own value, in any branch. */
export function shapesWithin(nodes: readonly Node[]): ShapeNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'shape') return [node];
    if (node.kind === 'logic') return shapesWithin(node.operands);
    if (node.kind === 'not') return shapesWithin([node.operand]);
    if (node.kind !== 'when') return [];
    const { test, consequent, otherwise } = node;
    return shapesWithin([...('kind' in test ? [test] : []), consequent, ...(otherwise ? [otherwise] : [])]);
  });
}
