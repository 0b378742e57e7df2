import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { kindOf } from '../core/values.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { requireParentheses } from '../metadata/missing-call.js';

/** Sets the member's label in messages. The default comes from its key, so `firstName` is "First name". */
export function Label(text: string, options?: ConstraintOptions): Constraint {
  if (typeof text !== 'string') throw new DefinitionError(`A label must be a string, not ${kindOf(text)}.`);
  return constraint({ kind: 'label', text, options: readOptions(options) });
}

/** Drops the constraints that the member inherits. On a class, it drops the inherited class-level ones. */
export function Override(): Constraint;
export function Override(...args: unknown[]): Constraint {
  requireParentheses('Override', args, true);
  return constraint({ kind: 'override', options: {} });
}
