import { type ConstraintOptions, readOptions } from '../core/options.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint, Typed } from '../metadata/decorator-types.js';
import { allNode } from './all.js';
import { expressionNode, namedRuleNode } from './expression.js';
import { type ConstraintLike, type Infer, toNode } from './operand.js';

type FitOf<C> = C extends Typed<infer Fit, unknown> ? Fit : unknown;

/**
 * Validates with an expression, or with any other constraint.
 *
 * @example
 * Rule('required&string&between:2,80')
 */
export function Rule<const C extends ConstraintLike>(
  constraint: C,
  options?: ConstraintOptions,
): Constraint<FitOf<C>, Infer<C>>;
/** Validates with a rule that is given by name, with its arguments: `Rule('between', [3, 99])`. */
export function Rule(name: string, args: readonly unknown[], options?: ConstraintOptions): Constraint;
export function Rule(first: unknown, second?: unknown, third?: ConstraintOptions): Constraint {
  return parsedConstraint(() => {
    if (typeof first === 'string' && Array.isArray(second))
      return namedRuleNode(first, [...second], readOptions(third));
    const options = readOptions((second ?? third) as ConstraintOptions | undefined);
    return typeof first === 'string' ? expressionNode(first, options) : allNode([toNode(first)], options);
  });
}
