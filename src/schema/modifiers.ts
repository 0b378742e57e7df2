import { derivedNode } from '../constraints/derived.js';
import { eachNode, someNode } from '../constraints/items.js';
import { logicNode, notNode } from '../constraints/logic.js';
import { shapeNode } from '../constraints/shape.js';
import { whenNode } from '../constraints/when.js';
import type { ConstraintOptions } from '../core/options.js';
import { type Collection, isCollection } from '../core/values.js';
import { LARGEST, LENGTH_OF, SMALLEST } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { planList } from '../plan/list.js';
import { planned } from '../plan/scope.js';
import { ruleNode } from '../rules/define-rule.js';
import { nil } from '../rules/index.js';
import { countCodePoints } from '../rules/support/code-points.js';
import { isCountable } from '../rules/support/type-tests.js';
import { execute } from '../runtime/execute.js';
import { isolate, replay } from '../runtime/isolate.js';
import { after, check, custom } from '../runtime/steps.js';
import type { Node, RuleNode } from '../tree/nodes.js';

/** What may stand before a rule of an assertion. */
export type Modifier =
  'not' | 'all' | 'nullOr' | 'lengthOf' | 'largest' | 'smallest' | { readonly key: string | number };

function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return countCodePoints(value);
  return isCountable(value) ? ((value as Set<unknown>).size ?? (value as unknown[]).length) : undefined;
}

/** What an item can be put in order with, if with anything. */
function orderOf(item: unknown): string | undefined {
  if (typeof item === 'string') return 'text';
  if (item instanceof Date) return item.toJSON() ? 'date' : undefined;
  return typeof item === 'bigint' || (typeof item === 'number' && !Number.isNaN(item)) ? 'number' : undefined;
}

function extreme(value: unknown, beats: (item: number, best: number) => boolean): unknown {
  let best: unknown;
  for (const item of isCollection(value) ? (value as Collection).values() : []) {
    if (!orderOf(item) || orderOf(item) !== orderOf(best ?? item)) return undefined;
    if (best === undefined || beats(item as number, best as number)) best = item;
  }
  return best;
}

/** How to get each measure, which is `undefined` where there is none, what to call it, and what to say then. */
const MEASURES = {
  lengthOf: [lengthOf, 'The length', LENGTH_OF],
  largest: [(value: unknown) => extreme(value, (item, best) => item > best), 'The largest item', LARGEST],
  smallest: [(value: unknown) => extreme(value, (item, best) => item < best), 'The smallest item', SMALLEST],
} as const;

const and = (...operands: Node[]) => logicNode({ op: 'and', operands });

/** "Value must be 3" would mislead where it is the length that must. Other languages keep the label that they have. */
function labelled(node: Node, label: string): Node {
  return planned({ ...and(node), sealed: true }, (_, scope) => {
    const step = planList([node], scope);
    return custom((value, field) => {
      const { run, parent, key, meta } = field;
      const named = /^en\b/i.test(run.locale ?? 'en') ? { parent, key, meta: { ...meta, label } } : field;
      return after(
        isolate(run, () => execute(step, value, field)),
        (outcome) => replay(run, outcome, (issue) => (issue.field === field ? { ...issue, field: named } : issue)),
      );
    });
  });
}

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
  const [measure, label, definition] = MEASURES[first];
  const hasOne = planned({ ...and(), sealed: true }, () =>
    check((value) => measure(value) !== undefined, issueSpec(definition, options)),
  );
  return and(hasOne, derivedNode(measure, labelled(inner, label)));
}
