import type { Slot } from '../core/slot.js';
import type { Run } from '../runtime/run.js';
import type { CoerceFn, Coercion, FillFn, InstanceCoercion } from './coercion.js';

interface CoercionCompiler {
  readonly compile: (coercion: Coercion) => CoerceFn;
  /** The generated function that fills the instances of a class, unless the host forbids one. */
  readonly fillOf: (coercion: InstanceCoercion) => FillFn | false;
}

export const coercionCompiler: Slot<CoercionCompiler> = {};

/** Runs a coercion, compiled or interpreted as the run requires. `undefined` input is returned as it is. */
export function coerceWith(coercion: Coercion | undefined, input: unknown, run: Run): unknown {
  if (coercion === undefined || input === undefined) return input;
  if (!run.compiles) return coercion.coerce(input, run);
  coercion.compiled ??= coercionCompiler.part?.compile(coercion) ?? coercion.coerce;
  return coercion.compiled(input, run);
}
