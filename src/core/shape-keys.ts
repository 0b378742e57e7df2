import { cached } from './cached.js';
import { type Segment, splitPath } from './path.js';
import type { Node, ShapeNode } from './tree.js';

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
    for (const segment of splitPath(written)) key = cached(key.below, segment, () => ({ nodes: [], below: new Map() }));
    key.nodes.push(node);
  }
  return top.below;
}
