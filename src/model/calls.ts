import { shared } from '../core/shared.js';
import type { Result } from '../issues/result.js';
import { classOf } from '../metadata/class-of.js';
import { planOfInstance } from '../plan/model.js';
import type { ModelPlan } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { js } from '../runtime/code.js';
import { compileIsValid, isDirectInstance } from '../runtime/compiler.js';
import { execute } from '../runtime/execute.js';
import { rootField } from '../runtime/field-context.js';
import { finishReport, finishTest, valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC, TEST, TEST_ASYNC } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';
import { allowsFastPath, startTest, type WithFastPath } from './fast-path.js';

function test(instance: object, options: CallOptions | undefined, mode: Mode): Validity {
  const call = new Call(instance, options, mode);
  const plan = planOfInstance(instance, call.planner, options?.as);
  if (allowsFastPath(call, plan.size)) call.planner.memoize(installFastPath, plan);
  return finishTest(call, () => execute(plan.step, instance, rootField(call)));
}

/** `isValid` without its fast path. */
export const isValidSlowPath = (instance: object, options?: CallOptions): boolean =>
  test(instance, options, TEST) as boolean;

/**
 * Lets later calls of `isValid` go straight to generated code. That code falls back to `isValidSlowPath` if the call
 * has options, if a subclass has only inherited the code, or if the configuration or the class has changed.
 */
function installFastPath({ metadata: { model }, step }: ModelPlan): boolean {
  const value = compileIsValid(step, startTest, (unit) => {
    const isStale = js`${unit.constant(shared)}.revision!==${unit.constant(shared.revision)}`;
    const isOther = js`options!==undefined||!(${isDirectInstance(js`value`, model, unit)})||${isStale}`;
    return js`if(${isOther})return ${unit.constant(isValidSlowPath)}(value,options);`;
  });
  return value !== undefined && Reflect.defineProperty(model.prototype, '~isValid', { value, configurable: true });
}

function report(instance: object, options: CallOptions | undefined, mode: Mode): MaybePromise<Result> {
  const call = new Call(instance, options, mode);
  const { step } = planOfInstance(instance, call.planner, options?.as);
  return finishReport(call, () => execute(step, instance, rootField(call)));
}

/** Whether a model instance is valid. It stops at the first failure, and changes nothing. */
export function isValid(instance: object, options?: CallOptions): boolean {
  const fastPath = (instance as WithFastPath | undefined)?.['~isValid'];
  return typeof fastPath === 'function' ? fastPath(instance, options) : isValidSlowPath(instance, options);
}

/** Validates a model instance, and returns a result with all its issues. */
export function validate(instance: object, options?: CallOptions): Result {
  return report(instance, options, REPORT) as Result;
}

/** Returns a model instance if it is valid, and throws a `ValidationError` if not. */
export function check<T extends object>(instance: T, options?: CallOptions): T {
  return valueOrThrow(validate(instance, options), instance, (options?.as ?? classOf(instance)).name);
}

/** `isValid` for a model with async constraints. */
export async function isValidAsync(instance: object, options?: CallOptions): Promise<boolean> {
  return test(instance, options, TEST_ASYNC);
}

/** `validate` for a model with async constraints. They run one after another, in the order of the issues. */
export async function validateAsync(instance: object, options?: CallOptions): Promise<Result> {
  return report(instance, options, REPORT_ASYNC);
}

/** `check` for a model with async constraints. */
export async function checkAsync<T extends object>(instance: T, options?: CallOptions): Promise<T> {
  return valueOrThrow(await validateAsync(instance, options), instance, (options?.as ?? classOf(instance)).name);
}
