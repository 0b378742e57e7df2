import type { Context } from '../core/context.js';
import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, isBoolean, isFunction, readOptions } from '../core/options.js';
import { isObject, kindOf } from '../core/values.js';
import { constraint, parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { setupOf } from '../plan/setup.js';
import { parseCondition } from '../syntax/condition.js';
import type { Condition, OptionalNode, PresenceNode } from '../tree/nodes.js';

/** `IF …`, `UNLESS …`, or a function of the object that holds the value. */
export type ConditionLike<Owner = unknown, Data = unknown> =
  string | ((owner: Owner, context: Context<Owner, Data>) => boolean | PromiseLike<boolean>);

/** Marks the absent values that a constraint allows, in its output type. */
export interface Absent<Values> {
  readonly '~absent': Values;
}

export function toCondition(given: unknown): Condition {
  if (isFunction(given)) return given;
  if (typeof given === 'string') return parseCondition(given, setupOf().settings.limits);
  throw new DefinitionError(`A condition is a string such as "IF NOT email", or a function, not ${kindOf(given)}.`);
}

function presence<Output>(
  kind: PresenceNode['kind'],
  [first, second]: readonly unknown[],
): Constraint<unknown, Output> {
  const [given, options] = isObject(first) && !second ? [undefined, first] : [first, second];
  return parsedConstraint(() => ({
    kind,
    condition: given === undefined ? undefined : toCondition(given),
    options: readOptions(options as ConstraintOptions | undefined),
  }));
}

/**
 * Requires a value that is not `undefined`, `null`, a blank string or an empty collection. If the value is empty, no
 * other issue is reported for the member.
 */
export function Mandatory(options?: ConstraintOptions): Constraint;
/** Requires a non-empty value if the condition is true. Otherwise a blank value skips the other constraints. */
export function Mandatory<Owner = unknown, Data = unknown>(
  condition: ConditionLike<Owner, Data> | undefined,
  options?: ConstraintOptions,
): Constraint<unknown, Absent<null | undefined>>;
export function Mandatory(...args: unknown[]): Constraint {
  requireParentheses('Mandatory', args);
  return presence('mandatory', args);
}

/** Requires an empty value. */
export function Forbidden(options?: ConstraintOptions): Constraint;
/** Requires an empty value if the condition is true. */
export function Forbidden<Owner = unknown, Data = unknown>(
  condition: ConditionLike<Owner, Data> | undefined,
  options?: ConstraintOptions,
): Constraint;
export function Forbidden(...args: unknown[]): Constraint {
  requireParentheses('Forbidden', args);
  return presence('forbidden', args);
}

/** The node of a plain `Optional()`. */
export const OPTIONAL: OptionalNode = { kind: 'optional', undefined: true, null: true, blank: false, options: {} };

/** Which absent values `Optional` allows, besides `undefined`. */
export interface OptionalOptions extends ConstraintOptions {
  /** With `false`, `null` is validated. */
  readonly null?: boolean | undefined;
  /** With `true`, a blank string is skipped too. */
  readonly blank?: boolean | undefined;
}

/** Skips the member's other constraints for `undefined`. `null` is still validated. */
export function Optional(options: OptionalOptions & { readonly null: false }): Constraint<unknown, Absent<undefined>>;
/** Skips the member's other constraints for `undefined` and `null`. */
export function Optional(options?: OptionalOptions): Constraint<unknown, Absent<null | undefined>>;
export function Optional(...args: [OptionalOptions?]): Constraint {
  requireParentheses('Optional', args, true);
  const [given] = args;
  const {
    null: skipsNull = true,
    blank = false,
    ...options
  } = readOptions(given, { null: isBoolean, blank: isBoolean });
  return constraint({ kind: 'optional', undefined: true, null: skipsNull, blank, options });
}

/** Skips the member's other constraints for `null`. `undefined` is still validated. */
export function Nullable(options?: ConstraintOptions): Constraint<unknown, Absent<null>>;
export function Nullable(...args: [ConstraintOptions?]): Constraint {
  requireParentheses('Nullable', args, true);
  return constraint({ kind: 'optional', undefined: false, null: true, blank: false, options: readOptions(args[0]) });
}
