import type { RawIssue } from '../issues/raw-issue.js';
import type { Run } from './run.js';
import { after, type MaybePromise, type Validity } from './steps.js';

/** The result of validating something in isolation from the rest of the call. */
export interface Outcome {
  readonly ok: boolean;
  /** Absent if none were collected. */
  readonly issues: readonly RawIssue[] | undefined;
  readonly truncated: boolean;
}

function runIsolated(run: Run, own: RawIssue[] | undefined, work: () => Validity): MaybePromise<Outcome> {
  const { issues, done, truncated } = run;
  run.issues = own;
  run.done = !own;
  run.truncated = false;
  return after(work(), (ok) => {
    const outcome = { ok, issues: own, truncated: run.truncated };
    run.issues = issues;
    run.done = done;
    run.truncated = truncated;
    return outcome;
  });
}

/** Validates something and returns its issues without reporting them. The caller may report, change or drop them. */
export const isolate = (run: Run, work: () => Validity): MaybePromise<Outcome> =>
  runIsolated(run, run.issues && [], work);

/** Like `isolate`, but collects the issues even if the call only needs to know whether the value is valid. */
export const collect = (run: Run, work: () => Validity): MaybePromise<Outcome> => runIsolated(run, [], work);

/** Validates something without collecting issues. */
export const quietly = (run: Run, work: () => Validity): Validity =>
  after(runIsolated(run, undefined, work), ({ ok }) => ok);

/** Reports the issues of an outcome, each mapped by `change`. */
export function replay(run: Run, outcome: Outcome, change: (issue: RawIssue) => RawIssue = (issue) => issue): boolean {
  for (const issue of outcome.issues ?? []) if (!run.done) run.report(change(issue));
  if (outcome.truncated && run.issues) run.truncated = run.done = true;
  return outcome.ok;
}
