import { memoize } from '../core/memoize.js';
import { type Class, isCollection, isObject, isPlainObject } from '../core/values.js';
import { DEPTH } from '../issues/messages.js';
import { type FieldMeta, issueSpec } from '../issues/raw-issue.js';
import { classOf } from '../metadata/class-of.js';
import { MemoizingPlanner } from '../plan/planner.js';
import type { ModelPlan, Planner } from '../plan/scope.js';
import type { Call } from '../plan/setup.js';
import { every, execute } from '../runtime/execute.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import type { Run } from '../runtime/run.js';
import { after, custom, type Step, type Validity } from '../runtime/steps.js';
import type { DeserializedNode, Graph } from './read-graph.js';

/** Every issue holds its whole path, so a model may sit only this many keys down for each level of `limits.depth`. */
const KEYS_PER_LEVEL = 16;

const MEMBER: FieldMeta = {};
const ITEM: FieldMeta = { item: true };

/** The instances of the graph, each with its result once it has one. */
const resultsOf = (run: Run) => run.state('graph', () => new Map<unknown, boolean | undefined>());

function once(step: Step): Step {
  return custom((instance, field) => {
    const results = resultsOf(field.run);
    if (!results.has(instance)) return execute(step, instance, field);
    const known = results.get(instance);
    if (known !== undefined) return known;
    results.set(instance, true);
    return after(execute(step, instance, field), (ok) => {
      results.set(instance, ok);
      return ok;
    });
  });
}

const validatingOnce = (plan: ModelPlan): ModelPlan => ({ ...plan, step: once(plan.step) });

/** Plans models so that one instance is validated once, whether a `Valid` reaches it or only the graph does. */
class GraphPlanner extends MemoizingPlanner {
  override find(model: Class): ModelPlan | undefined {
    const plan = super.find(model);
    return plan && this.memoize(validatingOnce, plan);
  }
}

const graphPlanner = ({ settings, options }: Planner): Planner => new GraphPlanner(settings, options);

interface Located {
  readonly field: FieldContext;
  readonly keys: number;
}

/** Returns a function that finds the field of a node, and memoizes the fields of its holders. */
function locator(run: Run): (node: DeserializedNode) => Located {
  const holders = new Map<DeserializedNode, Located>();
  const inside = (outer: Located, { holder, path }: DeserializedNode): Located => {
    // The data of a custom type has the same path as the value itself.
    if (!holder || holder.isTyped) return outer;
    const meta = isCollection(holder.value) ? ITEM : MEMBER;
    return { field: outer.field.at(path.key, holder.value, meta), keys: outer.keys + 1 };
  };
  return (node) => {
    const unknown: DeserializedNode[] = [];
    let at = node.holder;
    for (; at && !holders.has(at); at = at.holder) unknown.push(at);
    let located = (at && holders.get(at)) ?? { field: rootField(run), keys: 0 };
    for (const holder of unknown.reverse()) {
      located = inside(located, holder);
      holders.set(holder, located);
    }
    return inside(located, node);
  };
}

/** Validates every model in a graph, those nearest to the root first. */
export function validateGraph({ nodes }: Graph, run: Call): Validity {
  const planner = run.planner.memoize(graphPlanner, run.planner);
  const steps = new Map<Class, Step | null>();
  const stepOf = (model: Class) => memoize(steps, model, () => planner.find(model)?.step ?? null);
  const models = nodes.filter(({ value }) => isObject(value) && !isPlainObject(value) && stepOf(classOf(value)));
  const results = resultsOf(run);
  for (const { value } of models) results.set(value, undefined);
  const locate = locator(run);

  const reported = new Set<unknown>();
  let seen = 0;
  /** A `Not`, a `Some` or an alternative may have validated an instance and dropped its issues. */
  const isReported = (instance: unknown): boolean => {
    for (const { field, value } of run.issues?.slice(seen) ?? []) {
      reported.add(value);
      for (let at: FieldContext | undefined = field as FieldContext; at; at = at.parent) reported.add(at.container);
      seen++;
    }
    return reported.has(instance);
  };
  return every(run, models.length, (index) => {
    const node = models[index] as DeserializedNode;
    const value = node.value as object;
    const known = results.get(value);
    if (run.limitIssue) return false;
    if (known || (known === false && isReported(value))) return known;
    const { field, keys } = locate(node);
    const limit = run.settings.limits.depth;
    if (keys > limit * KEYS_PER_LEVEL) return run.reportLimit({ spec: issueSpec(DEPTH, {}, [limit]), field, value });
    results.set(value, undefined);
    return execute(stepOf(classOf(value)) as Step, value, field);
  });
}
