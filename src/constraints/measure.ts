import type { ConstraintOptions } from '../core/options.js';
import { type Collection, isCollection } from '../core/values.js';
import { LARGEST, LENGTH_OF, SMALLEST } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { planList } from '../plan/list.js';
import { planned, type Scope, scopeOfDerived } from '../plan/scope.js';
import { countCodePoints } from '../rules/support/code-points.js';
import { compareTexts } from '../rules/support/text-order.js';
import { isCountable } from '../rules/support/type-tests.js';
import { execute } from '../runtime/execute.js';
import { FieldContext } from '../runtime/field-context.js';
import { custom, type Step } from '../runtime/steps.js';
import type { MeasureNode, Node } from '../tree/nodes.js';

function lengthOf(value: unknown): number | undefined {
  if (typeof value === 'string') return countCodePoints(value);
  return isCountable(value) ? ((value as Set<unknown>).size ?? (value as unknown[]).length) : undefined;
}

/** Returns the kind of values that an item can be compared with, or `undefined` if it has no order. */
function orderOf(item: unknown): string | undefined {
  if (typeof item === 'string') return 'text';
  if (item instanceof Date) return item.toJSON() ? 'date' : undefined;
  return typeof item === 'bigint' || (typeof item === 'number' && !Number.isNaN(item)) ? 'number' : undefined;
}

function extreme(value: unknown, beats: (item: number, best: number) => boolean): unknown {
  let best: unknown;
  for (const item of isCollection(value) ? (value as Collection).values() : []) {
    if (!orderOf(item) || orderOf(item) !== orderOf(best ?? item)) return undefined;
    const [a, b] = typeof item === 'string' && typeof best === 'string' ? [compareTexts(item, best), 0] : [item, best];
    if (best === undefined || beats(a as number, b as number)) best = item;
  }
  return best;
}

/** For each measure: its function, its label, and the message for when the function returns `undefined`. */
const MEASURES = {
  lengthOf: [lengthOf, 'The length', LENGTH_OF],
  largest: [(value: unknown) => extreme(value, (item, best) => item > best), 'The largest item', LARGEST],
  smallest: [(value: unknown) => extreme(value, (item, best) => item < best), 'The smallest item', SMALLEST],
} as const;

function planMeasure({ measure, operand, ruleOptions }: MeasureNode, scope: Scope): Step {
  const [take, label, definition] = MEASURES[measure];
  const spec = issueSpec(definition, ruleOptions);
  const step = planList([operand], scopeOfDerived(scope));
  return custom((value, field) => {
    const measured = take(value);
    if (measured === undefined) return field.fail(spec, value);
    const { run, parent, key, container, meta } = field;
    // "Value must be 3" would be misleading for a length. The label is English, so other locales use the field's own.
    const isEnglish = /^en\b/i.test(run.locale ?? 'en');
    return execute(
      step,
      measured,
      isEnglish ? new FieldContext(run, parent, key, container, { ...meta, label }) : field,
    );
  });
}

/** Creates the node that validates a measure of the value, such as its length. */
export function measureNode(
  measure: MeasureNode['measure'],
  operand: Node,
  ruleOptions: ConstraintOptions,
): MeasureNode {
  return planned<MeasureNode>({ kind: 'measure', measure, operand, ruleOptions, options: {} }, planMeasure);
}
