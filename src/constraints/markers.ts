import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, checkOptions, isGroups, readOptions } from '../core/options.js';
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

/**
 * Sets the member's key in input and output. `parse` reads this key and reports its issues by it, and `toPlain`, rows and
 * JSON Schema write it. Conditions and references still name the member.
 *
 * @example
 * class Address {
 *   @Key('zip_code') @is.string() zip = '';
 * }
 */
export function Key(key: string): Constraint;
export function Key(...args: unknown[]): Constraint {
  requireParentheses('Key', args, true);
  const [text] = args;
  if (typeof text !== 'string' || text === '') throw new DefinitionError("Key takes a key, such as Key('zip_code').");
  return constraint({ kind: 'key', text, options: {} });
}

/**
 * Keeps input from setting the member, as for an id. To `parse` and `update` its key is unknown, and they do not report
 * that it is missing. With `groups`, this holds only for a call that names one of them.
 */
export function ReadOnly(options?: Pick<ConstraintOptions, 'groups'>): Constraint;
export function ReadOnly(...args: unknown[]): Constraint {
  requireParentheses('ReadOnly', args, true);
  checkOptions(args[0], { groups: isGroups });
  return constraint({ kind: 'readOnly', options: readOptions(args[0] as ConstraintOptions | undefined) });
}

/** Leaves the member out of `toPlain` and `toRow`, as for a password. */
export function WriteOnly(): Constraint;
export function WriteOnly(...args: unknown[]): Constraint {
  requireParentheses('WriteOnly', args, true);
  checkOptions(args[0], {});
  return constraint({ kind: 'writeOnly', options: {} });
}
