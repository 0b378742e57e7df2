import { withErrorLocation } from '../core/errors.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import type { Deferred } from '../runtime/deferred.js';
import type { FieldContext } from '../runtime/field-context.js';
import {
  after,
  all,
  check,
  type FieldStep,
  type MemberStep,
  memberStep,
  PASS,
  type ResumeFn,
  type Step,
  sequence,
  type Validity,
  when,
} from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { labelIn } from './flatten.js';
import { inOrder, planStages, stageNumbers } from './list.js';
import { planResume } from './resume.js';
import type { Dependencies, FieldPlan, Scope } from './scope.js';

/** A member of a model, or a key of a shape, with its flat list of constraints. */
export interface FieldDefinition extends Pick<MemberStep, 'key' | 'read' | 'meta'> {
  readonly nodes: readonly Node[];
  readonly scope: Scope;
  /** It is skipped while it is `undefined`. */
  readonly partial: boolean;
  /** Coercion may defer its value. */
  readonly resumes: boolean;
}

/** Plans a flat list on a value whose stages do not interleave with those of others, such as a root or an item. */
export function planValue(nodes: readonly Node[], scope: Scope, item = false): FieldStep {
  const step = inOrder(withErrorLocation(scope, () => planStages(nodes, scope)));
  return { meta: { item, label: labelIn(nodes) }, step, resume: planResume(nodes, scope, step) };
}

const isMissing = /* @__PURE__ */ check((value) => value === undefined);

/** Plans each stage of a member or key. A deferred value runs through all stages during the first one. */
export function planFieldStages(field: Omit<FieldDefinition, 'key' | 'read'>): Map<number, FieldStep> {
  const { nodes, scope, meta, partial, resumes } = field;
  const stages = withErrorLocation(scope, () => planStages(nodes, scope));
  if (partial) for (const [stage, step] of stages) stages.set(stage, when(isMissing, PASS, step));
  if (resumes && !stages.size) stages.set(0, PASS);
  const [first] = stageNumbers([stages]);
  const resumeAt = (stage: number): ResumeFn =>
    stage === first ? planResume(nodes, scope, inOrder(stages)) : () => true;
  return new Map(
    [...stages].map(([stage, step]) => [stage, { meta, step, resume: resumes ? resumeAt(stage) : undefined }]),
  );
}

/** Plans a member or key, and registers it with its holder. */
export function planField(field: FieldDefinition): FieldPlan {
  const { key, read, meta, nodes, partial } = field;
  const scope = { ...field.scope, dependencies: { keys: field.scope.keys, needs: new Set<Dependencies>() } };
  const stages = [...planFieldStages({ ...field, scope })];
  const steps = new Map(stages.map(([stage, step]) => [stage, memberStep(key, step, read)]));
  const plan = { nodes, scope, meta, partial, steps };
  scope.holder?.fields.push(plan);
  return plan;
}

/** Joins the stages of one field into one step, to validate it separately from the other fields of its object. */
export function joinStages(stages: ReadonlyMap<number, FieldStep>, meta: FieldMeta): FieldStep {
  const steps = stageNumbers([stages]).map((stage) => stages.get(stage) as FieldStep);
  const resumes = steps.flatMap(({ resume }) => resume ?? []);
  const resumeFrom = (index: number, deferred: Deferred, field: FieldContext): Validity =>
    after(
      resumes[index]?.(deferred, field) ?? true,
      (ok) => ok && (index + 1 >= resumes.length || resumeFrom(index + 1, deferred, field)),
    );
  return {
    meta,
    step: sequence(steps.map(({ step }) => step)),
    resume: resumes.length < 2 ? resumes[0] : (deferred, field) => resumeFrom(0, deferred, field),
  };
}

/** Runs the members of one object stage by stage. */
export function byStage(members: readonly ReadonlyMap<number, Step>[]): Step {
  return sequence(stageNumbers(members).map((stage) => all(members.flatMap((steps) => steps.get(stage) ?? []))));
}
