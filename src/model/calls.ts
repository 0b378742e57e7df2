import { DefinitionError } from '../core/errors.js';
import { isObject, isPlainObject, kindOf } from '../core/values.js';
import type { Result } from '../issues/result.js';
import { ValidationError } from '../issues/validation-error.js';
import { classOf } from '../metadata/model-metadata.js';
import type { ModelPlan } from '../plan/model.js';
import { execute } from '../runtime/execute.js';
import { finishReport, finishTest, REPORT, REPORT_ASYNC, TEST, TEST_ASYNC } from '../runtime/finish.js';
import { type Mode, Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';
import { allowsShortcut, installShortcut, type Shortened } from './shortcut.js';

/** The plan of an instance's class. */
export function planOfInstance(instance: unknown, run: Run): ModelPlan {
  const plan = isObject(instance) ? run.planner.find(classOf(instance)) : undefined;
  if (plan) return plan;
  if (isObject(instance) && !isPlainObject(instance) && !Array.isArray(instance))
    return run.planner.model(classOf(instance));
  const what = isPlainObject(instance) ? 'a plain object' : kindOf(instance);
  throw new DefinitionError(
    `Expected an instance of a model, not ${what}. For data, use parse(Class, data) or schema().`,
  );
}

function validated(instance: object, options: CallOptions | undefined, mode: Mode): Validity {
  const run = new Run(instance, options, mode);
  const plan = planOfInstance(instance, run);
  if (allowsShortcut(run, plan.size)) installShortcut(classOf(instance), plan, isValidInFull);
  return finishTest(run, () => execute(plan.step, instance, run.start()));
}

/** `isValid` without its shortcut. */
export const isValidInFull = (instance: object, options?: CallOptions): boolean =>
  validated(instance, options, TEST) as boolean;

function reported(instance: object, options: CallOptions | undefined, mode: Mode): MaybePromise<Result> {
  const run = new Run(instance, options, mode);
  const { step } = planOfInstance(instance, run);
  return finishReport(run, () => execute(step, instance, run.start()));
}

/** Returns the value of a valid result, and throws the issues of any other. */
export function valueOrThrow<T>(result: Result, value: T, subject?: string): T {
  if (result.valid) return value;
  throw new ValidationError(result, subject);
}

/** Whether a model instance is valid. It stops at the first failure, and changes nothing. */
export function isValid(instance: object, options?: CallOptions): boolean {
  const shortcut = (instance as Shortened | undefined)?.['~isValid'];
  return typeof shortcut === 'function' ? shortcut(instance, options) : isValidInFull(instance, options);
}

/** Every issue of a model instance. */
export function validate(instance: object, options?: CallOptions): Result {
  return reported(instance, options, REPORT) as Result;
}

/** Returns a model instance if it is valid, and throws a `ValidationError` if not. */
export function check<T extends object>(instance: T, options?: CallOptions): T {
  return valueOrThrow(validate(instance, options), instance, classOf(instance).name);
}

/** `isValid` for a model with async constraints. */
export async function isValidAsync(instance: object, options?: CallOptions): Promise<boolean> {
  return validated(instance, options, TEST_ASYNC);
}

/** `validate` for a model with async constraints. They run one after another, in the order of the issues. */
export async function validateAsync(instance: object, options?: CallOptions): Promise<Result> {
  return reported(instance, options, REPORT_ASYNC);
}

/** `check` for a model with async constraints. */
export async function checkAsync<T extends object>(instance: T, options?: CallOptions): Promise<T> {
  return valueOrThrow(await validateAsync(instance, options), instance, classOf(instance).name);
}
