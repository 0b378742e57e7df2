import type { DefinitionErrorOptions } from '../core/errors.js';
import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { isInInput } from '../issues/input-path.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import { allAtOnce } from '../runtime/concurrency.js';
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
import { isExposure } from '../tree/exposure.js';
import type { Node } from '../tree/nodes.js';
import { labelIn } from './flatten.js';
import { inOrder, planStages, stageNumbers } from './list.js';
import { planResume } from './resume.js';
import type { Dependencies, FieldPlan, Planner, Scope } from './scope.js';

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

/** Input cannot give a read-only member its value, so it is not blamed for a missing one. */
const isParsed: Step = { kind: 'test', extra: 'field', test: (_, field: FieldContext) => isInInput(field) };

/** Plans each stage of a member or key. A deferred value runs through all stages during the first one. */
export function planFieldStages(field: Omit<FieldDefinition, 'key' | 'read'>): Map<number, FieldStep> {
  const { scope, meta, partial, resumes } = field;
  const nodes = meta.item ? field.nodes : field.nodes.filter((node) => !isExposure(node));
  const stages = withErrorLocation(scope, () => planStages(nodes, scope));
  if (partial) for (const [stage, step] of stages) stages.set(stage, when(isMissing, PASS, step));
  if (field.nodes.some(({ kind }) => kind === 'readOnly')) {
    for (const [stage, step] of stages) stages.set(stage, when(isMissing, when(isParsed, PASS, step), step));
  }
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

/** Runs the steps of different members or items, none of which depends on the result of another. */
export function sideBySide(steps: readonly Step[], { concurrent }: Planner): Step {
  if (!concurrent) return all(steps);
  // A getter or method must know whether a field has failed, so those wait for the fields.
  const fields = steps.findIndex(({ kind }) => kind !== 'member');
  return fields > 0 ? all([allAtOnce(steps.slice(0, fields)), allAtOnce(steps.slice(fields))]) : allAtOnce(steps);
}

/** Runs the members of one object stage by stage. */
export function byStage(members: readonly ReadonlyMap<number, Step>[], planner: Planner): Step {
  const ofStage = (stage: number) => members.flatMap((steps) => steps.get(stage) ?? []);
  return sequence(stageNumbers(members).map((stage) => sideBySide(ofStage(stage), planner)));
}

/** Throws if two fields of one object have the same key in input and output. */
export function requireDistinctKeys(
  fields: readonly { name: string; inputKey: string }[],
  at: DefinitionErrorOptions,
): void {
  const names = new Map<string, string>();
  for (const { name, inputKey } of fields) {
    const other = memoize(names, inputKey, () => name);
    if (other !== name) throw new DefinitionError(`"${other}" and "${name}" both have the key "${inputKey}".`, at);
  }
}
