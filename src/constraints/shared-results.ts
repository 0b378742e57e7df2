import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { pathOf, type Segment } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { planFieldStages } from '../plan/fields.js';
import { stageNumbers } from '../plan/list.js';
import type { Dependencies, FieldPlan, Scope, SharedResults, Tracer } from '../plan/scope.js';
import { execute, executeField } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { collect, type Outcome, replay } from '../runtime/isolate.js';
import { after, custom, type FieldStep, type MaybePromise, type Validity } from '../runtime/steps.js';
import type { CallbackNode, RuleNode } from '../tree/nodes.js';

/** The result of each rule that ran, before any negation. */
export type Trace = Map<RuleNode | CallbackNode, boolean>;

/** Creates the `record` of a `Tracer`, which writes into the trace that `traceAt` returns for a field. */
export function createRecorder(traceAt: (field: FieldContext) => Trace): Tracer['record'] {
  return (step, node, negated) =>
    custom((value, field, failed) =>
      after(execute(step, value, field, failed), (ok) => {
        traceAt(field).set(node, ok !== negated);
        return ok;
      }),
    );
}

export const printKeys = (keys: readonly Segment[]): string => keys.map((key) => key ?? '*').join('.');

/** The results of one call for one value of a field. */
interface Findings {
  readonly trace: Trace;
  /** An outcome that is still awaited is here too, so that constraints which run at once share it. */
  readonly outcomes: Map<number, MaybePromise<Outcome>>;
}

/** A field whose result other constraints refer to. It is validated on first use, and the result is memoized. */
class SharedField implements SharedResults {
  readonly rules = new Set<string>();
  private readonly stages: ReadonlyMap<number, FieldStep>;

  constructor(private readonly plan: FieldPlan) {
    const recordResult = createRecorder((field) => this.findings(field).trace);
    const record: Tracer['record'] = (step, node, negated) => {
      if (node.kind === 'rule') this.rules.add(node.rule.name);
      return recordResult(step, node, negated);
    };
    const scope = { ...plan.scope, tracer: { record, explains: false } };
    this.stages = planFieldStages({ ...plan, scope, resumes: true });
    for (const [stage, member] of plan.steps) {
      const validate = (value: unknown, field: FieldContext) =>
        after(this.outcome(stage, value, field), (outcome) => replay(field.run, outcome));
      member.step = custom(validate);
      member.resume &&= (deferred, field) => {
        // A guard passes a deferred value that is not in any container, so register it for `outcome` to find.
        field.run.defer(field.container, field.key, deferred, deferred.store);
        return validate(deferred.value, field);
      };
    }
  }

  private findings(field: FieldContext): Findings {
    const byContainer = field.run.state(this, () => new Map<unknown, Map<string, Findings>>());
    const byPath = memoize(byContainer, field.container, () => new Map());
    return memoize(byPath, JSON.stringify(pathOf(field).map(String)), () => ({
      trace: new Map(),
      outcomes: new Map(),
    }));
  }

  private outcome(stage: number, value: unknown, field: FieldContext): MaybePromise<Outcome> {
    const { outcomes } = this.findings(field);
    const known = outcomes.get(stage);
    if (known) return known;
    const outcome = collect(field.run, () => executeField(this.stages.get(stage) as FieldStep, value, field));
    outcomes.set(stage, outcome);
    return outcome;
  }

  resultOf(near: FieldContext, value: unknown, rule: string | undefined): MaybePromise<boolean | null> {
    const stages = stageNumbers([this.stages]);
    const field = (near.parent as FieldContext).at(near.key, near.container, this.plan.meta);
    const from = (index: number): Validity =>
      index === stages.length ||
      after(this.outcome(stages[index] as number, value, field), ({ ok }) => ok && from(index + 1));
    return after(from(0), (ok) => {
      if (rule === undefined) return ok;
      const results = [...this.findings(field).trace].filter(
        ([node]) => node.kind === 'rule' && node.rule.name === rule,
      );
      return results.length ? results.every(([, passed]) => passed) : null;
    });
  }
}

function findCycle(from: Dependencies, to: Dependencies, seen: Set<Dependencies>): string[] | undefined {
  if (from === to) return [printKeys(to.keys)];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of from.needs) {
    const rest = findCycle(next, to, seen);
    if (rest) return [printKeys(from.keys), ...rest];
  }
  return undefined;
}

/** Lets a constraint in `scope` read the result of a field, or of the field's rule with this name. */
export function shareResults(plan: FieldPlan, { dependencies }: Scope, rule: string | undefined): SharedResults {
  const needed = plan.scope.dependencies as Dependencies;
  if (dependencies) {
    const cycle = findCycle(needed, dependencies, new Set());
    if (cycle) {
      const route = [printKeys(dependencies.keys), ...cycle].join(' -> ');
      throw new DefinitionError(`These results depend on each other in a circle: ${route}.`);
    }
    dependencies.needs.add(needed);
  }
  plan.shared ??= new SharedField(plan);
  const { rules } = plan.shared;
  if (rule !== undefined && !rules.has(rule)) {
    throw new DefinitionError(`"${printKeys(needed.keys)}" has no rule "${rule}".${suggest(rule, rules)}`);
  }
  return plan.shared;
}
