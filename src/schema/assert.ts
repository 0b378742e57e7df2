import { DefinitionError } from '../core/errors.js';
import { type ConstraintOptions, checkOptions } from '../core/options.js';
import { isCollection, isPlainObject, kindOf } from '../core/values.js';
import type { Result } from '../issues/result.js';
import { ValidationError } from '../issues/validation-error.js';
import { Call, setupOf } from '../plan/setup.js';
import { findRule } from '../rules/catalogue.js';
import { calledRuleNode, type RuleArguments, type RuleFactory } from '../rules/define-rule.js';
import { rootField } from '../runtime/field-context.js';
import { finishReport } from '../runtime/finish.js';
import { interpret } from '../runtime/interpreter.js';
import { REPORT } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import { paramAt, requiredCount } from '../tree/params.js';
import { paramsOf, type RuleDefinition } from '../tree/rule.js';
import { applyModifiers, type Modifier } from './modifiers.js';
import { addRuleMethods, type Catalogue } from './rule-methods.js';

/** A message, which may contain placeholders, or the error to throw. */
type Complaint = string | Error;

type RuleMethods = {
  readonly [Name in keyof Catalogue]: Catalogue[Name] extends RuleFactory<infer Args, infer _>
    ? (...args: RuleArguments<Args, Complaint | ConstraintOptions>) => Assertion
    : never;
};

/** A value with every rule as a method, which throws if the rule fails. Modifiers apply to the next rule alone. */
export interface Assertion extends RuleMethods {
  /** The next rule must fail. */
  readonly not: Assertion;
  /** The next rule must pass for every item of an array, Set or Map. */
  readonly all: Assertion;
  /** The next rule is skipped for `null` and `undefined`. */
  readonly nullOr: Assertion;
  /** The next rule validates the number of items, or the code points of a string. */
  readonly lengthOf: Assertion;
  /** The next rule validates the largest item of a collection of numbers, strings or Dates. */
  readonly largest: Assertion;
  /** The next rule validates the smallest item of a collection of numbers, strings or Dates. */
  readonly smallest: Assertion;
  /** The next rule validates the value of this key of an object, array or Map. The name is taken literally. */
  key(name: string | number): Assertion;
  /** Asserts a rule by its name in expressions, such as one from `configure({ rules })`. */
  rule(name: string, ...args: unknown[]): Assertion;
}

const isError = (value: unknown): value is Error =>
  value instanceof Error || Object.prototype.toString.call(value) === '[object Error]';

function takes(rule: RuleDefinition, args: readonly unknown[]): boolean {
  try {
    return Boolean(calledRuleNode(rule, args));
  } catch {
    return false;
  }
}

/** Whether the last argument is a custom message or error. A string counts if it cannot be a rule argument. */
function endsWithComplaint(rule: RuleDefinition, args: readonly unknown[]): boolean {
  const params = paramsOf(rule);
  const [first] = args;
  const last = args.at(-1);
  if (args.length <= requiredCount(params)) return false;
  if (typeof last !== 'string') return isError(last);
  const param = paramAt(params, args.length - 1);
  if (!param?.fits(last)) return true;
  if (param.rest && args.length === 2 && (isCollection(first) || isPlainObject(first))) return true;
  // A single word that the rule rejects is probably a misspelt argument, and must not be taken for a message.
  return /\s/.test(last) && !takes(rule, args);
}

interface Subject {
  readonly value: unknown;
  readonly complaint: Complaint | undefined;
  readonly options: CallOptions | undefined;
}

class Asserter {
  readonly #subject: Subject;
  readonly #modifiers: readonly Modifier[];

  constructor(subject: Subject, modifiers: readonly Modifier[] = []) {
    addRuleMethods(Asserter.prototype, (self, _, name, args) => self.rule(name, ...args));
    this.#subject = subject;
    this.#modifiers = modifiers;
  }

  #with(modifier: Modifier): Asserter {
    return new Asserter(this.#subject, [...this.#modifiers, modifier]);
  }

  get not(): Asserter {
    return this.#with('not');
  }

  get all(): Asserter {
    return this.#with('all');
  }

  get nullOr(): Asserter {
    return this.#with('nullOr');
  }

  get lengthOf(): Asserter {
    return this.#with('lengthOf');
  }

  get largest(): Asserter {
    return this.#with('largest');
  }

  get smallest(): Asserter {
    return this.#with('smallest');
  }

  key(key: unknown): Asserter {
    if (typeof key === 'string' || typeof key === 'number') return this.#with({ key });
    throw new DefinitionError(`key() takes a string or a number, not ${kindOf(key)}.`);
  }

  rule(name: string, ...args: unknown[]): Asserter {
    const { value, complaint: usual, options } = this.#subject;
    const rule = findRule(String(name), setupOf(options).settings);
    const own = endsWithComplaint(rule, args) ? (args.pop() as Complaint) : undefined;
    const node = calledRuleNode(rule, args, name);
    const complaint = own ?? node.options.message ?? usual;
    const message = isError(complaint) ? undefined : complaint;
    // A message on a modifier's node would hide which item or key failed, so these are set by issue code.
    const messages = message === undefined ? options?.messages : { collection: message, some: message, shape: message };
    // Defaults that suit whole objects must not make `key` skip a missing key, or reject the others.
    const run = new Call(
      value,
      { ...options, messages, bail: 'all', partial: false, unknown: 'strip', strict: false },
      REPORT,
    );
    const tree = applyModifiers(
      this.#modifiers,
      node,
      message === undefined ? node.options : { ...node.options, message },
    );
    // The plan is used only once, so it is not worth compiling.
    const result = finishReport(run, () =>
      interpret(run.planner.root(tree).step)(value, rootField(run), false),
    ) as Result;
    if (result.valid) return new Asserter(this.#subject);
    throw isError(complaint) ? complaint : new ValidationError(result);
  }
}

/**
 * Starts a chain of assertions. The first that fails throws a `ValidationError`, with `complaint` as its message if
 * that is a string. If `complaint` is an `Error`, it is thrown instead. A rule may take its own as its last argument.
 *
 * @example
 * assertThat(seats).integer().between(1, 9, 'Book one to nine seats').not.in([4, 7]);
 */
export function assertThat(value: unknown, complaint?: string | Error, options?: CallOptions): Assertion {
  if (complaint !== undefined && typeof complaint !== 'string' && !isError(complaint)) {
    throw new DefinitionError(`assertThat takes a message or an Error after the value, not ${kindOf(complaint)}.`);
  }
  checkOptions(options, CALL_OPTIONS);
  return new Asserter({ value, complaint, options }) as unknown as Assertion;
}
