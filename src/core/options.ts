import { DefinitionError } from './errors.js';
import type { Message } from './message.js';
import type { Path } from './path.js';
import { suggest } from './suggest.js';
import { isPlainObject, kindOf } from './values.js';

/** The options that every constraint takes as its last argument. */
export interface ConstraintOptions {
  /** Replaces the message. On a composite, it replaces all the issues with one. */
  readonly message?: Message | undefined;
  /** Replaces the messages of the rules inside, by rule name. */
  readonly messages?: Readonly<Record<string, Message>> | undefined;
  /** Replaces the issue code. */
  readonly code?: string | undefined;
  /** The constraint runs only when the call names one of these. */
  readonly groups?: string | readonly string[] | undefined;
  /** The constraint runs only if all lower stages passed. Members default to 0, class-level constraints to 1. */
  readonly stage?: number | undefined;
  /** If the constraint fails, stop validating this member (`'member'`) or stop the whole call (`'all'`). */
  readonly bail?: 'member' | 'all' | undefined;
  /** The path to report the issue at, relative to the value. Use it to assign a class-level issue to a member. */
  readonly path?: string | Path | undefined;
}

/** A check for each option that may be given. */
export type OptionChecks = Readonly<Record<string, (value: unknown) => boolean>>;

export const isString = (value: unknown): value is string => typeof value === 'string';
export const isBoolean = (value: unknown): value is boolean => typeof value === 'boolean';
export const isFunction = (value: unknown): value is (...args: unknown[]) => unknown => typeof value === 'function';
export const isGroups = (value: unknown): boolean => isString(value) || (Array.isArray(value) && value.every(isString));
export const isLimit = (value: unknown): boolean =>
  value === Infinity || (Number.isInteger(value) && (value as number) > 0);
export const isBail = (value: unknown): boolean => value === 'member' || value === 'all';

export const CONSTRAINT_OPTIONS: OptionChecks = {
  message: (value) => isString(value) || isFunction(value),
  messages: isPlainObject,
  code: isString,
  groups: isGroups,
  stage: Number.isFinite,
  bail: isBail,
  path: (value) => isString(value) || Array.isArray(value),
};

/** Throws for an unknown option or one of the wrong type, which would otherwise be silently ignored. */
export function checkOptions(options: unknown, checks: OptionChecks): void {
  if (options === undefined) return;
  if (!isPlainObject(options)) throw new DefinitionError(`Options must be a plain object, not ${kindOf(options)}.`);
  for (const name of Object.keys(options)) {
    if (!Object.hasOwn(checks, name)) {
      throw new DefinitionError(`There is no option "${name}".${suggest(name, Object.keys(checks))}`);
    }
    if (options[name] !== undefined && !checks[name]?.(options[name])) {
      throw new DefinitionError(`The option "${name}" cannot take this value (${kindOf(options[name])}).`);
    }
  }
}

/** Copies options without those that are `undefined`, so that they do not override a default. */
export const withoutUndefined = (options: object = {}): object =>
  Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));

/** Checks a constraint's options, with any `extra` ones of its own, and copies those that are set. */
export function readOptions<T extends ConstraintOptions>(options: T | undefined, extra?: OptionChecks): T {
  checkOptions(options, { ...CONSTRAINT_OPTIONS, ...extra });
  return withoutUndefined(options) as T;
}
