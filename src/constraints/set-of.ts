import type { ConstraintOptions } from '../core/options.js';
import { readOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { isSet } from '../core/values.js';
import { SET } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import type { Scope } from '../plan/scope.js';
import type { Step } from '../runtime/steps.js';
import { custom } from '../runtime/steps.js';
import type { ItemsNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';
import { itemsValidator, memoizeShared, planItem } from './items.js';
import type { ConstraintLike, Infer } from './operand.js';
import { toNode } from './operand.js';

function planSet({ item }: ItemsNode, scope: Scope): Step {
  const { planner } = scope;
  const each = planItem(item, EVERY, scope);
  const loop = { over: 'set', item: each.step, limit: planner.settings.limits.items } as const;
  return memoizeShared(custom(itemsValidator(each, planner, isSet, SET), { loop }), scope);
}

export function setNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'set', item, options }, SET, planSet);
}

/**
 * Validates a Set and each of its items. `parse` makes one from an array, and keeps a repeated item once.
 *
 * @example
 * SetOf(Type('int'))
 */
export function SetOf<const C extends ConstraintLike>(
  item: C,
  options?: ConstraintOptions,
): Constraint<ReadonlySet<unknown>, Set<Infer<C>>> {
  return parsedConstraint(() => setNode(toNode(item), readOptions(options)));
}
