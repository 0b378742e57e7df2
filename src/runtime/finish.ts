import { DEPTH } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { render } from '../issues/render.js';
import { Result } from '../issues/result.js';
import type { Mode, Run } from './run.js';
import { after, type MaybePromise, type Validity } from './steps.js';

export const TEST: Mode = { reports: false, async: false };
export const REPORT: Mode = { reports: true, async: false };
export const TEST_ASYNC: Mode = { reports: false, async: true };
export const REPORT_ASYNC: Mode = { reports: true, async: true };

/** How many causes a result may hold for each issue that it may hold. */
const CAUSES_PER_ISSUE = 10;

const isOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack size|too much recursion/.test(error.message);

/** `limits.depth` may be set beyond what the stack can hold. Other overflows are the user's own, and go to them. */
function overflowed(error: unknown, run: Run, issues: Run['issues']): false {
  if (!run.deep || !isOverflow(error)) throw error;
  run.issues = issues;
  run.limitIssue ??= { spec: issueSpec(DEPTH), field: run.start(), value: run.root };
  return false;
}

function awaited(valid: Promise<boolean>, run: Run, issues: Run['issues']): Promise<boolean> {
  return valid.then(
    (ok) => ok && !run.limitIssue,
    (error) => overflowed(error, run, issues),
  );
}

/** The verdict of a whole call. */
export function finishTest(run: Run, work: () => Validity): Validity {
  const { issues } = run;
  try {
    const valid = work();
    return typeof valid === 'boolean' ? valid && !run.limitIssue : awaited(valid, run, issues);
  } catch (error) {
    return overflowed(error, run, issues);
  }
}

function toResult(run: Run): Result {
  const { issues = [], limitIssue, settings } = run;
  if (limitIssue && !issues.some(({ spec }) => spec.definition === limitIssue.spec.definition)) {
    issues[Math.min(issues.length, settings.limits.issues - 1)] = limitIssue;
  }
  const budget = { causes: settings.limits.issues * CAUSES_PER_ISSUE };
  return new Result(render(issues, run, budget), run.truncated || budget.causes < 0);
}

/** The result of a whole call. */
export function finishReport(run: Run, work: () => Validity): MaybePromise<Result> {
  const valid = finishTest(run, work);
  return valid === true ? new Result([]) : after(valid, (ok) => (ok ? new Result([]) : toResult(run)));
}
