import { IdentityMap } from '../core/identity-map.js';
import { memoize } from '../core/memoize.js';
import { pathLength, pathOf } from '../core/path.js';
import { inputSubpathOf, reportedPath } from '../issues/input-path.js';
import { DEPTH } from '../issues/messages.js';
import { issueSpec, type RawIssue, reviseSpec } from '../issues/raw-issue.js';
import { validatorOf } from './execute.js';
import type { FieldContext } from './field-context.js';
import { type Outcome, replay } from './isolate.js';
import type { Run } from './run.js';
import { after, type Step, type Validity } from './steps.js';

/** Containers nested deeper than this may share their items so often that each must be visited only once. */
export const SHALLOW = 4;

/** An object's result is memoized if validating it took more visits than this. Cheaper ones are validated again. */
const MEMOIZE_AFTER_VISITS = 256;

interface MemoEntry {
  readonly outcome: Outcome;
  /** The length of the path at which the object was validated. */
  readonly depth: number;
  readonly dependencies: readonly unknown[];
}

/** The state of one call's walk through the object graph. */
interface Walk {
  visits: number;
  memo: Map<Step, Map<unknown, MemoEntry[]>> | undefined;
}

const NONE: readonly unknown[] = [];

const startWalk = (): Walk => ({ visits: 0, memo: undefined });

/** Whether a memoized result can be reused. One that was found without collecting issues has none to report. */
const isReusable = ({ outcome, dependencies }: MemoEntry, current: readonly unknown[], run: Run): boolean =>
  dependencies.every((object, index) => object === current[index]) && (outcome.ok || !!outcome.issues || !run.issues);

/** Reports the memoized issues of an object again, at another path to it. */
function replayAt({ outcome, depth }: MemoEntry, field: FieldContext): boolean {
  const move = (issue: RawIssue): RawIssue => {
    const { spec, field: original, value } = issue;
    const path = pathOf(original);
    const subpath = [...path.slice(depth), ...(spec.subpath ?? [])];
    const inputSubpath = [...reportedPath(original, path, true).slice(depth), ...inputSubpathOf(issue)];
    const label = spec.subpath ? spec.label : original.meta.label;
    return { spec: reviseSpec(spec, { subpath, inputSubpath, label }), field, value };
  };
  // Nested causes are left out, because their number would double with each level.
  return replay(field.run, outcome, (issue) => ({
    ...move(issue),
    causes: issue.causes?.map(move),
    mainCause: issue.mainCause && move(issue.mainCause),
  }));
}

/**
 * Validates an object that may be reached by many paths, without the work doubling at each level. `dependencies` are
 * the other objects that the result may depend on.
 */
export function validateShared(
  step: Step,
  value: unknown,
  field: FieldContext,
  dependencies: readonly unknown[] = NONE,
): Validity {
  const { run } = field;
  const walk = run.state(startWalk, startWalk);
  const known = walk.memo
    ?.get(step)
    ?.get(value)
    ?.find((entry) => isReusable(entry, dependencies, run));
  if (known) return replayAt(known, field);
  const before = walk.visits++;
  const earlier = run.issues?.length ?? 0;
  const valid = validatorOf(step, run)(value, field, false);
  if (typeof valid === 'boolean' && walk.visits - before <= MEMOIZE_AFTER_VISITS) return valid;
  return after(valid, (ok) => {
    const outcome = { ok, issues: run.issues?.slice(earlier), truncated: run.truncated };
    // A failure whose issues were no longer wanted would have none to repeat.
    const isWhole = ok || outcome.truncated || outcome.issues?.length !== 0;
    if (walk.visits - before > MEMOIZE_AFTER_VISITS && isWhole) {
      walk.memo ??= new Map();
      const entries = memoize(
        memoize(walk.memo, step, () => new Map()),
        value,
        () => [],
      );
      entries.push({ outcome, depth: ok ? 0 : pathLength(field), dependencies });
    }
    return ok;
  });
}

/** Validates a model that may be recursive. It stops at a cycle, and enforces `limits.depth`. */
export function descend(step: Step, model: object, field: FieldContext): Validity {
  const { run } = field;
  run.active ??= new IdentityMap();
  const { active } = run;
  const outside = active.size;
  // Models that were validated inline, and the root, have not been entered yet.
  for (let at: FieldContext | undefined = field; at; at = at.parent) {
    if (at.meta.model === undefined) continue;
    if (active.get(at.container)) break;
    active.add(at.container, true);
  }
  // Each call on the way to a nested model takes room on the stack, so this makes none that it can do without.
  let valid: Validity = true;
  if (!active.get(model)) valid = enter(model, field, active) && validateShared(step, model, field);
  if (typeof valid === 'boolean') {
    active.truncate(outside);
    return valid;
  }
  return valid.then((ok) => {
    active.truncate(outside);
    return ok;
  });
}

/** Records that a model is being validated. It fails if that would exceed `limits.depth`. */
function enter(model: object, field: FieldContext, active: IdentityMap<true>): boolean {
  const { run } = field;
  if (active.size >= run.settings.limits.depth) {
    return run.reportLimit({ spec: issueSpec(DEPTH, {}, [active.size]), field, value: model });
  }
  run.enter(active.size);
  active.add(model, true);
  return true;
}
