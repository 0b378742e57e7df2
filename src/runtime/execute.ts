import { compile } from './compiler.js';
import type { FieldContext } from './field-context.js';
import { interpret } from './interpreter.js';
import type { Run } from './run.js';
import type { Step, ValidateFn, Validity } from './steps.js';

/** The validate for a step, from the executor that serves this run. */
export function validatorOf(step: Step, run: Run): ValidateFn {
  if (!run.compiles) return interpret(step);
  if (run.issues) step.reporting ??= compile(step, true) ?? interpret(step);
  else step.testing ??= compile(step, false) ?? interpret(step);
  return (run.issues ? step.reporting : step.testing) as ValidateFn;
}

/** Runs a step. */
export function execute(step: Step, value: unknown, field: FieldContext, failed = false): Validity {
  return validatorOf(step, field.run)(value, field, failed);
}

/** Validates `count` things in turn, waiting where it must, until all are validated or no further issue is wanted. */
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
