import type { Layer } from '../../../metadata/inheritance.js';
import type { Member } from '../../../metadata/model-metadata.js';
import type { Node } from '../../../tree/nodes.js';
import { isEntryNode } from './entry-nodes.js';

/** All nodes that are written in a layer, whether or not a later one replaces them. */
export function nodesIn(layer: Layer): readonly Node[] {
  if (layer === 'partial') return [];
  return 'merged' in layer ? layer.merged.flat().flatMap(nodesIn) : layer;
}

/** Whether a member has any constraint of ours. */
export const hasOurs = ({ layers }: Member): boolean => layers.flatMap(nodesIn).some((node) => !isEntryNode(node));

export function withoutEntryNodes(layers: readonly Layer[]): Layer[] {
  return layers.map((layer) => {
    if (layer === 'partial') return layer;
    return 'merged' in layer
      ? { ...layer, merged: layer.merged.map(withoutEntryNodes) }
      : layer.filter((node) => !isEntryNode(node));
  });
}
