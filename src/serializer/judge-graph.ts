import { cached } from '../core/cached.js';
import { classOf } from '../core/describe.js';
import { type Class, isCollection, isObject, isPlainObject } from '../core/values.js';
import { every, judge } from '../engine/judge.js';
import type { Place } from '../engine/place.js';
import type { ModelPlan } from '../engine/plan-model.js';
import { Planner } from '../engine/planner.js';
import type { Run } from '../engine/run.js';
import { after, custom, type Step, type Verdict } from '../engine/steps.js';
import { failureOf, type Site } from '../report/fault.js';
import { DEPTH } from '../report/wordings.js';
import type { Built, Graph } from './read-graph.js';

/** Every issue holds its whole path, so a model may sit only this many keys down for each level of `limits.depth`. */
const KEYS_PER_LEVEL = 16;

const MEMBER: Site = {};
const ITEM: Site = { item: true };

/** The instances of the graph, each with its verdict once it has one. */
const verdictsOf = (run: Run) => run.memo('graph', () => new Map<unknown, boolean | undefined>());

function once(step: Step): Step {
  return custom((instance, place) => {
    const verdicts = verdictsOf(place.run);
    if (!verdicts.has(instance)) return judge(step, instance, place);
    const known = verdicts.get(instance);
    if (known !== undefined) return known;
    verdicts.set(instance, true);
    return after(judge(step, instance, place), (ok) => {
      verdicts.set(instance, ok);
      return ok;
    });
  });
}

/** Plans models so that one instance is judged once, whether a `Valid` reaches it or only the graph does. */
class GraphPlanner extends Planner {
  private readonly plans = new WeakMap<ModelPlan, ModelPlan>();

  override find(model: Class): ModelPlan | undefined {
    const plan = super.find(model);
    return plan && cached(this.plans, plan, () => ({ ...plan, step: once(plan.step) }));
  }
}

const planners = /* @__PURE__ */ new WeakMap<Planner, Planner>();

interface Spot {
  readonly place: Place;
  readonly keys: number;
}

/** Finds the places of nodes on demand, and keeps those of their holders. */
function locator(run: Run): (node: Built) => Spot {
  const holders = new Map<Built, Spot>();
  const inside = (outer: Spot, { holder, trail }: Built): Spot => {
    // The data of a type stands where the type does.
    if (!holder || holder.isTyped) return outer;
    const site = isCollection(holder.value) ? ITEM : MEMBER;
    return { place: outer.place.at(trail.key, holder.value, site), keys: outer.keys + 1 };
  };
  return (node) => {
    const unknown: Built[] = [];
    let at = node.holder;
    for (; at && !holders.has(at); at = at.holder) unknown.push(at);
    let spot = (at && holders.get(at)) ?? { place: run.start(), keys: 0 };
    for (const holder of unknown.reverse()) {
      spot = inside(spot, holder);
      holders.set(holder, spot);
    }
    return inside(spot, node);
  };
}

/** Judges every model in a graph, those nearest to the root first. */
export function judgeGraph({ nodes }: Graph, run: Run): Verdict {
  const planner = cached(planners, run.planner, () => new GraphPlanner(run.settings, run.planner.choices));
  const steps = new Map<Class, Step | null>();
  const stepOf = (model: Class) => cached(steps, model, () => planner.find(model)?.step ?? null);
  const models = nodes.filter(({ value }) => isObject(value) && !isPlainObject(value) && stepOf(classOf(value)));
  const verdicts = verdictsOf(run);
  for (const { value } of models) verdicts.set(value, undefined);
  const locate = locator(run);

  const reported = new Set<unknown>();
  let seen = 0;
  /** A `Not`, a `Some` or an alternative may have judged an instance and dropped its faults. */
  const isReported = (instance: unknown): boolean => {
    for (const { spot, value } of run.faults?.slice(seen) ?? []) {
      reported.add(value);
      for (let at: Place | undefined = spot as Place; at; at = at.parent) reported.add(at.container);
      seen++;
    }
    return reported.has(instance);
  };
  return every(run, models.length, (index) => {
    const node = models[index] as Built;
    const value = node.value as object;
    const known = verdicts.get(value);
    if (run.refused) return false;
    if (known || (known === false && isReported(value))) return known;
    const { place, keys } = locate(node);
    const limit = run.settings.limits.depth;
    if (keys > limit * KEYS_PER_LEVEL)
      return run.refuse({ failure: failureOf(DEPTH, {}, [limit]), spot: place, value });
    verdicts.set(value, undefined);
    return judge(stepOf(classOf(value)) as Step, value, place);
  });
}
