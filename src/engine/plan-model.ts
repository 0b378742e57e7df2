import { type Description, isComputed, type Member, WATCH, type Watched } from '../core/describe.js';
import { DefinitionError, locating } from '../core/errors.js';
import { designType } from '../core/metadata.js';
import { isThenable, type Keyed } from '../core/values.js';
import { labelIn } from './flatten.js';
import { judge } from './judge.js';
import { readOnce } from './names.js';
import { flattenAt, planStages } from './plan-list.js';
import { byStage, planEntry } from './plan-members.js';
import type { Planner } from './planner.js';
import { type Holder, type Scope, type Slot, scopeInside } from './scope.js';
import { custom, type MemberStep, PASS, type Step } from './steps.js';

/** The plan of a model class. */
export interface ModelPlan {
  readonly description: Description;
  readonly step: Step;
  readonly slots: ReadonlyMap<Member, Slot>;
  /** How many constraints it holds with those of the models in line. It is infinite if it can reach any other. */
  readonly size: number;
}

/** A getter or method computes its value from fields, so it may throw just because one of them is bad or missing. */
function computedStep(member: Member, slot: Slot, step: MemberStep, isExcused: (owner: Keyed) => boolean): Step {
  const isReadAgain = slot.steps.size > 1 || slot.scope.owner?.mentioned?.has(member);
  return custom((subject, place, failed) => {
    const owner = subject as Keyed;
    const at = place.at(step.key, owner, step.site);
    const passOver = (error: unknown) => {
      if (failed || isExcused(owner)) return true;
      throw error;
    };
    let value: unknown;
    try {
      value = isReadAgain ? readOnce(member, owner, place.run) : step.read?.(owner);
    } catch (error) {
      return passOver(error);
    }
    if (!isThenable(value)) return judge(step.step, value, at);
    return place.run.wait(value, at, 'This member').then((kept) => judge(step.step, kept, at), passOver);
  });
}

function planClassLevel({ nodes: written, model }: Description, scope: Scope): Map<number, Step> {
  const nodes = flattenAt(written, scope);
  if (nodes.some(({ kind }) => kind === 'type' || kind === 'transform')) {
    throw new DefinitionError('Type and Transform go on a member, not on a class.', scope);
  }
  const site = { label: labelIn(nodes), model: model.name };
  const stages = [...locating(scope, () => planStages(nodes, scope, 1))];
  return new Map(
    stages.map(([stage, step]) => [stage, { kind: 'member', key: undefined, read: (self) => self, site, step }]),
  );
}

/** Plans a class: its members in order and then its class-level constraints, stage by stage. */
export function planModel(description: Description, planner: Planner): Omit<ModelPlan, 'size'> {
  const { model, members } = description;
  (model.prototype as Watched)[WATCH]?.(model.prototype);
  const isPartial = (member: Member) => planner.partial || member.partial;
  const labels = new Map<string, string | undefined>();
  const owner = { description, labels, mentioned: new Set<Member>() };
  const holder: Holder = { owner, slots: [], later: [] };
  const classScope: Scope = { planner, where: model.name, holder, keys: [], owner, model: owner, nesting: 0 };

  // Every label is known before any member is planned, since a message may mention a later one.
  const entries = members.map((member) => {
    const scope = { ...scopeInside(classScope, member.name), declared: () => designType(model, member.key) };
    const nodes = flattenAt(member.nodes, scope);
    labels.set(member.name, labelIn(nodes));
    const site = { label: labelIn(nodes), model: model.name };
    return [member, { key: member.name, read: member.plain ? undefined : member.read, site, nodes, scope }] as const;
  });
  const slots = new Map(entries.map(([member, entry]) => [member, planEntry(entry, isPartial(member))]));

  const classLevel = planClassLevel(description, classScope);
  const lacksField = (instance: Keyed) =>
    members.some((member) => isPartial(member) && !isComputed(member) && member.read(instance) === undefined);
  const stages = [...slots].map(([member, slot]): ReadonlyMap<number, Step> => {
    if (!isComputed(member)) return slot.steps;
    const stepFor = (step: MemberStep) =>
      member.readable ? computedStep(member, slot, step, lacksField) : planner.hooks?.written(step);
    return new Map([...slot.steps].map(([stage, step]) => [stage, stepFor(step) ?? PASS]));
  });
  const step = byStage([...stages, classLevel]);
  for (const work of holder.later) work();
  return { description, slots, step: planner.hooks?.model(step) ?? step };
}
