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

/** What may stand before a rule of an assertion. */
export type Modifier =
  'not' | 'all' | 'nullOr' | 'lengthOf' | 'largest' | 'smallest' | { readonly key: string | number };

const and = (...operands: Node[]) => logicNode({ op: 'and', operands });

/**
 * The tree of a rule with its modifiers. A `not` moves inward as far as the rule, so that a value which a modifier
 * cannot take fails under `not` too. `options` are the rule's, and cover what fails on the way to it.
 */
export function modified(
  modifiers: readonly Modifier[],
  rule: RuleNode,
  options: ConstraintOptions,
  negated = false,
): Node {
  const [first, ...rest] = modifiers;
  if (!first) return negated ? notNode({ ...rule, options: {} }, options) : { ...rule, options };
  const inner = modified(rest, rule, options, first === 'not' ? !negated : negated);
  if (typeof first === 'object') return shapeNode([[String(first.key).replace(/[.*\\]/g, '\\$&'), inner]]);
  if (first === 'not') return inner;
  if (first === 'all') return negated ? someNode(inner) : eachNode(inner);
  if (first === 'nullOr') {
    const isAbsent = ruleNode(nil.definition, []);
    return negated ? and(notNode(isAbsent, options), inner) : whenNode(isAbsent, and(), inner);
  }
  return measureNode(first, inner, options);
}
