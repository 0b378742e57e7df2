import { cached } from '../core/cached.js';
import { shapeKeys, shapesWithin } from '../core/shape-keys.js';
import type { Node } from '../core/tree.js';
import { isBlank } from '../core/values.js';
import { flatten } from '../engine/flatten.js';
import { every, judge } from '../engine/judge.js';
import type { Place } from '../engine/place.js';
import { inOrder, planList, planStages, scopeBeside, stageNumbers } from '../engine/plan-list.js';
import { type Hooks, Planner } from '../engine/planner.js';
import type { Run } from '../engine/run.js';
import type { Scope, Stages } from '../engine/scope.js';
import { after, custom, PASS, type Step, type Verdict } from '../engine/steps.js';
import { failureOf } from '../report/fault.js';
import { UNKNOWN } from '../report/wordings.js';
import { hasChoice } from './choices.js';
import { jobOf, type Note } from './job.js';
import { planBuild } from './plan-build.js';

type Attend = (note: Note, place: Place) => Verdict;

/** What the first branch that held, or else the last that ran, made of the value at a place. */
const chosen = /* @__PURE__ */ new WeakMap<Place, { value: unknown; ok: boolean }>();

/** Plans one branch of a choice so that it judges what it has itself made of the value. */
function planBranch(node: Node, outer: Scope): Step {
  const scope = { ...outer, branch: undefined };
  const build = planBuild([node], { ...scope, known: shapeKeys(shapesWithin(scope.beside?.() ?? [])) });
  const step = planList([node], scope);
  if (!build) return step;
  const attend = attendant(flatten([node], scope.planner), scope, step);
  return custom((given, place, failed) => {
    const job = jobOf(place.run);
    const value = build(given, job);
    const note = job.take();
    const earlier = chosen.get(place);
    return after(note ? attend(note, place) : judge(step, value, place, failed), (ok) => {
      chosen.set(place, earlier?.ok ? earlier : { value: note ? note.value : value, ok });
      return ok;
    });
  });
}

/** Settles a pending value. The choices go first, so that the other constraints judge the value that is kept. */
function settler(nodes: readonly Node[], scope: Scope, whole: Step): Attend {
  const choices = nodes.filter((node) => hasChoice(node, scope.planner));
  const others = nodes.filter((node) => !choices.includes(node));
  const skipsBlank = others.some((node) => node.kind === 'mandatory' || (node.kind === 'optional' && node.blank));
  let steps: Step[] | undefined;
  return (note, place) => {
    if (note.kind !== 'pending' || !choices.length || (skipsBlank && isBlank(note.value))) {
      return judge(whole, note.value, place);
    }
    steps ??= [
      ...choices.map((node) => planList([node], { ...scopeBeside(node, nodes, scope), branch: planBranch })),
      inOrder(planStages(others, { ...scope, beside: () => [...(scope.beside?.() ?? []), ...choices] })),
    ];
    const planned = steps;
    let failed = false;
    return every(place.run, planned.length, (index) => {
      chosen.delete(place);
      return after(judge(planned[index] as Step, note.value, place, failed), (ok) => {
        const choice = index < choices.length && ok ? chosen.get(place) : undefined;
        if (choice?.ok) note.value = choice.value;
        // A setter has seen nothing yet, and gets the value only once all of it has held.
        if (index === choices.length && ok && !failed) note.store?.(note.value);
        failed ||= !ok;
        return ok;
      });
    });
  };
}

/** Judges a value that converting has left a note on. `whole` is the step for all of `nodes`. */
function attendant(nodes: readonly Node[], scope: Scope, whole: Step): Attend {
  const settle = settler(nodes, scope, whole);
  return (note, place) => {
    if (note.kind === 'refused') {
      const fault = { failure: note.failure, spot: place, value: note.value };
      return note.fatal ? place.run.refuse(fault) : place.run.report(fault);
    }
    return after(settle(note, place), (ok) => {
      if (ok && note.kind === 'thrown') throw note.error;
      return ok;
    });
  };
}

const HOOKS: Hooks = {
  slot(nodes, scope, plan) {
    const stages: Stages = plan(nodes, scope);
    if (!stages.size) stages.set(0, PASS);
    const attend = attendant(nodes, scope, inOrder(stages));
    const [first] = stageNumbers([stages]);
    const noted = (stage: number, step: Step) =>
      custom((value, place, failed) => {
        const note = jobOf(place.run).notes?.get(place.container)?.get(place.key);
        return note ? stage !== first || attend(note, place) : judge(step, value, place, failed);
      });
    return new Map([...stages].map(([stage, step]) => [stage, noted(stage, step)]));
  },

  written: (step) =>
    custom((instance, place) => !jobOf(place.run).notes?.get(instance)?.has(step.key) || judge(step, instance, place)),

  model: (step) =>
    custom((instance, place) =>
      after(judge(step, instance, place), (ok) => {
        const keys = jobOf(place.run).unknown?.get(instance) ?? [];
        return reportUnknown(keys, instance, place) && ok;
      }),
    ),
};

/** Reports keys that `unknown: 'reject'` refuses. */
export function reportUnknown(keys: readonly (string | number)[], container: unknown, place: Place): boolean {
  const failure = failureOf(UNKNOWN);
  for (const key of keys) if (!place.run.done) place.at(key, container, {}).fail(failure, undefined);
  return !keys.length;
}

const twins = /* @__PURE__ */ new WeakMap<Planner, Planner>();

/** The planner that can judge what a call has built: the usual one, unless there are notes to attend to. */
export function plannerAfterBuilding(run: Run, planner: Planner = run.planner): Planner {
  if (planner.hooks || !jobOf(run).notes) return planner;
  return cached(twins, planner, () => new Planner(planner.settings, planner.choices, HOOKS));
}
