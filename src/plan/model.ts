import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { type Class, isObject, isPlainObject, isThenable, type Keyed, kindOf } from '../core/values.js';
import { classOf } from '../metadata/class-of.js';
import { designType } from '../metadata/declarations.js';
import { WATCH, type Watched } from '../metadata/guard-state.js';
import { requireNoMappedModel } from '../metadata/mapped-types.js';
import { isComputed, type Member, type ModelMetadata, metadataOf } from '../metadata/model-metadata.js';
import { memberKeys } from '../metadata/nested-models.js';
import { execute } from '../runtime/execute.js';
import { all, custom, type MemberStep, memberStep, PASS, type Step } from '../runtime/steps.js';
import { isAnnotation, traitsOf } from '../tree/kinds.js';
import { mayDefer } from './choices.js';
import { byStage, type FieldDefinition, planField, requireDistinctKeys } from './fields.js';
import { labelIn } from './flatten.js';
import { flattenAt, planStages } from './list.js';
import { readOnce } from './names.js';
import { planResume } from './resume.js';
import {
  type FieldPlan,
  type Holder,
  type ModelPlan,
  type Planner,
  rootScope,
  type Scope,
  type Stages,
  scopeInside,
} from './scope.js';

/** A getter or method is computed from fields, so its error is ignored if one of them is invalid or missing. */
function computedStep(member: Member, plan: FieldPlan, step: MemberStep, mayThrow: (owner: Keyed) => boolean): Step {
  const isReadAgain = plan.steps.size > 1 || plan.scope.owner?.mentioned?.has(member);
  return custom((subject, parent, failed) => {
    const owner = subject as Keyed;
    const field = parent.at(step.key, owner, step.meta);
    const deferred = field.run.deferredAt(owner, step.key);
    if (deferred && step.resume) return step.resume(deferred, field);
    // A setter without a getter has a value only if one was just written, and that value is deferred.
    if (!member.readable || step.step === PASS) return true;
    const ignoreOrRethrow = (error: unknown) => {
      if (failed || mayThrow(owner)) return true;
      throw error;
    };
    let value: unknown;
    try {
      value = isReadAgain ? readOnce(member, owner, field.run) : member.read(owner);
    } catch (error) {
      return ignoreOrRethrow(error);
    }
    if (!isThenable(value)) return execute(step.step, value, field);
    return field.wait(value, 'This member').then((resolved) => execute(step.step, resolved, field), ignoreOrRethrow);
  });
}

/** A guard on a member without constraints would let every value through. */
function requireConstraints({ nodes }: Member, scope: Scope): void {
  if (nodes.some((node) => !isAnnotation(node) && node.kind !== 'optional')) return;
  throw new DefinitionError('@Guard() has nothing to check. Add a constraint such as @is.min(0), or remove it.', scope);
}

function planClassLevel({ nodes: written, model }: ModelMetadata, scope: Scope): Stages {
  const nodes = flattenAt(written, scope);
  if (nodes.some((node) => traitsOf(node).parsing === 'coerce')) {
    throw new DefinitionError('Type and Transform go on a member, not on a class.', scope);
  }
  const meta = { label: labelIn(nodes), model: model.name };
  const stages = [...withErrorLocation(scope, () => planStages(nodes, scope, 1))];
  const onInstance = (step: Step) => memberStep(undefined, { meta, step, resume: undefined }, (self) => self);
  return new Map(stages.map(([stage, step]) => [stage, onInstance(step)]));
}

/** Plans a class: its members in order and then its class-level constraints, stage by stage. */
export function planModel(model: Class, planner: Planner): ModelPlan | undefined {
  requireNoMappedModel(model);
  const metadata = metadataOf(model, (node) => planner.isActive(node));
  return metadata && planMetadata(metadata, planner);
}

/** Plans a class by the members and constraints that are given. */
export function planMetadata(metadata: ModelMetadata, planner: Planner): ModelPlan {
  const { model, members } = metadata;
  (model.prototype as Watched)[WATCH]?.(model.prototype);
  const isPartial = (member: Member) => planner.partial || member.partial;
  const labels = new Map<string, string | undefined>();
  const owner = { metadata, labels, keys: memberKeys(metadata), mentioned: new Set<Member>() };
  const holder: Holder = { owner, fields: [], later: [] };
  const classScope: Scope = { ...rootScope(planner, model.name), holder, owner, model: owner };

  requireDistinctKeys(
    members.filter(({ writable }) => writable),
    classScope,
  );

  // Every label is known before any member is planned, since a message may mention a later one.
  const definitions = members.map((member): [Member, FieldDefinition] => {
    const { name: key, plain, read } = member;
    const scope = { ...scopeInside(classScope, key), declared: () => designType(model, member.key) };
    const nodes = flattenAt(member.nodes, scope);
    if (member.guarded) requireConstraints(member, scope);
    labels.set(key, labelIn(nodes));
    const meta = {
      label: labelIn(nodes),
      model: model.name,
      inputKey: member.inputKey === key ? undefined : member.inputKey,
    };
    const resumes = member.hasSetter || mayDefer(nodes, planner);
    return [member, { key, read: plain ? undefined : read, meta, nodes, scope, partial: isPartial(member), resumes }];
  });
  const fields = new Map(definitions.map(([member, definition]) => [member, planField(definition)]));

  const classLevel = planClassLevel(metadata, classScope);
  const lacksField = (instance: Keyed) =>
    members.some((member) => isPartial(member) && !isComputed(member) && member.read(instance) === undefined);
  const stages = [...fields].map(([member, plan]): ReadonlyMap<number, Step> => {
    if (!isComputed(member)) return plan.steps;
    return new Map([...plan.steps].map(([stage, step]) => [stage, computedStep(member, plan, step, lacksField)]));
  });
  const steps = [byStage([...stages, classLevel], planner)];
  if (planner.unknownKeys(metadata) === 'reject') {
    steps.push(memberStep(undefined, { meta: {}, step: PASS, resume: planResume([], classScope, PASS) }));
  }
  for (const work of holder.later) work();
  return { metadata, fields, classLevel, step: all(steps), ...classScope.totals, entries: [] };
}

/** The plan that validates any object by the constraints of `model`, as the option `as` asks for. */
export function planAs(object: unknown, model: Class, planner: Planner): ModelPlan {
  if (!isObject(object))
    throw new DefinitionError(`Expected an object to validate as ${model.name}, not ${kindOf(object)}.`);
  const plan = planner.findRoot(model) ?? planner.model(model);
  const hidden =
    object instanceof model ? undefined : plan.metadata.members.find((each) => each.access && !each.static);
  if (!hidden) return plan;
  throw new DefinitionError('Only an instance of the class has this member, so "as" cannot read it.', {
    where: `${model.name}.${hidden.name}`,
  });
}

/** The plan of an instance's class, or of the class in the option `as`. */
export function planOfInstance(instance: unknown, planner: Planner, as?: Class): ModelPlan {
  if (as) return planAs(instance, as, planner);
  const plan = isObject(instance)
    ? (planner.knownRoot(Object.getPrototypeOf(instance)) ?? planner.findRoot(classOf(instance)))
    : undefined;
  if (plan) return plan;
  if (isObject(instance) && !isPlainObject(instance) && !Array.isArray(instance)) {
    const cure =
      'Decorate it, or use schema(). To validate it by the constraints of another class, pass { as: Class }.';
    throw new DefinitionError(`${classOf(instance)?.name || 'This class'} is no model: it has no constraints. ${cure}`);
  }
  const what = isPlainObject(instance) ? 'a plain object' : kindOf(instance);
  throw new DefinitionError(
    `Expected an instance of a model, not ${what}. For data, use parse(Class, data) or schema().`,
  );
}
