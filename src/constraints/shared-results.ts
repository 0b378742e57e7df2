import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { pathOf, type Segment } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import { planField, stageNumbers } from '../plan/list.js';
import type { FieldPlan, Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { collect, type Outcome, replay } from '../runtime/isolate.js';
import { after, custom, type MaybePromise, type MemberStep, type Step } from '../runtime/steps.js';
import type { RuleNode } from '../tree/nodes.js';

/** The verdict of each rule that ran, before any negation. */
export type Trace = Map<RuleNode, boolean>;

/** Makes a `Scope.trace` that records into the trace that `traceAt` gives for a place. */
export function tracing(
  traceAt: (field: FieldContext) => Trace | undefined,
  seen?: (node: RuleNode) => void,
): Scope['trace'] {
  return (step, node, negated) => {
    seen?.(node);
    return custom((value, field, failed) =>
      after(execute(step, value, field, failed), (ok) => {
        traceAt(field)?.set(node, ok !== negated);
        return ok;
      }),
    );
  };
}

export const printKeys = (keys: readonly Segment[]): string => keys.map((key) => key ?? '*').join('.');

/** What one call has found for one value of a slot. */
interface Findings {
  readonly trace: Trace;
  readonly outcomes: Map<number, Outcome>;
}

/** A slot that others refer to. Whoever asks first has it validated, and nobody has it validated again. */
class SharedSlot {
  readonly rules = new Set<string>();
  private readonly stages: ReadonlyMap<number, Step>;

  constructor(private readonly slot: FieldPlan) {
    const trace = tracing(
      (field) => this.findings(field).trace,
      ({ rule }) => this.rules.add(rule.name),
    );
    this.stages = planField(slot.nodes, { ...slot.scope, trace }, slot.plan);
    for (const [stage, member] of slot.steps) {
      member.step = custom((value, field) =>
        after(this.outcome(stage, value, field), (outcome) => replay(field.run, outcome)),
      );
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
    const validated = collect(field.run, () => execute(this.stages.get(stage) as Step, value, field));
    return after(validated, (outcome) => memoize(outcomes, stage, () => outcome));
  }

  /** The slot's verdict, or that of one of its rules: `null` if the rule did not run. */
  valid(near: FieldContext, value: unknown, rule: string | undefined): MaybePromise<boolean | null> {
    const stages = stageNumbers([this.stages]);
    const meta = (this.slot.steps.get(stages[0] as number) as MemberStep | undefined)?.meta ?? near.meta;
    const field = (near.parent as FieldContext).at(near.key, near.container, meta);
    const from = (index: number): MaybePromise<boolean> =>
      index === stages.length ||
      after(this.outcome(stages[index] as number, value, field), ({ ok }) => ok && from(index + 1));
    return after(from(0), (ok) => {
      if (rule === undefined) return ok;
      const results = [...this.findings(field).trace].filter(([node]) => node.rule.name === rule);
      return results.length ? results.every(([, holds]) => holds) : null;
    });
  }
}

const sharedSlots = /* @__PURE__ */ new WeakMap<FieldPlan, SharedSlot>();

/** The slots whose verdicts a slot needs. A slot goes by the array of keys in its scope. */
const needs = /* @__PURE__ */ new WeakMap<object, Set<readonly Segment[]>>();

function findCircle(from: readonly Segment[], to: readonly Segment[], seen: Set<unknown>): string[] | undefined {
  if (from === to) return [printKeys(to)];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of needs.get(from) ?? []) {
    const rest = findCircle(next, to, seen);
    if (rest) return [printKeys(from), ...rest];
  }
  return undefined;
}

/** Lets a constraint in `scope` read the verdict of a slot, or of the slot's rule with this name. */
export function shareResult(slot: FieldPlan, { origin }: Scope, rule: string | undefined) {
  const { keys } = slot.scope;
  if (origin) {
    const circle = findCircle(keys, origin, new Set());
    if (circle)
      throw new DefinitionError(
        `These verdicts depend on each other in a circle: ${[printKeys(origin), ...circle].join(' -> ')}.`,
      );
    memoize(needs, origin, () => new Set()).add(keys);
  }
  const shared = memoize(sharedSlots, slot, () => new SharedSlot(slot));
  if (rule !== undefined && !shared.rules.has(rule)) {
    throw new DefinitionError(`"${printKeys(keys)}" has no rule "${rule}".${suggest(rule, shared.rules)}`);
  }
  return (field: FieldContext, value: unknown): MaybePromise<boolean | null> => shared.valid(field, value, rule);
}
