import { every, execute } from './execute.js';
import type { FieldContext } from './field-context.js';
import { replay } from './isolate.js';
import type { Run } from './run.js';
import type { MaybePromise, Step, Validity } from './steps.js';
import { after, all, custom, mayWait } from './steps.js';

// Under the option `concurrency`, the members or items of one container are validated side by side.

/** How many more promises a call may wait for, beside the one that it always may. */
interface Slots {
  free: number;
}

/**
 * Starts `count` tasks in order, and goes on to the next while earlier ones wait, as far as the call has free slots. A
 * task must not throw. It returns whether later ones are still wanted.
 */
export function overlap(run: Run, count: number, start: (index: number) => MaybePromise<boolean>): MaybePromise<void> {
  const slots = run.state<Slots>(overlap, () => ({
    free: (run.options?.concurrency ?? run.settings.concurrency ?? 1) - 1,
  }));
  let next = 0;
  let waiting = 0;
  let isWanted = true;
  let finish = (): void => {};
  const settle = (goOn: boolean) => {
    isWanted &&= goOn;
    // The last task to wait holds the slot of the caller, and each other one has borrowed its own.
    if (--waiting > 0) slots.free++;
    startMore();
    if (!waiting) finish();
  };
  const startMore = () => {
    while (isWanted && next < count && (!waiting || slots.free > 0)) {
      const borrowed = waiting ? 1 : 0;
      slots.free -= borrowed;
      const result = start(next++);
      if (typeof result === 'boolean') {
        isWanted = result;
        slots.free += borrowed;
      } else {
        waiting++;
        result.then(settle);
      }
    }
  };
  startMore();
  if (!waiting) return;
  return new Promise((resolve) => {
    finish = resolve;
  });
}

/** How the validation of one member or item has ended. */
interface Ending {
  readonly fork: Run;
  readonly ok: boolean;
  readonly thrown?: { readonly error: unknown };
}

type ValidateAt = (index: number, field: FieldContext) => Validity;

/** Like `every`, but each index is validated in a fork of the run. Issues and errors still come in order. */
export function everyAtOnce(field: FieldContext, count: number, validateAt: ValidateAt): Validity {
  const { run } = field;
  const endings = new Map<number, Ending>();
  let reported = 0;
  let allOk = true;
  let thrown: Ending['thrown'];
  let issueCount = 0;
  const isOver = () => thrown !== undefined || (!allOk && run.done);
  const end = (index: number, ending: Ending): boolean => {
    endings.set(index, ending);
    for (let next = endings.get(reported); next && !isOver(); next = endings.get(reported)) {
      endings.delete(reported++);
      const { fork, ok } = next;
      thrown = next.thrown;
      run.limitIssue ??= fork.limitIssue;
      run.deep ||= fork.deep;
      allOk = replay(run, { ok, issues: fork.issues, truncated: fork.truncated }) && allOk;
    }
    issueCount += ending.fork.issues?.length ?? 0;
    return !isOver() && !ending.thrown && (ending.ok || !ending.fork.done) && issueCount <= run.settings.limits.issues;
  };
  const start = (index: number): MaybePromise<boolean> => {
    const fork = run.fork();
    const onEnd = (ok: boolean) => end(index, { fork, ok });
    const onError = (error: unknown) => end(index, { fork, ok: false, thrown: { error } });
    try {
      const valid = validateAt(index, field.inRun(fork));
      return typeof valid === 'boolean' ? onEnd(valid) : valid.then(onEnd, onError);
    } catch (error) {
      return onError(error);
    }
  };
  return after(overlap(run, count, start), () => {
    if (thrown) throw thrown.error;
    return allOk;
  });
}

/** Validates `count` items in order, or side by side if they `overlap` and the call is async. */
export function everyItem(field: FieldContext, count: number, overlaps: boolean, validateAt: ValidateAt): Validity {
  if (overlaps && field.run.async) return everyAtOnce(field, count, validateAt);
  return every(field.run, count, (index) => validateAt(index, field));
}

/** Like `all`, for the steps of different members, which may wait at the same time. */
export function allAtOnce(steps: readonly Step[]): Step {
  const inTurn = all(steps);
  if (steps.filter(mayWait).length < 2) return inTurn;
  return custom((value, field, failed) => {
    if (!field.run.async) return execute(inTurn, value, field, failed);
    return everyAtOnce(field, steps.length, (index, own) => execute(steps[index] as Step, value, own, failed));
  });
}
