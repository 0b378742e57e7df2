import { type ConstraintLike, type Infer, type InferShape, isOptions, toNode } from '../constraints/operand.js';
import { Shape } from '../constraints/shape.js';
import { withTexts } from '../constraints/texts.js';
import { DefinitionError } from '../core/errors.js';
import { checkOptions } from '../core/options.js';
import { shared } from '../core/shared.js';
import type { ParseResult, Result } from '../issues/result.js';
import { TREE } from '../metadata/constraint.js';
import type { Typed } from '../metadata/decorator-types.js';
import { reportEntry, runCall, testEntry } from '../model/entry.js';
import { parseNode } from '../parse/input.js';
import { plannerOf } from '../plan/setup.js';
import type { EntryFn } from '../runtime/compiler.js';
import { valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC, TEST_ASYNC } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions, withDefaults } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { type Explanation, explain } from './explain.js';
import { type StandardProps, standardProps } from './standard-props.js';

const CALLS = /* @__PURE__ */ ['isValid', 'validate', 'check', 'safeParse', 'parse', 'explain'].flatMap((name) => [
  name,
  `${name}Async`,
]);

// The interface gives the class a property that exists only in types.
export interface Schema<Output> extends Typed<Output, Output> {}

/** A constraint with validation methods, for data that has no class. It can be nested in other constraints. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: see the interface
export class Schema<Output = unknown> {
  readonly #node: Node;
  readonly #defaults: CallOptions | undefined;
  readonly #subject: string | undefined;
  #fastPath: EntryFn<boolean> | undefined;
  #revision = -1;
  #standard: StandardProps<Output> | undefined;

  /** @internal Use `schema()`. */
  constructor(node: Node, defaults?: CallOptions, subject?: string) {
    this.#node = node;
    this.#defaults = defaults;
    this.#subject = subject;
    // Bind the methods, so that they can be passed as functions, as in `promise.then(user.parse)`.
    const calls = this as unknown as Record<string, () => unknown>;
    for (const name of CALLS) calls[name] = (calls[name] as () => unknown).bind(this);
  }

  /** @internal */
  [TREE](): Node {
    return this.#node;
  }

  /** The schema as a Standard Schema, for the libraries that take one. */
  get '~standard'(): StandardProps<Output> {
    this.#standard ??= standardProps(this.#node, this.#defaults);
    return this.#standard;
  }

  /** @internal Merges the options of a call over the schema's defaults. */
  optionsFor(options: CallOptions | undefined): CallOptions | undefined {
    if (this.#defaults && options !== undefined) checkOptions(options, CALL_OPTIONS);
    return withDefaults(options, this.#defaults);
  }

  #runAsync(value: unknown, given: CallOptions | undefined, mode: Mode): MaybePromise<boolean | Result> {
    const options = this.optionsFor(given);
    const planner = plannerOf(options);
    return runCall(planner.root(this.#node), planner, value, options, mode);
  }

  #test(value: unknown, given: CallOptions | undefined): boolean {
    const options = this.optionsFor(given);
    const planner = plannerOf(options);
    const entry = testEntry(planner.root(this.#node), planner);
    if (given === undefined && !(options?.signal ?? planner.settings.signal)) {
      this.#revision = shared.revision;
      this.#fastPath = entry;
    }
    return entry(value, options);
  }

  /** Whether the value is valid. It stops at the first failure, and changes nothing. */
  isValid(value: unknown, options?: CallOptions): boolean {
    const fastPath = options === undefined && this.#revision === shared.revision ? this.#fastPath : undefined;
    return fastPath ? fastPath(value, this.#defaults) : this.#test(value, options);
  }

  /** Validates the value, and returns a result with all its issues. */
  validate(value: unknown, options?: CallOptions): Result {
    const merged = this.optionsFor(options);
    const planner = plannerOf(merged);
    return reportEntry(planner.root(this.#node), planner)(value, merged);
  }

  /** Returns the same value if it is valid, and throws a `ValidationError` if not. */
  check<T>(value: T, options?: CallOptions): T {
    return valueOrThrow(this.validate(value, options), value, this.#subject);
  }

  /** Coerces a copy of the input according to the constraints, and validates it. */
  safeParse(input: unknown, options?: CallOptions): ParseResult<Output> {
    return parseNode(this.#node, input, this.optionsFor(options), REPORT) as ParseResult<Output>;
  }

  /** Like `safeParse`, but returns the valid value or throws a `ValidationError`. */
  parse(input: unknown, options?: CallOptions): Output {
    const result = this.safeParse(input, options);
    return valueOrThrow(result, result.value as Output, this.#subject);
  }

  /** Returns the result of each rule, and how they combine. It supports expressions, chains and logic over rules. */
  explain(value: unknown, options?: CallOptions): Explanation {
    return explain(this.#node, value, this.optionsFor(options), REPORT) as Explanation;
  }

  /** `isValid` with async constraints. */
  async isValidAsync(value: unknown, options?: CallOptions): Promise<boolean> {
    return this.#runAsync(value, options, TEST_ASYNC) as Validity;
  }

  /** `validate` with async constraints. */
  async validateAsync(value: unknown, options?: CallOptions): Promise<Result> {
    return this.#runAsync(value, options, REPORT_ASYNC) as MaybePromise<Result>;
  }

  /** `check` with async constraints. */
  async checkAsync<T>(value: T, options?: CallOptions): Promise<T> {
    return valueOrThrow(await this.validateAsync(value, options), value, this.#subject);
  }

  /** `safeParse` with async constraints. */
  async safeParseAsync(input: unknown, options?: CallOptions): Promise<ParseResult<Output>> {
    return parseNode<Output>(this.#node, input, this.optionsFor(options), REPORT_ASYNC);
  }

  /** `parse` with async constraints. */
  async parseAsync(input: unknown, options?: CallOptions): Promise<Output> {
    const result = await this.safeParseAsync(input, options);
    return valueOrThrow(result, result.value as Output, this.#subject);
  }

  /** `explain` with async constraints. */
  async explainAsync(value: unknown, options?: CallOptions): Promise<Explanation> {
    return explain(this.#node, value, this.optionsFor(options), REPORT_ASYNC);
  }
}

/**
 * Creates a schema from a constraint, an expression or a model class. The options are defaults for its calls; its
 * `labels` and `messages` also apply where it is nested in another constraint.
 *
 * @example
 * schema('required&email').isValid('ana@example.com');
 */
export function schema<const C extends ConstraintLike>(constraint: C, options?: CallOptions): Schema<Infer<C>>;
/** Creates a schema for an object with these keys, which may be dotted and hold `*`, as in `Shape`. */
export function schema<const Keys extends Readonly<Record<string, ConstraintLike>>>(
  keys: Keys,
  options?: CallOptions,
): Schema<InferShape<Keys>>;
export function schema(given: unknown, options?: CallOptions): Schema {
  checkOptions(options, CALL_OPTIONS);
  if (Array.isArray(given) && !given.length) throw new DefinitionError('A schema needs at least one constraint.');
  const node = toNode(isOptions(given) ? Shape(given as Record<string, string>) : given);
  const { labels, messages, ...defaults } = options ?? {};
  const subject = node.kind === 'valid' ? (given as { name?: string }).name : undefined;
  return new Schema(
    withTexts(node, { labels, messages }),
    Reflect.ownKeys(defaults).length ? defaults : undefined,
    subject,
  );
}
