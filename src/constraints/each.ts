import { type ConstraintOptions, readOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { type AnyCollection, isCollection } from '../core/values.js';
import { COLLECTION } from '../issues/messages.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import type { Plan } from '../plan/scope.js';
import type { ItemsNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';
import { eachStep, planItem } from './items.js';
import { type ConstraintLike, type Infer, toNode } from './operand.js';

const planEach: Plan<ItemsNode> = ({ item }, scope) => eachStep(planItem(item, EVERY, scope), scope, isCollection);

export function eachNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'each', item, options }, { ...COLLECTION, code: 'each' }, planEach);
}

/** Validates every item of a collection. A string is not a collection, and fails. */
export function Each<const C extends ConstraintLike>(
  item: C,
  options?: ConstraintOptions,
): Constraint<AnyCollection, Infer<C>[]> {
  return parsedConstraint(() => eachNode(toNode(item), readOptions(options)));
}
