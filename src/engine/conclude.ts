import { failureOf } from '../report/fault.js';
import { render } from '../report/render.js';
import { Result } from '../report/result.js';
import { DEPTH } from '../report/wordings.js';
import type { Mode, Run } from './run.js';
import { after, type Eventual, type Verdict } from './steps.js';

export const TEST: Mode = { reports: false, async: false };
export const REPORT: Mode = { reports: true, async: false };
export const TEST_ASYNC: Mode = { reports: false, async: true };
export const REPORT_ASYNC: Mode = { reports: true, async: true };

/** How many causes a result may hold for each issue that it may hold. */
const CAUSES_PER_ISSUE = 10;

const isOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack size|too much recursion/.test(error.message);

/** `limits.depth` may be set beyond what the stack can hold. Other overflows are the user's own, and go to them. */
function overflowed(error: unknown, run: Run, faults: Run['faults']): false {
  if (!run.deep || !isOverflow(error)) throw error;
  run.faults = faults;
  run.refused ??= { failure: failureOf(DEPTH), spot: run.start(), value: run.root };
  return false;
}

function awaited(verdict: Promise<boolean>, run: Run, faults: Run['faults']): Promise<boolean> {
  return verdict.then(
    (ok) => ok && !run.refused,
    (error) => overflowed(error, run, faults),
  );
}

/** The verdict of a whole call. */
export function verdictOf(run: Run, work: () => Verdict): Verdict {
  const { faults } = run;
  try {
    const verdict = work();
    return typeof verdict === 'boolean' ? verdict && !run.refused : awaited(verdict, run, faults);
  } catch (error) {
    return overflowed(error, run, faults);
  }
}

function toResult(run: Run): Result {
  const { faults = [], refused, settings } = run;
  if (refused && !faults.some(({ failure }) => failure.wording === refused.failure.wording)) {
    faults[Math.min(faults.length, settings.limits.issues - 1)] = refused;
  }
  const budget = { causes: settings.limits.issues * CAUSES_PER_ISSUE };
  return new Result(render(faults, run, budget), run.truncated || budget.causes < 0);
}

/** The result of a whole call. */
export function resultOf(run: Run, work: () => Verdict): Eventual<Result> {
  const verdict = verdictOf(run, work);
  return verdict === true ? new Result([]) : after(verdict, (ok) => (ok ? new Result([]) : toResult(run)));
}
