import { type ConstraintOptions, readOptions } from '../core/options.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { notNode } from './logic.js';
import { type ConstraintLike, toNode } from './operand.js';

/** Passes if the constraint fails. */
export function Not(constraint: ConstraintLike, options?: ConstraintOptions): Constraint {
  return parsedConstraint(() => notNode(toNode(constraint), readOptions(options)));
}
