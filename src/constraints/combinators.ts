import type { Context } from '../core/context.js';
import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { type Collection, isPlainObject, kindOf } from '../core/values.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint, Typed } from '../metadata/decorator-types.js';
import { isCondition } from '../syntax/condition.js';
import type { Behavior, Operator, WhenNode } from '../tree/nodes.js';
import { requireFunction } from './callback.js';
import { derivedNode } from './derived.js';
import { expressionNode, namedRuleNode } from './expression.js';
import { eachNode, entriesNode, someNode } from './items.js';
import { logicNode, notNode } from './logic.js';
import { type ConstraintLike, type Infer, type InferShape, isConstraintFunction, toNode } from './operand.js';
import { toCondition } from './presence.js';
import { shapeNode } from './shape.js';
import { whenNode } from './when.js';

// The constraints that take others. Each turns its arguments into a node; the node's own file plans it.

type FitOf<C> = C extends Typed<infer Fit, unknown> ? Fit : unknown;

/** Whether an argument that may be a constraint or the options is the options. */
export const isOptions = (value: unknown): value is ConstraintOptions =>
  isPlainObject(value) && !('~standard' in value);

/**
 * Holds when the expression, or any other constraint, does.
 *
 * @example
 * Rule('required&string&between:2,80')
 */
export function Rule<const C extends ConstraintLike>(
  constraint: C,
  options?: ConstraintOptions,
): Constraint<FitOf<C>, Infer<C>>;
/** Holds when the rule of this name does, with these arguments: `Rule('between', [3, 99])`. */
export function Rule(name: string, args: readonly unknown[], options?: ConstraintOptions): Constraint;
export function Rule(first: unknown, second?: unknown, third?: ConstraintOptions): Constraint {
  return parsedConstraint(() => {
    if (typeof first === 'string' && Array.isArray(second))
      return namedRuleNode(first, [...second], readOptions(third));
    const options = readOptions((second ?? third) as ConstraintOptions | undefined);
    return typeof first === 'string'
      ? expressionNode(first, options)
      : logicNode({ op: 'and', operands: [toNode(first)] }, options);
  });
}

/** The options of `Compound`. */
export interface CompoundOptions extends ConstraintOptions {
  /** Stop at the first constraint that holds (`'optimistic'`) or fails (`'pessimistic'`), and count the rest alike. */
  readonly behavior?: Behavior | undefined;
}

type Either<C> = C extends unknown ? Infer<C> : never;

/** Holds when all of the constraints do. */
export function Compound<const C extends readonly ConstraintLike[]>(
  constraints: C,
  options?: CompoundOptions,
): Constraint<unknown, Infer<C>>;
/** Holds when all (`'and'`), any (`'or'`), an odd number (`'xor'`), exactly one (`'one'`) or none (`'not'`) do. */
export function Compound<const C extends readonly ConstraintLike[], Op extends Operator = 'and'>(
  constraints: C,
  op: Op | undefined,
  options?: CompoundOptions,
): Constraint<unknown, Op extends 'and' ? Infer<C> : Op extends 'not' ? unknown : Either<C[number]>>;
export function Compound(constraints: unknown, second?: unknown, third?: CompoundOptions): Constraint {
  const [op = 'and', given] = isOptions(second) ? [undefined, second as CompoundOptions] : [second as Operator, third];
  if (!['and', 'or', 'xor', 'one', 'not'].includes(op)) {
    throw new DefinitionError(`The operator is 'and', 'or', 'xor', 'one' or 'not', not "${String(op)}".`);
  }
  if (!Array.isArray(constraints) || !constraints.length)
    throw new DefinitionError('Compound takes an array of one or more constraints.');
  const { behavior, ...options } = readOptions(given, {
    behavior: (value) => value === 'optimistic' || value === 'pessimistic',
  });
  return parsedConstraint(() => logicNode({ op, operands: Array.from(constraints, toNode), behavior }, options));
}

/** Holds when the constraint does not. */
export function Not(constraint: ConstraintLike, options?: ConstraintOptions): Constraint {
  return parsedConstraint(() => notNode(toNode(constraint), readOptions(options)));
}

function toTest(test: unknown): WhenNode['test'] {
  const isPredicate = typeof test === 'function' && !('definition' in test) && !isConstraintFunction(test);
  return isPredicate || (typeof test === 'string' && isCondition(test)) ? toCondition(test) : toNode(test);
}

/** What picks the branch of a `When`: a condition, a function of the value, or a constraint on the value. */
export type WhenTest<Value, Owner, Data> =
  ConstraintLike | ((value: Value, context: Context<Owner, Data>) => boolean | PromiseLike<boolean>);

/**
 * Applies a constraint only while the test is true.
 *
 * @example
 * When('IF country == "US"', 'matches:"/^[0-9]{5}$/"')
 */
export function When<Value, Owner = unknown, Data = unknown>(
  test: WhenTest<Value, Owner, Data>,
  constraint: ConstraintLike,
  options?: ConstraintOptions,
): Constraint;
/** Applies one constraint while the test is true, and the other while it is not. */
export function When<Value, Owner = unknown, Data = unknown>(
  test: WhenTest<Value, Owner, Data>,
  constraint: ConstraintLike,
  otherwise: ConstraintLike | undefined,
  options?: ConstraintOptions,
): Constraint;
export function When(test: unknown, constraint: unknown, third?: unknown, fourth?: ConstraintOptions): Constraint {
  const [otherwise, options] = isOptions(third) && !fourth ? [undefined, third] : [third, fourth];
  return parsedConstraint(() =>
    whenNode(
      toTest(test),
      toNode(constraint),
      otherwise === undefined ? undefined : toNode(otherwise),
      readOptions(options),
    ),
  );
}

/**
 * Holds for an object, array or Map whose keys all hold. A key may be dotted, with `*` for every item; `\.` is a dot.
 *
 * @example
 * Shape({ name: 'required&string', 'tags.*': 'string', note: [Optional(), 'string'] })
 */
export function Shape<const Keys extends Readonly<Record<string, ConstraintLike>>>(
  keys: Keys,
  options?: ConstraintOptions,
): Constraint<object, InferShape<Keys>> {
  if (!isPlainObject(keys)) throw new DefinitionError(`Shape takes an object of constraints, not ${kindOf(keys)}.`);
  return parsedConstraint(() =>
    shapeNode(
      Object.entries(keys).map(([key, value]) => [key, toNode(value)]),
      readOptions(options),
    ),
  );
}

/** Holds for an array, Set or Map whose items all hold. A string is no collection. */
export function Each<const C extends ConstraintLike>(
  item: C,
  options?: ConstraintOptions,
): Constraint<Collection, Infer<C>[]> {
  return parsedConstraint(() => eachNode(toNode(item), readOptions(options)));
}

/** Holds for an array, Set or Map with at least one item that holds. */
export function Some(item: ConstraintLike, options?: ConstraintOptions): Constraint<Collection, unknown[]> {
  return parsedConstraint(() => someNode(toNode(item), readOptions(options)));
}

/** Holds for a record or Map whose keys and values all hold. */
export function Entries<const C extends ConstraintLike>(
  keys: ConstraintLike,
  values: C,
  options?: ConstraintOptions,
): Constraint<object, Record<string, Infer<C>>> {
  return parsedConstraint(() => entriesNode(toNode(keys), toNode(values), readOptions(options)));
}

/**
 * Holds when the constraint holds for a value that is derived from the member's. It is skipped once an earlier
 * constraint has failed the member.
 *
 * @example
 * Derived((text: string) => text.trim(), 'min:3')
 */
export function Derived<Value, Owner = unknown, Data = unknown>(
  derive: (value: Value, context: Context<Owner, Data>) => unknown,
  constraint: ConstraintLike,
  options?: ConstraintOptions,
): Constraint<Value> {
  return parsedConstraint(() =>
    derivedNode(requireFunction(derive, 'Derived'), toNode(constraint), readOptions(options)),
  );
}
