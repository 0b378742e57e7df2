import { shared } from '../core/shared.js';
import { fillSlot } from '../core/slot.js';
import { planOfInstance } from '../plan/model.js';
import { plainKeysOf } from '../plan/plain-keys.js';
import type { CallPlan, ModelPlan, Planner } from '../plan/scope.js';
import { Call, plannerOf } from '../plan/setup.js';
import { js, type Unit } from '../runtime/code.js';
import type { EntrySpec } from '../runtime/compiler.js';
import { compile, compileEntry } from '../runtime/compiler.js';
import { isDirectInstance } from '../runtime/emitter.js';
import { stepCompiler } from '../runtime/execute.js';
import { rootField } from '../runtime/field-context.js';
import type { Mode } from '../runtime/run.js';
import { TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { EntryFn } from '../runtime/steps.js';
import type { PlannedTest } from './entry.js';
import { callCompiler, testEntry } from './entry.js';

/** What generated code needs to run a whole call by a plan, or `undefined` if it must not. */
function entrySpecOf({ size, meta }: CallPlan, planner: Planner, mode: Mode): EntrySpec | undefined {
  const { settings } = planner;
  // A recursive plan needs its run anyway.
  if (settings.jit === false || size === Infinity) return undefined;
  // Only the plan of a schema has a `meta`.
  return {
    settings,
    plainKeysOf: meta && ((model) => plainKeysOf(model, planner)),
    start: (root, options) => rootField(new Call(root, options, mode, planner), meta),
  };
}

function compileCall(plan: CallPlan, planner: Planner, mode: Mode): EntryFn<unknown> | undefined {
  const spec = entrySpecOf(plan, planner, mode);
  return spec && compileEntry(plan.step, mode, spec);
}

/**
 * Lets later calls of `isValid` go straight to generated code. That code leaves a call to `otherwise` if a subclass has
 * only inherited it, or if the configuration or the class has changed. It returns that code, if it could install any.
 */
function installFastPath(plan: ModelPlan, planner: Planner, otherwise: PlannedTest): EntryFn<boolean> | false {
  const { model } = plan.metadata;
  const spec = entrySpecOf(plan, planner, TEST);
  // Calls with options tend to repeat them.
  let last: { readonly planner: Planner; readonly entry: EntryFn<boolean> } | undefined;
  const withOptions = (instance: object, options: CallOptions) => {
    const other = plannerOf(options);
    if (options.as !== undefined) return otherwise(instance, options, other);
    if (last?.planner !== other) last = { planner: other, entry: testEntry(planOfInstance(instance, other), other) };
    return last.entry(instance, options);
  };
  // The prelude is short, so that the engine can inline the code of a small model into its caller.
  const prelude = (unit: Unit) => {
    const isStale = js`${unit.constant(shared)}.revision!==${unit.constant(shared.revision)}`;
    return js`${[
      js`if(!(${isDirectInstance(js`value`, model, unit)})||${isStale})return ${unit.constant(otherwise)}(value,options);`,
      js`if(options!==undefined)return ${unit.constant(withOptions)}(value,options);`,
    ]}`;
  };
  // Without options, that code would not notice that a configured signal is aborted.
  const value = spec && !planner.settings.signal && compileEntry<boolean>(plan.step, TEST, { ...spec, prelude });
  return !!value && Reflect.defineProperty(model.prototype, '~isValid', { value, configurable: true }) && value;
}

/** From now on, steps and whole calls run as generated code. */
export function useValidationCompiler(): void {
  fillSlot(stepCompiler, compile);
  fillSlot(callCompiler, { compile: compileCall, installFastPath });
}
