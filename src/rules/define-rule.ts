import { DefinitionError } from '../core/errors.js';
import { CONSTRAINT_OPTIONS, type ConstraintOptions, readOptions } from '../core/options.js';
import { KINDS, type Kind, type Kinds } from '../core/value-kinds.js';
import { isPlainObject } from '../core/values.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { requireParentheses } from '../metadata/missing-call.js';
import type { RuleNode } from '../tree/nodes.js';
import { paramAt, requiredCount } from '../tree/params.js';
import { isReference, type Reference } from '../tree/reference.js';
import { bindRule, paramsOf, type RuleDefinition } from '../tree/rule.js';

type OrReference<Args> = { [K in keyof Args]: Args[K] | Reference };

/** The argument lists that leave out one or more optional arguments at the end, and the full one. */
type Prefixes<Args extends readonly unknown[]> = number extends Args['length']
  ? Args
  : Args extends Required<Args>
    ? Args
    : Required<Args> extends readonly [...infer Head, unknown]
      ?
          | Required<Args>
          | Prefixes<{ [K in keyof Head]: Head[K] } extends infer H extends unknown[] ? Trim<Args, H> : never>
      : Args;

/** `Args` cut to the length of `Head`, with its optional elements still optional. */
type Trim<Args extends readonly unknown[], Head extends unknown[]> = Head extends readonly [...infer Rest, unknown]
  ? Rest extends Args
    ? [...Trim<Args, Rest>, Head[Rest['length']]?]
    : Head
  : [];

/** The arguments of a rule call: values or references, optionally followed by options. */
export type RuleArguments<Args extends readonly unknown[], Last = ConstraintOptions> =
  | [...OrReference<Args>]
  | (Prefixes<Args> extends infer Some extends readonly unknown[] ? [...OrReference<Some>, Last] : never);

/** A rule. Call it with its arguments for a constraint, or list it in `configure({ rules })` to use its name. */
export interface RuleFactory<Args extends readonly unknown[] = readonly unknown[], Fit = unknown> {
  (...args: RuleArguments<Args>): Constraint<Fit>;
  /** The definition that was passed to `defineRule`. */
  readonly definition: RuleDefinition;
}

type TypeOf<K> = Kinds[Extract<K extends readonly unknown[] ? K[number] : K, Kind>];

/** Creates the node for a rule with these arguments. `name` is the name or alias that it was written with. */
export function ruleNode(
  rule: RuleDefinition,
  given: readonly unknown[],
  options: ConstraintOptions = {},
  name: string = rule.name,
): RuleNode {
  return { kind: 'rule', name, rule, options, ...bindRule(rule, given) };
}

/** Whether the last of these arguments is the options, and not an object that the rule takes. */
function endsWithOptions(rule: RuleDefinition, args: readonly unknown[]): boolean {
  const params = paramsOf(rule);
  const last = args.at(-1);
  if (args.length <= requiredCount(params) || !isPlainObject(last) || isReference(last)) return false;
  const param = paramAt(params, args.length - 1);
  const takesObject = param && !param.rest && param.fits(last);
  return !takesObject || Object.keys(last).every((key) => key in CONSTRAINT_OPTIONS);
}

/** Creates the node for a call of a rule whose last argument may be the options. */
export function calledRuleNode(rule: RuleDefinition, given: readonly unknown[], name?: string): RuleNode {
  const args = [...given];
  const options = endsWithOptions(rule, args) ? (args.pop() as ConstraintOptions) : undefined;
  const least = requiredCount(paramsOf(rule));
  while (args.length > least && args.at(-1) === undefined) args.pop();
  return ruleNode(rule, args, readOptions(options), name);
}

/** Throws unless the name can be used for a rule or macro in an expression. */
export function requireName(name: unknown, what: string): void {
  if (typeof name === 'string' && /^[a-z][\w.-]*[a-z\d]$/i.test(name)) return;
  throw new DefinitionError(`"${String(name)}" is no ${what} name: use two or more letters, digits, ".", "_" or "-".`);
}

function checkDefinition({ name, test, message, accepts = [], params = [] }: RuleDefinition): void {
  requireName(name, 'rule');
  if (typeof test !== 'function' || !message)
    throw new DefinitionError(`The rule "${name}" needs a test and a message.`);
  for (const kind of `${accepts},${params}`.match(/\w+/g) ?? []) {
    if (!Object.hasOwn(KINDS, kind)) {
      throw new DefinitionError(`The rule "${name}" names the kind "${kind}". Use ${Object.keys(KINDS).join(', ')}.`);
    }
  }
}

/**
 * Defines a rule. Its test is always given the context as a second argument.
 *
 * @example
 * const multipleOf = defineRule({
 *   name: 'multipleOf',
 *   accepts: 'number',
 *   params: ['number'],
 *   test: (step: number) => (value) => value % step === 0,
 *   message: '{label} must be a multiple of {0}',
 * });
 */
export function defineRule<
  Args extends readonly unknown[] = [],
  const Accepts extends Kind | readonly Kind[] = 'any',
  const Fits extends Kind | readonly Kind[] = Accepts,
>(
  definition: RuleDefinition<Args, TypeOf<Accepts>> & { readonly accepts?: Accepts; readonly fits?: Fits },
): RuleFactory<Args, TypeOf<Fits>> {
  const rule = definition as unknown as RuleDefinition;
  checkDefinition(rule);
  const factory = (...args: unknown[]) => {
    requireParentheses(rule.name, args);
    return constraint<TypeOf<Fits>>(calledRuleNode(rule, args));
  };
  factory.definition = rule;
  return factory;
}

/** Defines a built-in rule. Its test receives a context only if it declares a second parameter. */
export const defineBuiltin: typeof defineRule = (definition) =>
  // The flag is not enumerable, so a rule that a user derives by spreading a definition does not inherit it.
  defineRule(Object.defineProperty(definition, 'builtin', { value: true }));
