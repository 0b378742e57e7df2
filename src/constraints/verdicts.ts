import { cached } from '../core/cached.js';
import { DefinitionError } from '../core/errors.js';
import type { Segment } from '../core/path.js';
import { suggest } from '../core/suggest.js';
import type { RuleNode } from '../core/tree.js';
import { collect, type Outcome, replay } from '../engine/isolate.js';
import { judge } from '../engine/judge.js';
import type { Place } from '../engine/place.js';
import { planSlot, stageNumbers } from '../engine/plan-list.js';
import type { Scope, Slot } from '../engine/scope.js';
import { after, custom, type Eventual, type MemberStep, type Step } from '../engine/steps.js';
import { pathOf } from '../report/fault.js';

/** The verdict of each rule that ran, before any negation. */
export type Trace = Map<RuleNode, boolean>;

/** Makes a `Scope.trace` that records into the trace that `traceAt` gives for a place. */
export function tracing(traceAt: (place: Place) => Trace | undefined, seen?: (node: RuleNode) => void): Scope['trace'] {
  return (step, node, negated) => {
    seen?.(node);
    return custom((value, place, failed) =>
      after(judge(step, value, place, failed), (ok) => {
        traceAt(place)?.set(node, ok !== negated);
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

/** A slot that others refer to. Whoever asks first has it judged, and nobody has it judged again. */
class SharedSlot {
  readonly rules = new Set<string>();
  private readonly stages: ReadonlyMap<number, Step>;

  constructor(private readonly slot: Slot) {
    const trace = tracing(
      (place) => this.findings(place).trace,
      ({ rule }) => this.rules.add(rule.name),
    );
    this.stages = planSlot(slot.nodes, { ...slot.scope, trace }, slot.plan);
    for (const [stage, member] of slot.steps) {
      member.step = custom((value, place) =>
        after(this.outcome(stage, value, place), (outcome) => replay(place.run, outcome)),
      );
    }
  }

  private findings(place: Place): Findings {
    const byContainer = place.run.memo(this, () => new Map<unknown, Map<string, Findings>>());
    const byPath = cached(byContainer, place.container, () => new Map());
    return cached(byPath, JSON.stringify(pathOf(place).map(String)), () => ({ trace: new Map(), outcomes: new Map() }));
  }

  private outcome(stage: number, value: unknown, place: Place): Eventual<Outcome> {
    const { outcomes } = this.findings(place);
    const known = outcomes.get(stage);
    if (known) return known;
    const judged = collect(place.run, () => judge(this.stages.get(stage) as Step, value, place));
    return after(judged, (outcome) => cached(outcomes, stage, () => outcome));
  }

  /** The slot's verdict, or that of one of its rules: `null` if the rule did not run. */
  verdict(near: Place, value: unknown, rule: string | undefined): Eventual<boolean | null> {
    const stages = stageNumbers([this.stages]);
    const site = (this.slot.steps.get(stages[0] as number) as MemberStep | undefined)?.site ?? near.site;
    const place = (near.parent as Place).at(near.key, near.container, site);
    const from = (index: number): Eventual<boolean> =>
      index === stages.length ||
      after(this.outcome(stages[index] as number, value, place), ({ ok }) => ok && from(index + 1));
    return after(from(0), (ok) => {
      if (rule === undefined) return ok;
      const verdicts = [...this.findings(place).trace].filter(([node]) => node.rule.name === rule);
      return verdicts.length ? verdicts.every(([, holds]) => holds) : null;
    });
  }
}

const sharedSlots = /* @__PURE__ */ new WeakMap<Slot, SharedSlot>();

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
export function shareVerdict(slot: Slot, { origin }: Scope, rule: string | undefined) {
  const { keys } = slot.scope;
  if (origin) {
    const circle = findCircle(keys, origin, new Set());
    if (circle)
      throw new DefinitionError(
        `These verdicts depend on each other in a circle: ${[printKeys(origin), ...circle].join(' -> ')}.`,
      );
    cached(needs, origin, () => new Set()).add(keys);
  }
  const shared = cached(sharedSlots, slot, () => new SharedSlot(slot));
  if (rule !== undefined && !shared.rules.has(rule)) {
    throw new DefinitionError(`"${printKeys(keys)}" has no rule "${rule}".${suggest(rule, shared.rules)}`);
  }
  return (place: Place, value: unknown): Eventual<boolean | null> => shared.verdict(place, value, rule);
}
