import { shared } from '../core/shared.js';
import type { Class } from '../core/values.js';
import type { ModelPlan } from '../plan/model.js';
import { js } from '../runtime/code.js';
import { compileShortcut } from '../runtime/compiler.js';
import { TEST } from '../runtime/finish.js';
import { Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';

type IsValid = (instance: object, options?: CallOptions) => boolean;

/**
 * A model's prototype keeps the whole of `isValid`, compiled for that class. The key is a string because a bundler
 * turns a constant that holds a symbol into a variable, and reading by a variable takes as long as a small model does.
 */
export interface Shortened {
  readonly '~isValid'?: IsValid;
}

const tried = /* @__PURE__ */ new WeakSet<ModelPlan>();

/** Whether calls without options can skip what a `Run` does before it validates. */
export const allowsShortcut = ({ options, compiles, signal }: Run, size: number): boolean =>
  options === undefined && compiles && !signal && size < Infinity;

/**
 * Lets later calls of `isValid` go straight to generated code. That code hands an instance of another class, which may
 * have inherited the shortcut, to `otherwise`; so it does with a call that has options, and once the configuration or the class has changed.
 */
export function installShortcut(model: Class, plan: ModelPlan, otherwise: IsValid): void {
  if (tried.has(plan)) return;
  tried.add(plan);
  const start = (root: unknown) => new Run(root, undefined, TEST).start();
  const shortcut = compileShortcut(plan.step, start, (unit) => {
    const isStale = js`${unit.constant(shared)}.revision!==${unit.constant(shared.revision)}`;
    return js`if(options!==undefined||value.constructor!==${unit.constant(model)}||${isStale})return ${unit.constant(otherwise)}(value,options);`;
  });
  if (shortcut) Reflect.defineProperty(model.prototype, '~isValid', { value: shortcut, configurable: true });
}
