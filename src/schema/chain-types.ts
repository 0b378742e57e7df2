import type { CallbackFunction } from '../constraints/callback.js';
import type { ConstraintOptions } from '../core/options.js';
import type { RuleArguments, RuleFactory } from '../rules/define-rule.js';
import type { Catalogue } from './rule-methods.js';
import type { Schema } from './schema.js';

/** How the next rule of a chain changes the output type. After `optimistic`, no rule narrows it. */
type Next = 'and' | 'or' | 'and not' | 'or not' | 'optimistic';

type Negated = { and: 'and not'; or: 'or not'; 'and not': 'and'; 'or not': 'or'; optimistic: 'optimistic' };

type After<N extends Next, Then extends Next> = N extends 'optimistic' ? N : Then;

type Joined<Output, N extends Next, Fit> = Chain<
  { and: Output & Fit; or: Output | Fit; 'and not': Output; 'or not': unknown; optimistic: unknown }[N],
  After<N, 'and'>
>;

type RuleMethods<Output, N extends Next> = {
  readonly [Name in keyof Catalogue]: Catalogue[Name] extends RuleFactory<infer Args, infer Fit>
    ? (...args: RuleArguments<Args>) => Joined<Output, N, Fit>
    : never;
};

type Complete<Output> = Schema<Output> & { readonly macro: unknown };

/**
 * A schema that is defined by chaining methods. Each method returns a new chain. Rules are combined with AND unless an
 * operator is called between them, and operators apply strictly from left to right.
 */
export interface Chain<Output = unknown, N extends Next = 'and'> extends Schema<Output>, RuleMethods<Output, N> {
  /** Both the chain so far and the next rule must pass. This is the default, so the call can be omitted. */
  and(): Chain<Output, After<N, 'and'>>;
  /** The chain so far or the next rule must pass. */
  or(): Chain<Output, After<N, 'or'>>;
  /** Either the chain so far or the next rule must pass, but not both. */
  xor(): Chain<Output, After<N, 'or'>>;
  /** Negates the next rule, group, macro or callback. */
  not(): Chain<Output, Negated[N]>;
  /** Puts a chain in parentheses. A function is given an empty chain to add to. */
  group<Inner>(chain: Complete<Inner> | ((empty: Chain) => Complete<Inner>)): Joined<Output, N, Inner>;
  /** Adds a built-in or configured macro, as `[name]` does. */
  macro(name: string): Joined<Output, N, unknown>;
  /** Adds a rule by its name in expressions, such as one from `configure({ rules })`. */
  rule(name: string, ...args: unknown[]): Joined<Output, N, unknown>;
  /** Adds a custom test, as `Callback` does. A chain with one cannot be printed or stored. */
  callback<Value = N extends 'and' | 'and not' ? Output : unknown, Owner = unknown, Data = unknown>(
    callback: CallbackFunction<Value, Owner, Data>,
    options?: ConstraintOptions,
  ): Joined<Output, N, unknown>;
  /** Stops at the first rule that passes and counts the rest as passed, as the prefix `?` does. */
  optimistic(): Chain<unknown, 'optimistic'>;
  /** Stops at the first rule that fails and counts the rest as failed, as the prefix `!` does. */
  pessimistic(): Chain<Output, N>;
  /** Returns the equivalent expression. Throws a `DefinitionError` if there is none. */
  toString(): string;
}
