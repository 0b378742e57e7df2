import { shared } from '../core/shared.js';
import type { Class } from '../core/values.js';
import { js } from '../engine/code.js';
import { compileShortcut, type Shortcut } from '../engine/compiler.js';
import { TEST } from '../engine/conclude.js';
import type { ModelPlan } from '../engine/plan-model.js';
import { Run } from '../engine/run.js';

/** A model's prototype keeps under this key the whole of `isValid`, compiled for that class. */
export const SHORTCUT: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.shortcut');

const tried = /* @__PURE__ */ new WeakSet<ModelPlan>();

/** Whether calls without options can skip what a `Run` does before it judges. */
export const allowsShortcut = ({ options, compiles, signal }: Run, size: number): boolean =>
  options === undefined && compiles && !signal && size < Infinity;

/**
 * Lets later calls of `isValid` go straight to generated code. That code hands an instance of another class, which may
 * have inherited the shortcut, to `otherwise`; so it does once the configuration or the class has changed.
 */
export function installShortcut(model: Class, plan: ModelPlan, otherwise: Shortcut): void {
  if (tried.has(plan)) return;
  tried.add(plan);
  const start = (root: unknown) => new Run(root, undefined, TEST).start();
  const shortcut = compileShortcut(plan.step, start, (unit) => {
    const isStale = js`${unit.constant(shared)}.revision!==${unit.constant(shared.revision)}`;
    return js`if(value.constructor!==${unit.constant(model)}||${isStale})return ${unit.constant(otherwise)}(value);`;
  });
  if (shortcut) Reflect.defineProperty(model.prototype, SHORTCUT, { value: shortcut, configurable: true });
}
