import type { Slot } from '../core/slot.js';
import type { Result } from '../issues/result.js';
import type { CallPlan, ModelPlan, Planner } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { execute } from '../runtime/execute.js';
import { rootField } from '../runtime/field-context.js';
import { finishTest, resultOf } from '../runtime/finish.js';
import type { Mode } from '../runtime/run.js';
import { REPORT, TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { EntryFn, MaybePromise } from '../runtime/steps.js';

/** `isValid`, for a call whose planner may be known. */
export type PlannedTest = (instance: object, options?: CallOptions, planner?: Planner) => boolean;

interface CallCompiler {
  readonly compile: (plan: CallPlan, planner: Planner, mode: Mode) => EntryFn<unknown> | undefined;
  readonly installFastPath: (plan: ModelPlan, planner: Planner, otherwise: PlannedTest) => EntryFn<boolean> | false;
}

export const callCompiler: Slot<CallCompiler> = {};

/** Runs a whole call on a root value. It returns whether that is valid or, if the mode collects issues, a `Result`. */
export function runCall(
  plan: CallPlan,
  planner: Planner,
  value: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<boolean | Result> {
  const call = new Call(value, options, mode, planner);
  const valid = finishTest(call, () => execute(plan.step, value, rootField(call, plan.meta)));
  return mode.reports ? resultOf(valid, call) : valid;
}

function planEntry(plan: CallPlan, planner: Planner, mode: Mode): EntryFn<unknown> {
  const compiled = callCompiler.part?.compile(plan, planner, mode);
  return compiled ?? ((value, options) => runCall(plan, planner, value, options, mode));
}

/** The function for `isValid` by a plan. */
export function testEntry(plan: CallPlan, planner: Planner): EntryFn<boolean> {
  plan.entries[0] ??= planEntry(plan, planner, TEST);
  return plan.entries[0] as EntryFn<boolean>;
}

/** The function for `validate` by a plan. */
export function reportEntry(plan: CallPlan, planner: Planner): EntryFn<Result> {
  plan.entries[1] ??= planEntry(plan, planner, REPORT);
  return plan.entries[1] as EntryFn<Result>;
}
