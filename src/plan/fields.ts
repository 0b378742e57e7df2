import type { FieldMeta } from '../issues/raw-issue.js';
import { all, check, type MemberStep, PASS, type Step, sequence, when } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { planField, planStages, stageNumbers } from './list.js';
import type { FieldPlan, Scope, Stages } from './scope.js';

/** A member of a model, or a key of a shape, with its flat list of constraints. */
export interface Entry extends Pick<MemberStep, 'key' | 'read'> {
  readonly meta: FieldMeta;
  readonly nodes: readonly Node[];
  readonly scope: Scope;
}

/** Plans a member that `partial` skips while it is `undefined`. */
function planSkippable(nodes: readonly Node[], scope: Scope): Stages {
  const isMissing = check((value) => value === undefined);
  return new Map([...planStages(nodes, scope)].map(([stage, step]) => [stage, when(isMissing, PASS, step)]));
}

/** Plans an entry, and makes it known to its holder. */
export function planEntry({ key, read, meta, nodes, scope: outer }: Entry, partial: boolean | undefined): FieldPlan {
  const scope = { ...outer, origin: outer.keys };
  const plan = partial ? planSkippable : planStages;
  const steps = new Map<number, MemberStep>();
  for (const [stage, step] of planField(nodes, scope, plan))
    steps.set(stage, { kind: 'member', key, read, meta, step });
  const slot = { nodes, scope, steps, plan };
  scope.holder?.slots.push(slot);
  return slot;
}

/** Runs the members of one object stage by stage. */
export function byStage(members: readonly ReadonlyMap<number, Step>[]): Step {
  return sequence(stageNumbers(members).map((stage) => all(members.flatMap((steps) => steps.get(stage) ?? []))));
}
