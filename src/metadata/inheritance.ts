import { alwaysApplying, filterLeaves, mandatoryParts } from '../tree/filter.js';
import type { Node } from '../tree/nodes.js';

/** What one class says of a member: its constraints, that `partial` was applied to it, or that `merge` has made it. */
export type Layer = readonly Node[] | 'partial' | MergedLayer;

interface MergedLayer {
  /** The layers of each of the classes that `merge` has joined. */
  readonly merged: readonly (readonly Layer[])[];
  /** Works out what they say together. The layer carries it, so that only a bundle with `merge` has it. */
  readonly join: (sides: readonly Inherited[], isActive: IsActive) => Inherited;
}

/** Whether the call's groups let a constraint run. */
export type IsActive = (node: Node) => boolean;

/** The constraints of a member, or of a class itself, once all its layers are applied. */
export interface Inherited {
  readonly nodes: Node[];
  /** It comes from a class made by `partial`, and is skipped while it is `undefined`. */
  readonly partial: boolean;
}

/** The `Optional({ null: false })` that `partial` amounts to. */
const MAY_BE_UNDEFINED: Node = { kind: 'optional', undefined: true, null: false, blank: false, options: {} };

const isPresence = ({ kind }: Node): boolean => kind === 'mandatory' || kind === 'optional';
const isMandatory = ({ kind }: Node): boolean => kind === 'mandatory';

function addLayer({ nodes, partial }: Inherited, layer: Layer, isActive: IsActive): Inherited {
  if (layer === 'partial') return { nodes, partial: true };
  if ('merged' in layer) {
    const sides = layer.merged.map((layers) => inherit(layers, isActive));
    return layer.join(sides, isActive);
  }
  const own = alwaysApplying(layer, isActive);
  if (own.some(({ kind }) => kind === 'override')) return { nodes: [...layer], partial: false };
  if (own.some(isPresence)) {
    // An `Optional` in a branch of a `When` is about that branch alone, so it stays.
    const isReplaced = (node: Node, inBranch: boolean) => (inBranch ? isMandatory(node) : isPresence(node));
    const kept = filterLeaves(nodes, (node, inBranch) => !isReplaced(node, inBranch));
    const isRequired = own.some(isMandatory);
    return stayingPartial([...kept], layer, partial && !isRequired, isActive);
  }
  return stayingPartial(nodes, layer, partial, isActive);
}

/** A `Mandatory` under a `When` must see a missing value, so for such a member `partial` becomes an `Optional`. */
function stayingPartial(inherited: Node[], layer: readonly Node[], partial: boolean, isActive: IsActive): Inherited {
  if (!partial || !mandatoryParts(layer, isActive).length) return { nodes: [...inherited, ...layer], partial };
  return {
    nodes: [...filterLeaves(inherited, (node) => !isMandatory(node)), MAY_BE_UNDEFINED, ...layer],
    partial: false,
  };
}

/** Applies what a class and its parents say of one member, the furthest parent first. */
export function inherit(layers: readonly Layer[], isActive: IsActive): Inherited {
  return layers.reduce<Inherited>((sofar, layer) => addLayer(sofar, layer, isActive), { nodes: [], partial: false });
}
