import { DefinitionError, locating } from '../core/errors.js';
import { isThenable, type Keyed } from '../core/values.js';
import { designType } from '../metadata/declarations.js';
import { isComputed, type Member, type ModelMetadata, WATCH, type Watched } from '../metadata/model-metadata.js';
import { execute } from '../runtime/execute.js';
import { custom, type MemberStep, PASS, type Step } from '../runtime/steps.js';
import { byStage, planEntry } from './fields.js';
import { labelIn } from './flatten.js';
import { flattenAt, planStages } from './list.js';
import { readOnce } from './names.js';
import type { Planner } from './planner.js';
import { type FieldPlan, type Holder, type Scope, scopeInside } from './scope.js';

/** The plan of a model class. */
export interface ModelPlan {
  readonly metadata: ModelMetadata;
  readonly step: Step;
  readonly slots: ReadonlyMap<Member, FieldPlan>;
  /** How many constraints it holds with those of the models in line. It is infinite if it can reach any other. */
  readonly size: number;
}

/** A getter or method computes its value from fields, so it may throw just because one of them is bad or missing. */
function computedStep(member: Member, slot: FieldPlan, step: MemberStep, isExcused: (owner: Keyed) => boolean): Step {
  const isReadAgain = slot.steps.size > 1 || slot.scope.owner?.mentioned?.has(member);
  return custom((subject, field, failed) => {
    const owner = subject as Keyed;
    const at = field.at(step.key, owner, step.meta);
    const passOver = (error: unknown) => {
      if (failed || isExcused(owner)) return true;
      throw error;
    };
    let value: unknown;
    try {
      value = isReadAgain ? readOnce(member, owner, field.run) : step.read?.(owner);
    } catch (error) {
      return passOver(error);
    }
    if (!isThenable(value)) return execute(step.step, value, at);
    return field.run.wait(value, at, 'This member').then((kept) => execute(step.step, kept, at), passOver);
  });
}

function planClassLevel({ nodes: written, model }: ModelMetadata, scope: Scope): Map<number, Step> {
  const nodes = flattenAt(written, scope);
  if (nodes.some(({ kind }) => kind === 'type' || kind === 'transform')) {
    throw new DefinitionError('Type and Transform go on a member, not on a class.', scope);
  }
  const meta = { label: labelIn(nodes), model: model.name };
  const stages = [...locating(scope, () => planStages(nodes, scope, 1))];
  return new Map(
    stages.map(([stage, step]) => [stage, { kind: 'member', key: undefined, read: (self) => self, meta, step }]),
  );
}

/** Plans a class: its members in order and then its class-level constraints, stage by stage. */
export function planModel(metadata: ModelMetadata, planner: Planner): Omit<ModelPlan, 'size'> {
  const { model, members } = metadata;
  (model.prototype as Watched)[WATCH]?.(model.prototype);
  const isPartial = (member: Member) => planner.partial || member.partial;
  const labels = new Map<string, string | undefined>();
  const owner = { metadata, labels, mentioned: new Set<Member>() };
  const holder: Holder = { owner, slots: [], later: [] };
  const classScope: Scope = { planner, where: model.name, holder, keys: [], owner, model: owner, nesting: 0 };

  // Every label is known before any member is planned, since a message may mention a later one.
  const entries = members.map((member) => {
    const scope = { ...scopeInside(classScope, member.name), declared: () => designType(model, member.key) };
    const nodes = flattenAt(member.nodes, scope);
    labels.set(member.name, labelIn(nodes));
    const meta = { label: labelIn(nodes), model: model.name };
    return [member, { key: member.name, read: member.plain ? undefined : member.read, meta, nodes, scope }] as const;
  });
  const slots = new Map(entries.map(([member, entry]) => [member, planEntry(entry, isPartial(member))]));

  const classLevel = planClassLevel(metadata, classScope);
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
  return { metadata, slots, step: planner.hooks?.model(step) ?? step };
}
