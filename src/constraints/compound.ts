import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint, Typed } from '../metadata/decorator-types.js';
import type { Behavior, Operator } from '../tree/nodes.js';
import { logicNode } from './logic.js';
import { type ConstraintLike, type Infer, isOptions, toNode } from './operand.js';
import type { Absent } from './presence.js';

/** The options of `Compound`. */
export interface CompoundOptions extends ConstraintOptions {
  /**
   * Stop at the first constraint that passes (`'optimistic'`) or fails (`'pessimistic'`), and give the remaining
   * constraints the same result.
   */
  readonly behavior?: Behavior | undefined;
}

type Either<C> =
  C extends Typed<unknown, infer Output> ? ([Output] extends [Absent<infer Values>] ? Values : Infer<C>) : Infer<C>;

/** Passes if all of the constraints pass. */
export function Compound<const C extends readonly ConstraintLike[]>(
  constraints: C,
  options?: CompoundOptions,
): Constraint<unknown, Infer<C>>;
/**
 * Passes if all (`'and'`), any (`'or'`), an odd number (`'xor'`), exactly one (`'one'`) or none (`'not'`) of the
 * constraints pass.
 */
export function Compound<const C extends readonly ConstraintLike[], Op extends Operator = 'and'>(
  constraints: C,
  op: Op | undefined,
  options?: CompoundOptions,
): Constraint<unknown, Op extends 'and' ? Infer<C> : Op extends 'not' ? unknown : Either<C[number]>>;
export function Compound(constraints: unknown, second?: unknown, third?: CompoundOptions): Constraint {
  const [op = 'and', given] = isOptions(second) ? [undefined, second as CompoundOptions] : [second as Operator, third];
  if (!['and', 'or', 'xor', 'one', 'not'].includes(op)) {
    throw new DefinitionError(`The operator must be 'and', 'or', 'xor', 'one' or 'not', not "${String(op)}".`);
  }
  if (!Array.isArray(constraints) || !constraints.length)
    throw new DefinitionError('Compound takes an array of one or more constraints.');
  const { behavior, ...options } = readOptions(given, {
    behavior: (value) => value === 'optimistic' || value === 'pessimistic',
  });
  return parsedConstraint(() => logicNode({ op, operands: Array.from(constraints, toNode), behavior }, options));
}
