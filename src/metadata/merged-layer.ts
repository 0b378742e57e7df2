import { alwaysApplying, filterLeaves } from '../tree/filter.js';
import { isAnnotation } from '../tree/kinds.js';
import type { Node, OptionalNode } from '../tree/nodes.js';
import type { IsActive, Layer } from './inheritance.js';

// Several classes that `merge` has joined may declare the same member. A value must then satisfy each of them.

/** What one class says of the member, with its own inheritance resolved. */
interface Side {
  readonly nodes: readonly Node[];
  readonly partial: boolean;
}

type Absent = Pick<OptionalNode, 'undefined' | 'null' | 'blank'>;

/** The absent values that skip the constraints of one class. */
function absentFor({ nodes, partial }: Side, isActive: IsActive): Absent {
  const all = alwaysApplying(nodes, isActive);
  const isConditional = all.some((node) => node.kind === 'mandatory' && node.condition);
  const allows = (value: keyof Absent) => isConditional || all.some((node) => node.kind === 'optional' && node[value]);
  return { undefined: partial || allows('undefined'), null: allows('null'), blank: allows('blank') };
}

const isSameList = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => isSameData(item, b[index]));

const isSameData = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (Array.isArray(a) && Array.isArray(b) && isSameList(a, b));

/** What identifies a node that two classes may well have written alike, such as `@is.string()`. */
function signatureOf(node: Node): unknown[] {
  const options = Object.entries(node.options);
  switch (node.kind) {
    case 'rule':
      return [node.rule, node.args, options];
    case 'expression':
      return [node.kind, node.text, options];
    case 'type':
      return [node.kind, node.given ?? node.name, node.localized, options];
    case 'transform':
      return [node.kind, node.transform, options];
    case 'mandatory':
      return [node.kind, node.condition, options];
    case 'logic':
      return [node.op, node.behavior, node.operands.map(signatureOf), options];
    case 'each':
      return [node.kind, signatureOf(node.item), options];
    default:
      return [node];
  }
}

/** Joins lists of constraints. One that an earlier list has too, as from a common parent, is not repeated. */
export function joinConstraints(lists: readonly (readonly Node[])[]): Node[] {
  const joined: Node[] = [];
  for (const list of lists) {
    const known = joined.map(signatureOf);
    joined.push(...list.filter((node) => !known.some((each) => isSameList(each, signatureOf(node)))));
  }
  return joined;
}

/** The constraints of all classes. A value may be absent only where each class lets it be. */
function mergeSides(sides: readonly Side[], isActive: IsActive): { nodes: Node[]; partial: boolean } {
  const constraining = sides.filter(({ nodes }) => !nodes.every(isAnnotation));
  const deciding = constraining.length ? constraining : sides;
  const absents = deciding.map((side) => absentFor(side, isActive));
  const allAllow = (value: keyof Absent) => absents.every((absent) => absent[value]);
  const absent = { undefined: allAllow('undefined'), null: allAllow('null'), blank: allAllow('blank') };
  const partial = deciding.every((side) => side.partial);

  const ownPart = ({ nodes, partial: isPartial }: Side): Node[] => {
    // A partial class lets the member be missing, and it now depends on the other classes whether it may be.
    const dropsMandatory = isPartial && !partial && absent.undefined;
    const isDropped = ({ kind }: Node) => kind === 'optional' || (kind === 'mandatory' && dropsMandatory);
    const kept = filterLeaves(nodes, (node, inBranch) => inBranch || !isDropped(node));
    // A `Mandatory` with a condition lets an absent value skip everything else, which another class forbids.
    const isTooLax = (node: Node) => node.kind === 'mandatory' && !absent.undefined;
    return kept.map((node) => (isTooLax(node) ? ({ ...node, condition: undefined } as Node) : node));
  };
  const nodes = joinConstraints(sides.map(ownPart));
  const needsOptional = absent.null || absent.blank || (absent.undefined && !partial);
  return { nodes: needsOptional ? [{ kind: 'optional', ...absent, options: {} }, ...nodes] : nodes, partial };
}

/** The layer of a member that several classes declare, given the layers of each of them. */
export const mergedLayer = (merged: readonly (readonly Layer[])[]): Layer => ({ merged, join: mergeSides });
