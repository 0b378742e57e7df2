import type { Fault } from '../report/fault.js';
import type { Run } from './run.js';
import { after, type Eventual, type Verdict } from './steps.js';

/** What came of judging something apart from the rest of the call. */
export interface Outcome {
  readonly ok: boolean;
  /** Absent if none were collected. */
  readonly faults: readonly Fault[] | undefined;
  readonly truncated: boolean;
}

function apart(run: Run, own: Fault[] | undefined, work: () => Verdict): Eventual<Outcome> {
  const { faults, done, truncated } = run;
  run.faults = own;
  run.done = !own;
  run.truncated = false;
  return after(work(), (ok) => {
    const outcome = { ok, faults: own, truncated: run.truncated };
    run.faults = faults;
    run.done = done;
    run.truncated = truncated;
    return outcome;
  });
}

/** Judges something and holds its faults back, for the caller to report, change or drop. */
export const isolate = (run: Run, work: () => Verdict): Eventual<Outcome> => apart(run, run.faults && [], work);

/** Like `isolate`, but collects the faults even where the call wants only a verdict. */
export const collect = (run: Run, work: () => Verdict): Eventual<Outcome> => apart(run, [], work);

/** Judges something for its verdict alone. */
export const quietly = (run: Run, work: () => Verdict): Verdict => after(apart(run, undefined, work), ({ ok }) => ok);

/** Reports the faults that were held back, each changed by `change`. */
export function replay(run: Run, outcome: Outcome, change: (fault: Fault) => Fault = (fault) => fault): boolean {
  for (const fault of outcome.faults ?? []) if (!run.done) run.report(change(fault));
  if (outcome.truncated && run.faults) run.truncated = run.done = true;
  return outcome.ok;
}
