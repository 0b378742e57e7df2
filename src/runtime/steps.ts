import type { Context } from '../core/context.js';
import { KINDS } from '../core/value-kinds.js';
import type { Class, Keyed } from '../core/values.js';
import type { FieldMeta, IssueSpec } from '../issues/raw-issue.js';
import type { FastPath } from '../tree/fast-path.js';
import type { Deferred } from './deferred.js';
import type { FieldContext } from './field-context.js';

/** A value or, in an async call, possibly a promise of it. A promise is used only if something had to wait. */
export type MaybePromise<T> = T | Promise<T>;

/** Whether a value is valid. */
export type Validity = MaybePromise<boolean>;

/** Validates a value, and reports to `field.run`. `failed` means that the value failed an earlier constraint. */
export type ValidateFn = (value: unknown, field: FieldContext, failed: boolean) => Validity;

/** Validates a field whose value coercion has deferred. */
export type ResumeFn = (deferred: Deferred, field: FieldContext) => Validity;

interface Base<Kind extends string> {
  readonly kind: Kind;
  /** It calls a function that must not see a value that has already failed. */
  readonly skipAfterFailure?: boolean | undefined;
  /** The memoized function from the interpreter. */
  interpreted?: ValidateFn;
  /** The memoized functions from the compiler, by mode. */
  compiled?: (ValidateFn | undefined)[];
}

/** Identifies a user's function in the error for an invalid return value. */
export interface UserFunction {
  readonly what: string;
  readonly where: string;
}

/** Calls one predicate. Without a `spec` it reports nothing, and serves as the test of a `when`. */
export interface TestStep extends Base<'test'> {
  readonly test: (value: unknown, extra: never) => unknown;
  /**
   * The second argument of `test`: the container, one key of it, a user's `Context` or the field. Compiled code creates
   * a `FieldContext` only for the last.
   */
  readonly extra?: 'container' | { readonly sibling: string } | 'context' | 'field' | undefined;
  /** A value that this does not accept fails without reaching `test`. A string is a result of `typeof`. */
  readonly accepts?: 'string' | 'number' | ((value: unknown) => boolean) | undefined;
  /** Kinds of value that are known to pass both `accepts` and `test`. */
  readonly fastPaths?: readonly FastPath[] | undefined;
  /** Set if `test` may be a user's function, whose return value must be checked. */
  readonly userFunction?: UserFunction | undefined;
  /** `test` is built in and depends only on the value, so it is safe to run twice. */
  readonly pure?: boolean | undefined;
  /** `test` is built in and reads only the value and its container, so it is safe to run twice too. */
  readonly repeatable?: boolean | undefined;
  readonly negated?: boolean;
  readonly spec?: IssueSpec | undefined;
}

/** Runs all its steps on one value. */
export interface AllStep extends Base<'all'> {
  readonly steps: readonly Step[];
  /** Tells for each step whether its failure ends the list. */
  readonly stops: readonly boolean[];
}

/** Picks a branch. Where issues are collected, `test` must be a step that reports none. */
export interface WhenStep extends Base<'when'> {
  readonly test: Step;
  readonly yes: Step;
  readonly no: Step;
}

/** How a member, key or item is validated. */
export interface FieldStep {
  readonly meta: FieldMeta;
  readonly step: Step;
  /** Runs instead of `step` if coercion has deferred the value. It is `undefined` if that cannot happen. */
  readonly resume: ResumeFn | undefined;
}

/** Moves from an object to one of its members. If `step` is `PASS`, the member is not read. */
export interface MemberStep extends Base<'member'>, FieldStep {
  readonly key: string | number | undefined;
  /** Reads the member, if `value[key]` cannot be used. */
  readonly read: ((container: Keyed) => unknown) | undefined;
  // These two are replaced while planning, if another member refers to this one's result.
  step: Step;
  resume: ResumeFn | undefined;
}

/** Validates every item of a collection. `validate` takes any collection; compiled code has its own loop for arrays. */
export interface EachStep extends Base<'each'>, FieldStep {
  readonly limit: number;
  readonly validate: ValidateFn;
}

/** Validates a direct instance of a small model inline. `otherwise` validates every other value. */
export interface ModelStep extends Base<'model'> {
  readonly model: Class;
  readonly step: Step;
  readonly otherwise: Step;
  /** It is one of several classes that the value may have. */
  readonly isVariant?: boolean | undefined;
  /** Returns the members if `step` can validate a plain object as it is, unless that lacks one which has a default. */
  readonly plainKeys?: (() => readonly string[] | undefined) | undefined;
}

/** A loop that passes only values which its custom step passes too. */
export interface Loop {
  /** Every item or entry of such a container must pass, or with `some` one item of an array. */
  readonly over: 'set' | 'map' | 'record' | 'some';
  readonly key?: Step | undefined;
  readonly item: Step;
  readonly limit: number;
}

/** A call of a user's function, for a custom step that does nothing else while that returns `true`. */
export interface UserCall {
  readonly call: (value: unknown, context: Context) => unknown;
  /** Handles any other result. */
  readonly conclude: (result: unknown, value: unknown, field: FieldContext) => Validity;
}

/** Logic that is written once and called by both executors. Its other properties only help the compiler to avoid the call. */
export interface CustomStep extends Base<'custom'> {
  readonly validate: ValidateFn;
  /** Steps that give the same result, for compiled code that collects no issues. */
  readonly quiet?: Step | undefined;
  readonly loop?: Loop | undefined;
  readonly userCall?: UserCall | undefined;
  /** Everyday valid data does not reach it. */
  readonly isRare?: boolean | undefined;
}

/** A plan is a tree of steps: the constraint tree with its names, inheritance, groups and stages resolved. */
export type Step = TestStep | AllStep | WhenStep | MemberStep | EachStep | ModelStep | CustomStep;

/** A step's `accepts` as a function, for code that cannot use the `typeof` form. */
export const acceptsTest = (accepts: TestStep['accepts']): ((value: unknown) => boolean) | undefined =>
  typeof accepts === 'string' ? KINDS[accepts] : accepts;

export const PASS: Step = { kind: 'all', steps: [], stops: [] };

/** Fails every value, with an issue if there is a `spec`. */
export const fail = (spec?: IssueSpec): Step => ({ kind: 'test', test: () => false, spec, pure: true });

/** Creates a step for a pure, built-in test. */
export function check(test: (value: unknown) => boolean, spec?: IssueSpec, fastPaths?: readonly FastPath[]): TestStep {
  return { kind: 'test', test, spec, fastPaths, pure: true };
}

export function all(steps: readonly Step[], stops: readonly boolean[] = []): Step {
  if (steps.length < 2) return steps[0] ?? PASS;
  return { kind: 'all', steps, stops, skipAfterFailure: steps.some(skipsAfterFailure) };
}

/** Runs steps in turn, until one fails. */
export const sequence = (steps: readonly Step[]): Step => all(steps, Array(steps.length).fill(true));

export function when(test: Step, yes: Step, no: Step): Step {
  return { kind: 'when', test, yes, no, skipAfterFailure: [test, yes, no].some(skipsAfterFailure) };
}

export function memberStep(
  key: MemberStep['key'],
  { meta, step, resume }: FieldStep,
  read?: MemberStep['read'],
): MemberStep {
  return { kind: 'member', key, read, meta, step, resume };
}

export function custom(validate: ValidateFn, more?: Partial<Omit<CustomStep, 'kind' | 'validate'>>): Step {
  return { kind: 'custom', validate, ...more };
}

/** A custom step for the cases that the steps beside it leave over. */
export const fallback = (validate: ValidateFn): Step => custom(validate, { isRare: true });

export const skipsAfterFailure = (step: Step): boolean => step.skipAfterFailure === true;

/** Whether a step is safe to run twice: it runs no user code, and needs no field unless it collects issues. */
export function isPure(step: Step): boolean {
  switch (step.kind) {
    case 'test':
      return step.pure === true;
    case 'all':
      return step.steps.every(isPure);
    case 'when':
      return [step.test, step.yes, step.no].every(isPure);
    case 'custom':
      return step.quiet !== undefined && isPure(step.quiet);
    case 'member':
    case 'each':
    case 'model':
      return false;
    default:
      return step satisfies never;
  }
}

/** Whether a step may return a promise in an async call. */
export function mayWait(step: Step): boolean {
  switch (step.kind) {
    case 'test':
      return step.userFunction !== undefined && !step.pure;
    case 'all':
      return step.steps.some(mayWait);
    case 'when':
      return [step.test, step.yes, step.no].some(mayWait);
    case 'member':
    case 'each':
      return mayWait(step.step);
    case 'model':
      return true;
    case 'custom':
      return !step.quiet || mayWait(step.quiet);
    default:
      return step satisfies never;
  }
}

/** Continues with a value at once, or when its promise resolves. */
export function after<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
