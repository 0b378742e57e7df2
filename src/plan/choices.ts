import { childrenOf, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import { flatten, withInheritedOptions } from './flatten.js';
import type { Planner } from './scope.js';

/**
 * Returns the constraints that determine how a value is coerced, with every AND flattened. A `Type`, a `Transform` or a
 * choice counts only if the call's groups include it. A model or container always counts, so that `parse` returns the
 * same structure for any groups.
 */
export function coercionNodes(nodes: readonly Node[], planner: Planner, active = true): Node[] {
  return nodes.flatMap((node) => {
    const isActive = active && planner.isActive(node);
    if (node.kind === 'expression') return isActive ? flatten([node], planner) : [];
    const operands = childrenOf(node, 'all').map((operand) => withInheritedOptions(operand, node.options));
    if (operands.length) return coercionNodes(operands, planner, isActive);
    return isActive || !(traitsOf(node).parsing === 'coerce' || childrenOf(node, 'branch').length) ? [node] : [];
  });
}

/** Whether a node is or always applies a choice: alternatives or branches, some of which change their input. */
export function hasChoice(node: Node, planner: Planner): boolean {
  const changesInput = (branch: Node): boolean =>
    coercionNodes([branch], planner).some((part) => traitsOf(part).parsing || isChoice(part));
  const isChoice = (part: Node): boolean => childrenOf(part, 'branch').some(changesInput);
  return coercionNodes([node], planner).some(isChoice);
}

/** Whether coercing input by these constraints can give a `Deferred`. */
export const mayDefer = (nodes: readonly Node[], planner: Planner): boolean =>
  coercionNodes(nodes, planner).some((node) => traitsOf(node).parsing === 'coerce' || hasChoice(node, planner));
