import { KINDS } from '../core/value-kinds.js';
import type { Class, Keyed } from '../core/values.js';
import type { FieldMeta, IssueSpec } from '../issues/raw-issue.js';
import type { FastPath } from '../tree/fast-path.js';
import type { FieldContext } from './field-context.js';

/** A value, or in an async call perhaps a promise of it. Nothing waits unless it must. */
export type MaybePromise<T> = T | Promise<T>;

export type Validity = MaybePromise<boolean>;

/** Validates a value, and reports to `place.run`. `failed` says that an earlier constraint has failed this value. */
export type ValidateFn = (value: unknown, field: FieldContext, failed: boolean) => Validity;

interface Base<Kind extends string> {
  readonly kind: Kind;
  /** It calls a function that must not see a value that has failed. */
  readonly skipAfterFailure?: boolean | undefined;
  /** What the executors made of it: a validate that is interpreted, one compiled for a verdict, one for a report. */
  interpreted?: ValidateFn;
  testing?: ValidateFn;
  reporting?: ValidateFn;
}

export interface UserFunction {
  readonly what: string;
  readonly where: string;
}

/** Calls one predicate. Without a `failure` it reports nothing, and serves as the test of a `when`. */
export interface TestStep extends Base<'test'> {
  readonly test: (value: unknown, extra: never) => unknown;
  /** What `test` gets beside the value. Compiled code makes a `Place` only where one is needed. */
  readonly extra?: 'container' | 'field' | undefined;
  /** A value that this refuses does not reach `test`, and counts as refused by it. A string is a `typeof` result. */
  readonly accepts?: 'string' | 'number' | ((value: unknown) => boolean) | undefined;
  /** Kinds of value that `accepts` and `test` are sure to let through. */
  readonly fastPaths?: readonly FastPath[] | undefined;
  /** Set if `test` may be a user's function, whose answer must be checked: what to call it, and where it is. */
  readonly userFunction?: UserFunction | undefined;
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

/** Moves from an object to one of its members. */
export interface MemberStep extends Base<'member'> {
  readonly key: string | number | undefined;
  readonly meta: FieldMeta;
  /** Reads the member where `value[key]` will not do. */
  readonly read: ((container: Keyed) => unknown) | undefined;
  /** It is replaced while planning, if another member refers to this one's verdict. */
  step: Step;
}

/** Validates every item of a collection. `validate` takes any; compiled code has its own loop for arrays. */
export interface EachStep extends Base<'each'> {
  readonly meta: FieldMeta;
  readonly step: Step;
  readonly limit: number;
  readonly execute: ValidateFn;
}

/** Validates a direct instance of a small model by its steps, in line. `validate` takes every other value. */
export interface ModelStep extends Base<'model'> {
  readonly model: Class;
  readonly step: Step;
  readonly execute: ValidateFn;
}

/** Logic that is written once and called by both executors. */
export interface CustomStep extends Base<'custom'> {
  readonly execute: ValidateFn;
  /** Steps that give the same verdict, for compiled code that collects no issues. */
  readonly quiet?: Step | undefined;
}

/** A plan is a tree of steps: the constraint tree with its names, inheritance, groups and stages resolved. */
export type Step = TestStep | AllStep | WhenStep | MemberStep | EachStep | ModelStep | CustomStep;

/** A step's `accepts` as a function, for code that cannot use the `typeof` form. */
export const acceptsTest = (accepts: TestStep['accepts']): ((value: unknown) => boolean) | undefined =>
  typeof accepts === 'string' ? KINDS[accepts] : accepts;

export const PASS: Step = { kind: 'all', steps: [], stops: [] };

/** Fails every value, with an issue if there is a `failure`. */
export const fail = (spec?: IssueSpec): Step => ({ kind: 'test', test: () => false, spec });

export function check(test: (value: unknown) => boolean, spec?: IssueSpec, fastPaths?: readonly FastPath[]): Step {
  return { kind: 'test', test, spec, fastPaths };
}

export function all(steps: readonly Step[], stops: readonly boolean[] = []): Step {
  return steps.length === 1
    ? (steps[0] as Step)
    : { kind: 'all', steps, stops, skipAfterFailure: steps.some(skipsAfterFailure) };
}

/** Runs steps in turn, until one fails. */
export const sequence = (steps: readonly Step[]): Step => all(steps, Array(steps.length).fill(true));

export function when(test: Step, yes: Step, no: Step): Step {
  return { kind: 'when', test, yes, no, skipAfterFailure: [test, yes, no].some(skipsAfterFailure) };
}

export const custom = (execute: ValidateFn, more?: Pick<CustomStep, 'quiet' | 'skipAfterFailure'>): Step => ({
  kind: 'custom',
  execute,
  ...more,
});

export const skipsAfterFailure = (step: Step): boolean => step.skipAfterFailure === true;

/** Continues with a value at once, or when its promise is kept. */
export function after<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}
