import { memoize } from '../core/memoize.js';
import { pathOf } from '../core/path.js';
import { DEPTH } from '../issues/messages.js';
import { issueSpec, type RawIssue, reviseSpec } from '../issues/raw-issue.js';
import { execute } from './execute.js';
import type { FieldContext } from './field-context.js';
import { isolate, type Outcome, replay } from './isolate.js';
import type { Run } from './run.js';
import { after, type Step, type Validity } from './steps.js';

/** Containers nested deeper than this may share their items so often that each must be visited only once. */
export const SHALLOW = 4;

/** An object's result is memoized if validating it took more visits than this. Cheaper ones are validated again. */
const WORTH_REMEMBERING = 256;

interface Memory {
  readonly outcome: Outcome;
  /** The length of the path at which the object was validated. */
  readonly depth: number;
  readonly surroundings: readonly unknown[];
}

/** The state of one call's walk through the object graph. */
interface Walk {
  visits: number;
  /** The models that are being validated further up. */
  readonly active: Set<unknown>;
  memories: Map<Step, Map<unknown, Memory[]>> | undefined;
}

const startWalk = (): Walk => ({ visits: 0, active: new Set(), memories: undefined });

/** Whether a memoized result can be reused. One that was found without collecting issues has none to report. */
const serves = ({ outcome, surroundings }: Memory, current: readonly unknown[], run: Run): boolean =>
  surroundings.every((object, index) => object === current[index]) && (outcome.ok || !!outcome.issues || !run.issues);

/** Reports the memoized issues of an object again, at another path to it. */
function recall({ outcome, depth }: Memory, field: FieldContext): boolean {
  const move = ({ spec, field: original, value }: RawIssue): RawIssue => {
    const subpath = [...pathOf(original).slice(depth), ...(spec.subpath ?? [])];
    const label = spec.subpath ? spec.label : original.meta.label;
    return { spec: reviseSpec(spec, { subpath, label }), field, value };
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
  surroundings: readonly unknown[] = [],
): Validity {
  const { run } = field;
  const walk = run.state('walk', startWalk);
  const known = walk.memories
    ?.get(step)
    ?.get(value)
    ?.find((entry) => serves(entry, surroundings, run));
  if (known) return recall(known, field);
  const before = walk.visits++;
  const remember = (outcome: Outcome) => {
    if (walk.visits - before > WORTH_REMEMBERING) {
      walk.memories ??= new Map();
      const entry = { outcome, depth: outcome.ok ? 0 : pathOf(field).length, surroundings };
      memoize(
        memoize(walk.memories, step, () => new Map()),
        value,
        () => [],
      ).push(entry);
    }
    return outcome.ok || replay(run, outcome);
  };
  return after(
    isolate(run, () => execute(step, value, field)),
    remember,
  );
}

/** Validates a model that may be recursive. It stops at a cycle, and enforces `limits.depth`. */
export function descend(step: Step, model: object, field: FieldContext): Validity {
  const { run } = field;
  const { active } = run.state('walk', startWalk);
  const entered: unknown[] = [];
  // Models that were validated inline, and the root, have not been entered yet.
  for (let at: FieldContext | undefined = field; at; at = at.parent) {
    if (at.meta.model === undefined) continue;
    if (active.has(at.container)) break;
    active.add(at.container);
    entered.push(at.container);
  }
  const leave = (ok: boolean) => {
    for (const left of entered) active.delete(left);
    return ok;
  };
  if (active.has(model)) return leave(true);
  if (active.size >= run.settings.limits.depth) {
    return leave(run.reportLimit({ spec: issueSpec(DEPTH, {}, [active.size]), field, value: model }));
  }
  run.enter(active.size);
  active.add(model);
  entered.push(model);
  return after(validateShared(step, model, field), leave);
}
