import { cached } from '../core/cached.js';
import { type Fault, failureOf, pathOf, revise } from '../report/fault.js';
import { DEPTH } from '../report/wordings.js';
import { isolate, type Outcome, replay } from './isolate.js';
import { judge } from './judge.js';
import type { Place } from './place.js';
import type { Run } from './run.js';
import { after, type Step, type Verdict } from './steps.js';

/** Judging an object is remembered if it took more visits than this. Cheaper ones are judged again. */
const WORTH_REMEMBERING = 256;

interface Memory {
  readonly outcome: Outcome;
  /** The length of the path at which the object was judged. */
  readonly depth: number;
  readonly surroundings: readonly unknown[];
}

/** What a call knows of the object graph that it walks. */
interface Walk {
  visits: number;
  /** The models that are being judged further up. */
  readonly active: Set<unknown>;
  memories: Map<Step, Map<unknown, Memory[]>> | undefined;
}

const startWalk = (): Walk => ({ visits: 0, active: new Set(), memories: undefined });

/** A failure that was found while no faults were collected cannot be reported again. */
const serves = ({ outcome, surroundings: then }: Memory, now: readonly unknown[], run: Run): boolean =>
  then.every((object, index) => object === now[index]) && (outcome.ok || !!outcome.faults || !run.faults);

/** Reports what was found in an object again, at another path to it. */
function recall({ outcome, depth }: Memory, place: Place): boolean {
  const move = ({ failure, spot, value }: Fault): Fault => {
    const tail = [...pathOf(spot).slice(depth), ...(failure.tail ?? [])];
    const label = failure.tail ? failure.label : spot.site.label;
    return { failure: revise(failure, { tail, label }), spot: place, value };
  };
  // The causes of causes are left out: they are what would double with each level.
  return replay(place.run, outcome, (fault) => ({
    ...move(fault),
    causes: fault.causes?.map(move),
    gist: fault.gist && move(fault.gist),
  }));
}

/**
 * Judges an object that may be reached by many paths, without letting the work double with each level. `surroundings`
 * are the other objects that the verdict may depend on.
 */
export function judgeShared(step: Step, value: unknown, place: Place, surroundings: readonly unknown[] = []): Verdict {
  const { run } = place;
  const walk = run.memo('walk', startWalk);
  const known = walk.memories
    ?.get(step)
    ?.get(value)
    ?.find((memory) => serves(memory, surroundings, run));
  if (known) return recall(known, place);
  const before = walk.visits++;
  const remember = (outcome: Outcome) => {
    if (walk.visits - before > WORTH_REMEMBERING) {
      walk.memories ??= new Map();
      const memory = { outcome, depth: outcome.ok ? 0 : pathOf(place).length, surroundings };
      cached(
        cached(walk.memories, step, () => new Map()),
        value,
        () => [],
      ).push(memory);
    }
    return outcome.ok || replay(run, outcome);
  };
  return after(
    isolate(run, () => judge(step, value, place)),
    remember,
  );
}

/** Judges a model that may lead back to itself: a cycle ends, and depth is bounded. */
export function descend(step: Step, model: object, place: Place): Verdict {
  const { run } = place;
  const { active } = run.memo('walk', startWalk);
  const entered: unknown[] = [];
  // Models that were judged in line, and the root, have not been entered yet.
  for (let at: Place | undefined = place; at; at = at.parent) {
    if (at.site.model === undefined) continue;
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
    return leave(run.refuse({ failure: failureOf(DEPTH, {}, [active.size]), spot: place, value: model }));
  }
  run.enter(active.size);
  active.add(model);
  entered.push(model);
  return after(judgeShared(step, model, place), leave);
}
