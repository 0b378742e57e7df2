import type { Environment } from '../core/context.js';
import type { Limits } from '../core/limits.js';
import type { Texts } from '../core/message.js';
import { isBail, isFlag, isGroups, isText, type OptionChecks, whatIsSet } from '../core/options.js';
import { isObject, isPlainObject } from '../core/values.js';
import type { Language } from '../issues/render.js';
import type { Names } from '../tree/nodes.js';

/** The last argument of every call that validates. `configure` sets the defaults. */
export interface CallOptions extends Texts {
  /** Also run the constraints of these groups. Those without a group always run. */
  readonly groups?: string | readonly string[] | undefined;
  /** Stop each member at its first failure, or the whole call. `false` undoes a configured default. */
  readonly bail?: 'member' | 'all' | false | undefined;
  /** Skip members that are `undefined`. */
  readonly partial?: boolean | undefined;
  /** Reaches callbacks and rules as `context.data`. */
  readonly context?: unknown;
  /** Aborts the call, which then throws the signal's reason. */
  readonly signal?: AbortSignal | undefined;
  /** The language of the messages, and the form of numbers and dates in input. */
  readonly locale?: string | undefined;
  /** What happens to keys of input that are no members. The default is `'strip'`. */
  readonly unknown?: 'strip' | 'reject' | 'keep' | undefined;
  /** Put the value that failed into each issue. */
  readonly reportInput?: boolean | undefined;
  /** With `'throw'`, a value of a kind that a rule does not accept is a `TypeError` and no issue. */
  readonly mismatch?: 'fail' | 'throw' | undefined;
}

/** The configuration in force. */
export interface Settings extends CallOptions, Names, Language, Environment {
  readonly limits: Limits;
  readonly jit?: boolean | undefined;
}

export const isUnknownPolicy = (value: unknown): boolean => value === 'strip' || value === 'reject' || value === 'keep';

export const CALL_OPTIONS: OptionChecks = {
  groups: isGroups,
  bail: (value) => value === false || isBail(value),
  partial: isFlag,
  context: () => true,
  signal: isObject,
  locale: isText,
  messages: isPlainObject,
  labels: isPlainObject,
  unknown: isUnknownPolicy,
  reportInput: isFlag,
  mismatch: (value) => value === 'fail' || value === 'throw',
};

/** The options of a call over those that a schema was made with. A validator's mark, a symbol key, is kept. */
export function overDefaults(
  options: CallOptions | undefined,
  defaults: CallOptions | undefined,
): CallOptions | undefined {
  if (!options || !defaults) return options ?? defaults;
  return { ...options, ...defaults, ...whatIsSet(options) };
}
