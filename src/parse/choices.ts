import { flatten, inheriting } from '../plan/flatten.js';
import type { Planner } from '../plan/planner.js';
import type { Node } from '../tree/nodes.js';

/** Opens every AND. A conversion counts only if the call's groups ask for it; what builds structure always does. */
export function openUp(nodes: readonly Node[], planner: Planner, active = true): Node[] {
  return nodes.flatMap((node) => {
    const isActive = active && planner.isActive(node);
    if (node.kind === 'logic' && node.op === 'and') {
      return openUp(
        node.operands.map((operand) => inheriting(operand, node.options)),
        planner,
        isActive,
      );
    }
    if (node.kind === 'expression') return isActive ? flatten([node], planner) : [];
    return isActive || !['type', 'transform', 'when', 'logic'].includes(node.kind) ? [node] : [];
  });
}

/** The branches of a node that is a choice. */
function branchesOf(node: Node): readonly Node[] {
  if (node.kind === 'when') return node.otherwise ? [node.consequent, node.otherwise] : [node.consequent];
  return node.kind === 'logic' && node.op !== 'and' && node.op !== 'not' && !node.inline ? node.operands : [];
}

/** Whether a node is, or ANDs, a choice among branches that build. */
export function hasChoice(node: Node, planner: Planner): boolean {
  const builds = (branch: Node): boolean =>
    openUp([branch], planner).some(
      (part) =>
        ['type', 'transform', 'variant', 'shape', 'each', 'entries'].includes(part.kind) ||
        (part.kind === 'valid' && part.model !== undefined) ||
        branchesOf(part).some(builds),
    );
  return openUp([node], planner).some((part) => branchesOf(part).some(builds));
}
