import { compile } from './compiler.js';
import { interpret } from './interpreter.js';
import type { Place } from './place.js';
import type { Run } from './run.js';
import type { Judge, Step, Verdict } from './steps.js';

/** The judge for a step, from the executor that serves this run. */
export function judgeOf(step: Step, run: Run): Judge {
  if (!run.compiles) return interpret(step);
  if (run.faults) step.reporting ??= compile(step, true) ?? interpret(step);
  else step.testing ??= compile(step, false) ?? interpret(step);
  return (run.faults ? step.reporting : step.testing) as Judge;
}

/** Runs a step. */
export function judge(step: Step, value: unknown, place: Place, failed = false): Verdict {
  return judgeOf(step, place.run)(value, place, failed);
}

/** Judges `count` things in turn, waiting where it must, until all are judged or no further fault is wanted. */
export function every(
  run: Run,
  count: number,
  judgeAt: (index: number) => Verdict,
  start = 0,
  okSoFar = true,
): Verdict {
  let ok = okSoFar;
  for (let index = start; index < count && (ok || !run.done); index++) {
    const verdict = judgeAt(index);
    if (typeof verdict !== 'boolean') {
      return verdict.then((passed) => every(run, count, judgeAt, index + 1, ok && passed));
    }
    ok &&= verdict;
  }
  return ok;
}
