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

/** Everything there is to know about a rule. Its decorator, expression name, chain method and docs come from this. */
export interface RuleDefinition<Args extends readonly unknown[] = readonly unknown[], Value = unknown> {
  /** The name in expressions, and the issue code. */
  readonly name: string;
  /** Further names in expressions. */
  readonly aliases?: readonly string[];
  /** A value of any other kind fails before `test`. It also types the decorator. */
  readonly accepts?: Kind | readonly Kind[];
  /** For a rule without `accepts`: the only kinds that can pass. It types the decorator, and does nothing else. */
  readonly fits?: Kind | readonly Kind[];
  /** The kinds of the arguments, checked when the rule is used. */
  readonly params?: readonly ParamSpec[];
  /**
   * Rewrites the arguments into the form that `test`, messages and issues see.
   * @internal
   */
  readonly normalize?: (args: readonly unknown[]) => readonly unknown[];
  /** Takes the arguments, once, and returns the test. It throws to refuse an argument. */
  readonly test: (...args: Args) => RuleTest<Value>;
  /**
   * Kinds of value that pass, which compiled code recognizes without calling the test.
   * @internal
   */
  readonly fastPaths?: Given<(...args: Args) => readonly FastPath[]>;
  /**
   * The rule is one of ours, so the `length` of its test tells whether it reads the context.
   * @internal
   */
  readonly builtin?: boolean;
  /** The test always returns a promise. */
  readonly async?: boolean;
  /** The English message, or one for each variant. */
  readonly message: Messages;
  /** The English message for when the rule holds and must not. */
  readonly negated?: Messages;
  /** Names the variant of the message that fits. It also sees values that `accepts` excludes. */
  readonly variant?: (value: unknown, args: readonly unknown[]) => string;
  /**
   * Puts an argument into words for a message, such as `-18 years` into "18 years ago".
   * @internal
   */
  readonly phrase?: (arg: unknown, locale: string) => string | undefined;
  /**
   * The arguments are bounds: if a reference among them is empty, the rule passes.
   * @internal
   */
  readonly bounds?: boolean;
  /**
   * The rule measures a numeric string by value wherever it is ANDed with a rule that has `toNumber`.
   * @internal
   */
  readonly measures?: boolean;
  /**
   * The number that a string stands for under this rule, or `undefined` if it is none.
   * @internal
   */
  readonly toNumber?: (text: string) => number | bigint | undefined;
  /** The rule reads files, asks the network or runs a given pattern, so a stored tree may use it only if allowed. */
  readonly restricted?: boolean;
  /** A schema that every JSON value that passes also satisfies. The type that `accepts` names is added to it. */
  readonly jsonSchema?: Given<(...args: Args) => JsonSchema | undefined>;
  /** `jsonSchema` also refuses every JSON value that the rule refuses, so it may be negated. */
  readonly exact?: boolean;
}

const PARAMS = /* @__PURE__ */ new WeakMap<RuleDefinition, readonly Param[]>();

/** The parameters of a rule. One that declares none takes whatever its `test` names. */
export function paramsOf(rule: RuleDefinition): readonly Param[] {
  return memoize(PARAMS, rule, () => (rule.params ?? Array<ParamSpec>(rule.test.length).fill('any')).map(readParam));
}

/** A rule's arguments in their final form and, unless they hold a reference, its test. */
export interface Binding {
  readonly args: readonly unknown[];
  readonly test: RuleTest | undefined;
}

/** Checks a rule's arguments and makes its test from them. */
export function bindRule(rule: RuleDefinition, given: readonly unknown[]): Binding {
  checkArguments(rule.name, paramsOf(rule), given);
  try {
    const args = rule.normalize?.(given) ?? given;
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
 * Whether a test can do without a context, which costs more to make than most tests do to run. `length` does not count
 * a parameter that has a default, so it says nothing about a user's function.
 */
export const ignoresContext = (rule: RuleDefinition, test: RuleTest): boolean =>
  rule.builtin === true && test.length === 1;
