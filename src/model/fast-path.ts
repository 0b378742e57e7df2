import { shared } from '../core/shared.js';
import { planOfInstance } from '../plan/model.js';
import type { ModelPlan, Planner } from '../plan/scope.js';
import { plannerOf } from '../plan/setup.js';
import { js, type Unit } from '../runtime/code.js';
import type { EntryFn } from '../runtime/compiler.js';
import { compileEntry } from '../runtime/compiler.js';
import { isDirectInstance } from '../runtime/emitter.js';
import { TEST } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { entrySpecOf, testEntry } from './entry.js';

/**
 * A model's prototype stores `isValid`, compiled for that class. The key is a string because a bundler turns a symbol
 * constant into a variable, and reading by a variable key takes as long as validating a small model.
 */
export interface WithFastPath {
  readonly '~isValid'?: (instance: object, options?: CallOptions) => boolean;
}

type PlannedTest = (instance: object, options?: CallOptions, planner?: Planner) => boolean;

/**
 * Lets later calls of `isValid` go straight to generated code. That code leaves a call to `otherwise` if a subclass has
 * only inherited it, or if the configuration or the class has changed. It returns that code, if it could install any.
 */
export function installFastPath(plan: ModelPlan, planner: Planner, otherwise: PlannedTest): EntryFn<boolean> | false {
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
