import type { Result } from '../issues/result.js';
import type { CallPlan, Planner } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import type { EntryFn, EntrySpec } from '../runtime/compiler.js';
import { compileEntry } from '../runtime/compiler.js';
import { execute } from '../runtime/execute.js';
import { rootField } from '../runtime/field-context.js';
import { concludeTest, handleOverflow, resultOf } from '../runtime/finish.js';
import type { Mode } from '../runtime/run.js';
import { REPORT, TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise, Validity } from '../runtime/steps.js';

/** Runs a whole call on a root value. It returns whether that is valid or, if the mode collects issues, a `Result`. */
export function runCall(
  plan: CallPlan,
  planner: Planner,
  value: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<boolean | Result> {
  const call = new Call(value, options, mode, planner);
  let valid: Validity;
  try {
    valid = concludeTest(execute(plan.step, value, rootField(call, plan.meta)), call);
  } catch (error) {
    valid = handleOverflow(error, call);
  }
  return mode.reports ? resultOf(valid, call) : valid;
}

/** What generated code needs to run a whole call by a plan, or `undefined` if it must not. */
export function entrySpecOf({ size, meta }: CallPlan, planner: Planner, mode: Mode): EntrySpec | undefined {
  const { settings } = planner;
  // A recursive plan needs its run anyway.
  if (settings.jit === false || size === Infinity) return undefined;
  // Only the plan of a schema has a `meta`.
  return {
    settings,
    expectsPlainData: meta !== undefined,
    start: (root, options) => rootField(new Call(root, options, mode, planner), meta),
  };
}

function planEntry(plan: CallPlan, planner: Planner, mode: Mode): EntryFn<unknown> {
  const spec = entrySpecOf(plan, planner, mode);
  return (
    (spec && compileEntry(plan.step, mode, spec)) ?? ((value, options) => runCall(plan, planner, value, options, mode))
  );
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
