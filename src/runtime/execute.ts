import type { Slot } from '../core/slot.js';
import { type FieldContext, rootField } from './field-context.js';
import { interpret } from './interpreter.js';
import { type Mode, REPORT, REPORT_ASYNC, type Run, TEST, TEST_ASYNC } from './run.js';
import type { FieldStep, Step, ValidateFn, Validity } from './steps.js';

const MODES: readonly Mode[] = [TEST, REPORT, TEST_ASYNC, REPORT_ASYNC];

export const stepCompiler: Slot<(step: Step, mode: Mode) => ValidateFn | undefined> = {};

/** Returns the compiled or the interpreted function for a step, whichever this run uses. */
export function validatorOf(step: Step, run: Run): ValidateFn {
  if (!run.compiles) return interpret(step);
  const mode = (run.issues ? 1 : 0) + (run.async ? 2 : 0);
  return step.compiled?.[mode] ?? compileFor(step, mode);
}

function compileFor(step: Step, mode: number): ValidateFn {
  // A custom step alone is a single call, which generated code could only wrap.
  const isCall = step.kind === 'custom' && !step.quiet;
  const validate = (isCall ? undefined : stepCompiler.part?.(step, MODES[mode] as Mode)) ?? interpret(step);
  step.compiled ??= [];
  step.compiled[mode] = validate;
  return validate;
}

/** Runs a step. */
export function execute(step: Step, value: unknown, field: FieldContext, failed = false): Validity {
  return validatorOf(step, field.run)(value, field, failed);
}

/** Validates the value of a member or item, or resumes it if coercion has deferred it. */
export function executeField({ step, resume }: FieldStep, value: unknown, field: FieldContext): Validity {
  const deferred = resume && field.run.deferredAt(field.container, field.key);
  return deferred ? resume(deferred, field) : execute(step, value, field);
}

/** Validates `count` indexes in order, awaiting any promise, until all are done or the run wants no more issues. */
export function every(
  run: Run,
  count: number,
  validateAt: (index: number) => Validity,
  start = 0,
  okSoFar = true,
): Validity {
  let ok = okSoFar;
  for (let index = start; index < count && (ok || !run.done); index++) {
    const valid = validateAt(index);
    if (typeof valid !== 'boolean') {
      return valid.then((passed) => every(run, count, validateAt, index + 1, ok && passed));
    }
    ok &&= valid;
  }
  return ok;
}

/** Whether a value passes a step that `isPure`. Nothing is reported. */
export function passes(step: Step, value: unknown, run: Run): boolean {
  const field = rootField(run);
  const { issues } = run;
  run.issues = undefined;
  try {
    return execute(step, value, field) === true;
  } finally {
    run.issues = issues;
  }
}
