import type { ConstraintOptions } from '../core/options.js';
import { AND } from '../issues/messages.js';
import { activeIn } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import type { Plan } from '../plan/scope.js';
import type { LogicNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';

export const planAll: Plan<LogicNode> = ({ operands }, scope) => planList(activeIn(operands, scope.planner), scope);

/** Creates the node for a list of constraints. Unlike `logicNode`, it brings no other operator into a bundle. */
export function allNode(operands: readonly Node[], options: ConstraintOptions = {}): LogicNode {
  return composite<LogicNode>({ kind: 'logic', op: 'and', operands, options }, AND, planAll);
}
