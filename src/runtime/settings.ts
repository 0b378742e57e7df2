import type { Environment } from '../core/context.js';
import type { Limits } from '../core/limits.js';
import type { Texts } from '../core/message.js';
import {
  isBail,
  isBoolean,
  isGroups,
  isLimit,
  isString,
  type OptionChecks,
  withoutUndefined,
} from '../core/options.js';
import { type Class, isObject, isPlainObject } from '../core/values.js';
import type { Language } from '../issues/render.js';
import type { Names } from '../tree/nodes.js';

/** The options that every validating call takes as its last argument. `configure` sets the defaults. */
export interface CallOptions extends Texts {
  /** Validates any object by the constraints of this class. It is for the calls that take an instance. */
  readonly as?: Class | undefined;
  /** Also run the constraints of these groups. Those without a group always run. */
  readonly groups?: string | readonly string[] | undefined;
  /** Stop each member at its first failure, or the whole call. `false` undoes a configured default. */
  readonly bail?: 'member' | 'all' | false | undefined;
  /** Skip members that are `undefined`. */
  readonly partial?: boolean | undefined;
  /** Custom data, which callbacks and rules receive as `context.data`. */
  readonly context?: unknown;
  /** Aborts the call, which then throws the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** How many async constraints of different members or items may wait at once. The default is 1. */
  readonly concurrency?: number | undefined;
  /** The language of the messages, and the format of numbers and dates in input. */
  readonly locale?: string | undefined;
  /** What happens to input keys that are not members. The default is `'strip'`. */
  readonly unknown?: 'strip' | 'reject' | 'keep' | undefined;
  /** Read a plain object as a form is read: `a[b]` and `a[]` are nested keys, and one value may be a list. */
  readonly form?: boolean | undefined;
  /** Include the invalid value in each issue. */
  readonly reportInput?: boolean | undefined;
  /** With `'throw'`, a value of a kind that a rule does not accept throws a `TypeError` instead of giving an issue. */
  readonly mismatch?: 'fail' | 'throw' | undefined;
  /**
   * What a finding of `lint` does at first use: `true` throws a `DefinitionError`, and `false` ignores it. By default
   * it is printed once, unless `NODE_ENV` is `production`.
   */
  readonly strict?: boolean | undefined;
}

/** The active configuration. */
export interface Settings extends CallOptions, Names, Language, Environment {
  readonly limits: Limits;
  readonly jit?: boolean | undefined;
}

export const isUnknownPolicy = (value: unknown): boolean => value === 'strip' || value === 'reject' || value === 'keep';

export const CALL_OPTIONS: OptionChecks = {
  as: (value) => typeof value === 'function' && value.prototype !== undefined,
  groups: isGroups,
  bail: (value) => value === false || isBail(value),
  partial: isBoolean,
  context: () => true,
  signal: isObject,
  concurrency: isLimit,
  locale: isString,
  messages: isPlainObject,
  labels: isPlainObject,
  unknown: isUnknownPolicy,
  form: isBoolean,
  reportInput: isBoolean,
  mismatch: (value) => value === 'fail' || value === 'throw',
  strict: isBoolean,
};

/** Merges a call's options over a schema's defaults. The symbol key from `createValidator` is preserved. */
export function withDefaults(
  options: CallOptions | undefined,
  defaults: CallOptions | undefined,
): CallOptions | undefined {
  if (!options || !defaults) return options ?? defaults;
  return { ...options, ...defaults, ...withoutUndefined(options) };
}
