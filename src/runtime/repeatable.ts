import type { CustomStep, Step } from './steps.js';
import { PASS } from './steps.js';

const isRare = (step: Step): boolean => step.kind === 'custom' && step.isRare === true;

/** Whether a custom step has a form that compiled code can try first, without any user code. */
export function hasRepeatableForm({ quiet, loop }: CustomStep): boolean {
  return loop ? isRepeatable(loop.item) && isRepeatable(loop.key ?? PASS) : quiet !== undefined && isRepeatable(quiet);
}

/**
 * Whether everyday valid data passes a step without a `Run` and without any user code. Compiled code can then try the
 * step first, and leave only the other data to a slower form of it.
 */
export function isRepeatable(step: Step): boolean {
  switch (step.kind) {
    case 'test':
      return step.pure === true || step.repeatable === true;
    case 'all':
      return step.steps.every(isRepeatable);
    case 'when':
      return [step.test, step.yes, step.no].every(isRepeatable);
    case 'member':
    case 'each':
      return isRepeatable(step.step);
    case 'model':
      return isRepeatable(step.step) && isRepeatable(step.otherwise);
    case 'custom':
      return isRare(step) || hasRepeatableForm(step);
    default:
      return step satisfies never;
  }
}
