import type { Context } from '../core/context.js';
import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import type { Messages } from '../core/message.js';
import type { Kind } from '../core/value-kinds.js';
import type { FastPath } from './fast-path.js';
import { checkArguments, type Param, type ParamSpec, readParam } from './params.js';
import { isReference } from './reference.js';

/** A JSON Schema, draft 2020-12. */
export type JsonSchema = { readonly [keyword: string]: unknown };

/** Keeps a type out of inference, as `NoInfer` does from TypeScript 5.4 on. */
type Given<T> = [T][T extends unknown ? 0 : never];

/** Validates one value. */
export type RuleTest<Value = unknown> = (value: Value, context: Context) => boolean | PromiseLike<boolean>;

/** The definition of a rule. Its decorator, expression name, chain method and docs are all derived from it. */
export interface RuleDefinition<Args extends readonly unknown[] = readonly unknown[], Value = unknown> {
  /** The name in expressions, and the issue code. */
  readonly name: string;
  /** Alternative names in expressions. */
  readonly aliases?: readonly string[];
  /** A value of any other kind fails before `test`. It also types the decorator. */
  readonly accepts?: Kind | readonly Kind[];
  /** For a rule without `accepts`, the only kinds that can pass. It types the decorator and has no runtime effect. */
  readonly fits?: Kind | readonly Kind[];
  /** The kinds of the arguments, checked when the rule is used. */
  readonly params?: readonly ParamSpec[];
  /**
   * Rewrites the arguments into the form that `test`, messages and issues see.
   * @internal
   */
  readonly normalize?: (args: readonly unknown[]) => readonly unknown[];
  /** Is called once with the arguments, and returns the test. It should throw if an argument is invalid. */
  readonly test: (...args: Args) => RuleTest<Value>;
  /**
   * The kinds of value that always pass. Compiled code recognizes them without calling the test.
   * @internal
   */
  readonly fastPaths?: Given<(...args: Args) => readonly FastPath[]>;
  /**
   * The rule is built in, so the `length` of its test tells whether it reads the context.
   * @internal
   */
  readonly builtin?: boolean;
  /** The test always returns a promise. */
  readonly async?: boolean;
  /** The English message, or one for each variant. */
  readonly message: Messages;
  /** The English message for the negated rule, as under `Not`. */
  readonly negated?: Messages;
  /** Selects the variant of the message. It is also called for values that `accepts` excludes. */
  readonly variant?: (value: unknown, args: readonly unknown[]) => string;
  /**
   * Formats an argument for a message, such as `-18 years` as "18 years ago".
   * @internal
   */
  readonly phrase?: (arg: unknown, locale: string, variant?: string) => string | undefined;
  /**
   * The arguments are bounds: if all are references that are empty, the rule passes.
   * @internal
   */
  readonly bounds?: boolean;
  /**
   * For a rule with a lower and an upper bound: what takes the place of one that is empty, while the other still holds.
   * @internal
   */
  readonly openBounds?: readonly [lower: number, upper: number];
  /**
   * The rule measures a numeric string by value wherever it is ANDed with a rule that has `toNumber`.
   * @internal
   */
  readonly measures?: boolean;
  /**
   * Reads a string as a number under this rule, or returns `undefined` if it is not one.
   * @internal
   */
  readonly toNumber?: (text: string) => number | bigint | undefined;
  /** The rule reads files, uses the network or runs a given pattern, so a stored tree may use it only if allowed. */
  readonly restricted?: boolean;
  /** A schema that every JSON value that passes also satisfies. The type that `accepts` names is added to it. */
  readonly jsonSchema?: Given<(...args: Args) => JsonSchema | undefined>;
  /** `jsonSchema` also rejects every JSON value that the rule rejects, so it can be negated. */
  readonly exact?: boolean;
}

const PARAMS = /* @__PURE__ */ new WeakMap<RuleDefinition, readonly Param[]>();

/** Returns the parameters of a rule. Without `params`, there is one of any kind for each parameter of `test`. */
export function paramsOf(rule: RuleDefinition): readonly Param[] {
  return memoize(PARAMS, rule, () => (rule.params ?? Array<ParamSpec>(rule.test.length).fill('any')).map(readParam));
}

/** A rule's arguments in their final form and, unless they hold a reference, its test. */
export interface Binding {
  readonly args: readonly unknown[];
  readonly test: RuleTest | undefined;
}

/** Checks a rule's arguments and creates its test from them. */
export function bindRule(rule: RuleDefinition, rawArgs: readonly unknown[]): Binding {
  checkArguments(rule.name, paramsOf(rule), rawArgs);
  try {
    const args = rule.normalize?.(rawArgs) ?? rawArgs;
    if (args.some(isReference)) return { args, test: undefined };
    const test = rule.test(...args);
    if (typeof test !== 'function') throw new Error('its "test" must return a function of the value');
    return { args, test };
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new DefinitionError(`The rule "${rule.name}" cannot be used like this: ${reason}`, { cause });
  }
}

/**
 * Whether a test can run without a context, which costs more to create than most tests cost to run. `length` does not
 * count a parameter that has a default, so it cannot be trusted for a user's function.
 */
export const ignoresContext = (rule: RuleDefinition, test: RuleTest): boolean =>
  rule.builtin === true && test.length === 1;
