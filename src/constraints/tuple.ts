import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { kindOf } from '../core/values.js';
import { TUPLE } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { sideBySide } from '../plan/fields.js';
import { flatten } from '../plan/flatten.js';
import { presenceOf } from '../plan/presence.js';
import type { Planner, Scope } from '../plan/scope.js';
import { check, fail, memberStep, type Step, when } from '../runtime/steps.js';
import type { Node, TupleNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { memoizeShared, planItem } from './items.js';
import { type ConstraintLike, type Infer, type MayLack, toNode } from './operand.js';

/** How many items a tuple needs. Those at the end that may be `undefined` may also be left out. */
export function requiredLength({ items }: TupleNode, planner: Planner): number {
  const isRequired = (item: Node) => {
    const presence = presenceOf(flatten([item], planner));
    return presence.required || !presence.skipsUndefined;
  };
  return items.findLastIndex(isRequired) + 1;
}

function planTuple(node: TupleNode, scope: Scope): Step {
  const items = node.items.map((item, index) => memberStep(index, planItem(item, String(index), scope)));
  const [least, most] = [requiredLength(node, scope.planner), items.length];
  const spec = {
    ...issueSpec(TUPLE, {}, least < most ? [least, most] : [most]),
    variant: least < most ? 'range' : 'exact',
  };
  const fits = (value: unknown) => Array.isArray(value) && value.length >= least && value.length <= most;
  return when(
    check(fits, undefined, [{ type: 'array', least, most }]),
    memoizeShared(sideBySide(items, scope.planner), scope),
    fail(spec),
  );
}

export function tupleNode(items: readonly Node[], options: ConstraintOptions = {}): TupleNode {
  return composite<TupleNode>({ kind: 'tuple', items, options }, TUPLE, planTuple);
}

/** The type of a valid array for `Tuple(Items)`. */
type InferTuple<Items extends readonly unknown[]> = Items extends readonly [...infer Rest, infer Last]
  ? MayLack<Last> extends true
    ? [...InferTuple<Rest>, Infer<Last>?]
    : { -readonly [Index in keyof Items]: Infer<Items[Index]> }
  : { -readonly [Index in keyof Items]: Infer<Items[Index]> };

/**
 * Validates an array that has one item for each constraint, in order. Trailing `Optional` items may be left out.
 *
 * @example
 * Tuple([is.number(), is.number(), [Optional(), is.string()]])
 */
export function Tuple<const Items extends readonly ConstraintLike[]>(
  items: Items,
  options?: ConstraintOptions,
): Constraint<readonly unknown[], InferTuple<Items>> {
  if (!Array.isArray(items)) {
    throw new DefinitionError(`Tuple takes an array with a constraint for each item, not ${kindOf(items)}.`);
  }
  return parsedConstraint(() => tupleNode(Array.from(items, toNode), readOptions(options)));
}
