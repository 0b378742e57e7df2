import { childrenOf } from './kinds.js';
import type { Node } from './nodes.js';

/** Decides about one constraint. `inBranch` says that a `When` encloses it. */
type Keeps = (node: Node, inBranch: boolean) => boolean;

function filterNode(node: Node, keeps: Keeps, isActive: (node: Node) => boolean, inBranch: boolean): Node | undefined {
  if (!isActive(node)) return undefined;
  const inner = (child: Node | undefined, branches = inBranch) => child && filterNode(child, keeps, isActive, branches);
  if (node.kind === 'logic' && node.op === 'and') {
    const operands = node.operands.flatMap((operand) => inner(operand) ?? []);
    return operands.length ? { ...node, operands } : undefined;
  }
  if (node.kind === 'texts') {
    const operand = inner(node.operand);
    return operand && { ...node, operand };
  }
  if (node.kind === 'when') {
    const [consequent, otherwise] = [inner(node.consequent, true), inner(node.otherwise, true)];
    return consequent || otherwise ? { ...node, consequent, otherwise } : undefined;
  }
  return keeps(node, inBranch) ? node : undefined;
}

/** A copy of a list with only some of the constraints that it applies, directly or through a `When`. */
export function filterLeaves(nodes: readonly Node[], keeps: Keeps, isActive = (_: Node) => true): Node[] {
  return nodes.flatMap((node) => filterNode(node, keeps, isActive, false) ?? []);
}

/** What is left of a list if only its active `Mandatory` constraints count, each under its `When` if it has one. */
export const mandatoryParts = (nodes: readonly Node[], isActive: (node: Node) => boolean): Node[] =>
  filterLeaves(nodes, ({ kind }) => kind === 'mandatory', isActive);

/** The constraints that are active and always apply. One that the groups leave out counts as not written. */
export function alwaysApplying(nodes: readonly Node[], isActive: (node: Node) => boolean): Node[] {
  return nodes.filter(isActive).flatMap((node) => [node, ...alwaysApplying(childrenOf(node, 'all'), isActive)]);
}
