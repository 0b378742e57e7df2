import type { Result } from '../issues/result.js';
import { classOf } from '../metadata/class-of.js';
import { planOfInstance } from '../plan/model.js';
import type { ModelPlan, Planner } from '../plan/scope.js';
import { plannerOf, setupOf } from '../plan/setup.js';
import type { EntryFn } from '../runtime/compiler.js';
import { valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT_ASYNC, TEST_ASYNC } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';
import { reportEntry, runCall, testEntry } from './entry.js';
import { installFastPath, type WithFastPath } from './fast-path.js';

const withFastPath = (plan: ModelPlan, planner: Planner): EntryFn<boolean> | false =>
  installFastPath(plan, planner, isValidSlowPath);

/** `isValid` without its fast path. */
export function isValidSlowPath(instance: object, options?: CallOptions, planner = plannerOf(options)): boolean {
  const plan = planOfInstance(instance, planner, options?.as);
  const { model } = plan.metadata;
  const isDirect = instance.constructor === model && Object.getPrototypeOf(instance) === model.prototype;
  // The fast path has the plan of a call without options, and finds that of any other call sooner than this does.
  const isPlain = isDirect && planner === setupOf().ofCalls.get(undefined, 0, undefined);
  const fastPath = isPlain && planner.memoize(withFastPath, plan);
  return ((options === undefined && fastPath) || testEntry(plan, planner))(instance, options);
}

function runAsync(instance: object, options: CallOptions | undefined, mode: Mode): MaybePromise<boolean | Result> {
  const planner = plannerOf(options);
  return runCall(planOfInstance(instance, planner, options?.as), planner, instance, options, mode);
}

/** Whether a model instance is valid. It stops at the first failure, and changes nothing. */
export function isValid(instance: object, options?: CallOptions): boolean {
  const fastPath = (instance as WithFastPath | undefined)?.['~isValid'];
  return typeof fastPath === 'function' ? fastPath(instance, options) : isValidSlowPath(instance, options);
}

/** Validates a model instance, and returns a result with all its issues. */
export function validate(instance: object, options?: CallOptions): Result {
  const planner = plannerOf(options);
  return reportEntry(planOfInstance(instance, planner, options?.as), planner)(instance, options);
}

/** Returns a model instance if it is valid, and throws a `ValidationError` if not. */
export function check<T extends object>(instance: T, options?: CallOptions): T {
  return valueOrThrow(validate(instance, options), instance, (options?.as ?? classOf(instance)).name);
}

/** `isValid` for a model with async constraints. */
export async function isValidAsync(instance: object, options?: CallOptions): Promise<boolean> {
  return runAsync(instance, options, TEST_ASYNC) as Validity;
}

/** `validate` for a model with async constraints. */
export async function validateAsync(instance: object, options?: CallOptions): Promise<Result> {
  return runAsync(instance, options, REPORT_ASYNC) as MaybePromise<Result>;
}

/** `check` for a model with async constraints. */
export async function checkAsync<T extends object>(instance: T, options?: CallOptions): Promise<T> {
  return valueOrThrow(await validateAsync(instance, options), instance, (options?.as ?? classOf(instance)).name);
}
