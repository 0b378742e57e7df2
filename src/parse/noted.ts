import { memoize } from '../core/memoize.js';
import { isBlank } from '../core/values.js';
import { UNKNOWN } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { flatten } from '../plan/flatten.js';
import { inOrder, planList, planStages, scopeBeside, stageNumbers } from '../plan/list.js';
import { type Hooks, Planner } from '../plan/planner.js';
import type { Scope, Stages } from '../plan/scope.js';
import { every, execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import { after, custom, PASS, type Step, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { shapeKeys, shapesWithin } from '../tree/shape-keys.js';
import { hasChoice } from './choices.js';
import { jobOf, type Note } from './job.js';
import { planBuild } from './plan-build.js';

type Attend = (note: Note, field: FieldContext) => Validity;

/** What the first branch that held, or else the last that ran, made of the value at a place. */
const chosen = /* @__PURE__ */ new WeakMap<FieldContext, { value: unknown; ok: boolean }>();

/** Plans one branch of a choice so that it validates what it has itself made of the value. */
function planBranch(node: Node, outer: Scope): Step {
  const scope = { ...outer, branch: undefined };
  const build = planBuild([node], { ...scope, known: shapeKeys(shapesWithin(scope.beside?.() ?? [])) });
  const step = planList([node], scope);
  if (!build) return step;
  const attend = attendant(flatten([node], scope.planner), scope, step);
  return custom((given, field, failed) => {
    const job = jobOf(field.run);
    const value = build(given, job);
    const note = job.take();
    const earlier = chosen.get(field);
    return after(note ? attend(note, field) : execute(step, value, field, failed), (ok) => {
      chosen.set(field, earlier?.ok ? earlier : { value: note ? note.value : value, ok });
      return ok;
    });
  });
}

/** Settles a pending value. The choices go first, so that the other constraints validate the value that is kept. */
function settler(nodes: readonly Node[], scope: Scope, whole: Step): Attend {
  const choices = nodes.filter((node) => hasChoice(node, scope.planner));
  const others = nodes.filter((node) => !choices.includes(node));
  const skipsBlank = others.some((node) => node.kind === 'mandatory' || (node.kind === 'optional' && node.blank));
  let steps: Step[] | undefined;
  return (note, field) => {
    if (note.kind !== 'pending' || !choices.length || (skipsBlank && isBlank(note.value))) {
      return execute(whole, note.value, field);
    }
    steps ??= [
      ...choices.map((node) => planList([node], { ...scopeBeside(node, nodes, scope), branch: planBranch })),
      inOrder(planStages(others, { ...scope, beside: () => [...(scope.beside?.() ?? []), ...choices] })),
    ];
    const planned = steps;
    let failed = false;
    return every(field.run, planned.length, (index) => {
      chosen.delete(field);
      return after(execute(planned[index] as Step, note.value, field, failed), (ok) => {
        const choice = index < choices.length && ok ? chosen.get(field) : undefined;
        if (choice?.ok) note.value = choice.value;
        // A setter has seen nothing yet, and gets the value only once all of it has held.
        if (index === choices.length && ok && !failed) note.store?.(note.value);
        failed ||= !ok;
        return ok;
      });
    });
  };
}

/** Validates a value that converting has left a note on. `whole` is the step for all of `nodes`. */
function attendant(nodes: readonly Node[], scope: Scope, whole: Step): Attend {
  const settle = settler(nodes, scope, whole);
  return (note, field) => {
    if (note.kind === 'refused') {
      const issue = { spec: note.spec, field: field, value: note.value };
      return note.fatal ? field.run.refuse(issue) : field.run.report(issue);
    }
    return after(settle(note, field), (ok) => {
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
      custom((value, field, failed) => {
        const note = jobOf(field.run).notes?.get(field.container)?.get(field.key);
        return note ? stage !== first || attend(note, field) : execute(step, value, field, failed);
      });
    return new Map([...stages].map(([stage, step]) => [stage, noted(stage, step)]));
  },

  written: (step) =>
    custom(
      (instance, field) => !jobOf(field.run).notes?.get(instance)?.has(step.key) || execute(step, instance, field),
    ),

  model: (step) =>
    custom((instance, field) =>
      after(execute(step, instance, field), (ok) => {
        const keys = jobOf(field.run).unknown?.get(instance) ?? [];
        return reportUnknown(keys, instance, field) && ok;
      }),
    ),
};

/** Reports keys that `unknown: 'reject'` refuses. */
export function reportUnknown(keys: readonly (string | number)[], container: unknown, field: FieldContext): boolean {
  const spec = issueSpec(UNKNOWN);
  for (const key of keys) if (!field.run.done) field.at(key, container, {}).fail(spec, undefined);
  return !keys.length;
}

const twins = /* @__PURE__ */ new WeakMap<Planner, Planner>();

/** The planner that can validate what a call has built: the usual one, unless there are notes to attend to. */
export function plannerAfterBuilding(run: Run, planner: Planner = run.planner): Planner {
  if (planner.hooks || !jobOf(run).notes) return planner;
  return memoize(twins, planner, () => new Planner(planner.settings, planner.choices, HOOKS));
}
