import type { Build } from '../parse/job.js';
import { planBuild } from '../parse/plan-build.js';
import type { Scope } from '../plan/scope.js';
import type { Node } from '../tree/nodes.js';

function converts(node: Node | undefined): boolean {
  switch (node?.kind) {
    case 'type':
    case 'transform':
    case 'valid':
    case 'variant':
      return true;
    case 'logic':
      return node.operands.some(converts);
    case 'when':
      return converts(node.consequent) || converts(node.otherwise);
    case 'shape':
      return node.entries.some(([, entry]) => converts(entry));
    case 'each':
      return converts(node.item);
    case 'entries':
      return converts(node.values);
    default:
      return false;
  }
}

/**
 * The build of a value that the program hands to a guard. Where nothing converts there is none, so that an array or
 * object keeps its identity and its other keys, as under any assignment.
 */
export const assignedBuild = (nodes: readonly Node[], scope: Scope): Build | undefined =>
  nodes.some(converts) ? planBuild(nodes, scope) : undefined;
