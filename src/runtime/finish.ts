import { DEPTH } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { render } from '../issues/render.js';
import { Result } from '../issues/result.js';
import { ValidationError } from '../issues/validation-error.js';
import { rootField } from './field-context.js';
import type { Run } from './run.js';
import type { MaybePromise, Validity } from './steps.js';

/** How many causes a result may hold for each issue that it may hold. */
const CAUSES_PER_ISSUE = 10;

const isOverflow = (error: unknown): boolean =>
  error instanceof Error && /call stack size|too much recursion/.test(error.message);

/** `limits.depth` may exceed what the stack allows, so an overflow in deep data is an issue. Others are rethrown. */
export function handleOverflow(error: unknown, run: Run | undefined): false {
  if (!run?.deep || !isOverflow(error)) throw error;
  run.issues = run.reported;
  run.limitIssue ??= { spec: issueSpec(DEPTH), field: rootField(run), value: run.root };
  return false;
}

/** Whether the value of a whole call is valid, given the result of its steps. */
function concludeTest(valid: Validity, run: Run): Validity {
  if (typeof valid === 'boolean') return valid && !run.limitIssue;
  return valid.then(
    (ok) => ok && !run.limitIssue,
    (error) => handleOverflow(error, run),
  );
}

/** Runs the work of a whole call, and returns whether the value is valid. */
export function finishTest(run: Run, work: () => Validity): Validity {
  try {
    return concludeTest(work(), run);
  } catch (error) {
    return handleOverflow(error, run);
  }
}

/** The result of a call that has failed. */
export function failedResult(run: Run): Result {
  const { issues = [], limitIssue, settings } = run;
  if (limitIssue && !issues.some(({ spec }) => spec.definition === limitIssue.spec.definition)) {
    issues[Math.min(issues.length, settings.limits.issues - 1)] = limitIssue;
  }
  const budget = { causes: settings.limits.issues * CAUSES_PER_ISSUE };
  return new Result(render(issues, run, budget), run.truncated || budget.causes < 0);
}

/** The `Result` of a whole call, given whether its value is valid. */
export function resultOf(valid: Validity, run: Run): MaybePromise<Result> {
  if (typeof valid === 'boolean') return valid ? new Result([]) : failedResult(run);
  return valid.then((ok) => resultOf(ok, run));
}

/** Runs the work of a whole call, and returns its `Result`. */
export const finishReport = (run: Run, work: () => Validity): MaybePromise<Result> =>
  resultOf(finishTest(run, work), run);

/** Returns the value if the result is valid, and otherwise throws a `ValidationError`. */
export function valueOrThrow<T>(result: Result, value: T, subject?: string): T {
  if (result.valid) return value;
  throw new ValidationError(result, subject);
}
