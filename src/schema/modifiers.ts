import { eachNode } from '../constraints/each.js';
import { logicNode, notNode } from '../constraints/logic.js';
import { measureNode } from '../constraints/measure.js';
import { shapeNode } from '../constraints/shape.js';
import { someNode } from '../constraints/some.js';
import { whenNode } from '../constraints/when.js';
import type { ConstraintOptions } from '../core/options.js';
import { ruleNode } from '../rules/define-rule.js';
import { nil } from '../rules/index.js';
import type { Node, RuleNode } from '../tree/nodes.js';

/** A modifier that may precede a rule in an assertion. */
export type Modifier =
  'not' | 'all' | 'nullOr' | 'lengthOf' | 'largest' | 'smallest' | { readonly key: string | number };

const and = (...operands: Node[]) => logicNode({ op: 'and', operands });

/**
 * Returns the tree of a rule with its modifiers. A `not` moves inward to the rule, so that a value which a modifier
 * cannot handle also fails under `not`. `options` are the rule's, and also apply to the modifiers' issues.
 */
export function applyModifiers(
  modifiers: readonly Modifier[],
  rule: RuleNode,
  options: ConstraintOptions,
  negated = false,
): Node {
  const [first, ...rest] = modifiers;
  if (!first) return negated ? notNode({ ...rule, options: {} }, options) : { ...rule, options };
  const inner = applyModifiers(rest, rule, options, first === 'not' ? !negated : negated);
  if (typeof first === 'object') return shapeNode([[String(first.key).replace(/[.*\\]/g, '\\$&'), inner]]);
  if (first === 'not') return inner;
  if (first === 'all') return negated ? someNode(inner) : eachNode(inner);
  if (first === 'nullOr') {
    const isAbsent = ruleNode(nil.definition, []);
    return negated ? and(notNode(isAbsent, options), inner) : whenNode(isAbsent, and(), inner);
  }
  return measureNode(first, inner, options);
}
