import { classOf } from '../core/describe.js';
import { DefinitionError } from '../core/errors.js';
import { isObject, isPlainObject, kindOf } from '../core/values.js';
import { REPORT, REPORT_ASYNC, resultOf, TEST, TEST_ASYNC, verdictOf } from '../engine/conclude.js';
import { judge } from '../engine/judge.js';
import type { ModelPlan } from '../engine/plan-model.js';
import { type Mode, Run } from '../engine/run.js';
import type { CallOptions } from '../engine/settings.js';
import type { Eventual, Verdict } from '../engine/steps.js';
import type { Result } from '../report/result.js';
import { ValidationError } from '../report/validation-error.js';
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

function judged(instance: object, options: CallOptions | undefined, mode: Mode): Verdict {
  const run = new Run(instance, options, mode);
  const plan = planOfInstance(instance, run);
  if (allowsShortcut(run, plan.size)) installShortcut(classOf(instance), plan, isValidInFull);
  return verdictOf(run, () => judge(plan.step, instance, run.start()));
}

/** `isValid` without its shortcut. */
export const isValidInFull = (instance: object, options?: CallOptions): boolean =>
  judged(instance, options, TEST) as boolean;

function reported(instance: object, options: CallOptions | undefined, mode: Mode): Eventual<Result> {
  const run = new Run(instance, options, mode);
  const { step } = planOfInstance(instance, run);
  return resultOf(run, () => judge(step, instance, run.start()));
}

/** Returns the value of a valid result, and throws the issues of any other. */
export function unlessInvalid<T>(result: Result, value: T, subject?: string): T {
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
  return unlessInvalid(validate(instance, options), instance, classOf(instance).name);
}

/** `isValid` for a model with async constraints. */
export async function isValidAsync(instance: object, options?: CallOptions): Promise<boolean> {
  return judged(instance, options, TEST_ASYNC);
}

/** `validate` for a model with async constraints. They run one after another, in the order of the issues. */
export async function validateAsync(instance: object, options?: CallOptions): Promise<Result> {
  return reported(instance, options, REPORT_ASYNC);
}

/** `check` for a model with async constraints. */
export async function checkAsync<T extends object>(instance: T, options?: CallOptions): Promise<T> {
  return unlessInvalid(await validateAsync(instance, options), instance, classOf(instance).name);
}
