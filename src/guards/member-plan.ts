import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { suggest } from '../core/suggest.js';
import type { Class } from '../core/values.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import { classOf } from '../metadata/class-of.js';
import type { Member } from '../metadata/model-metadata.js';
import { keepIdentity } from '../parse/identity.js';
import { type Pipeline, runPipeline } from '../parse/pipeline.js';
import { planAssignment } from '../parse/plan-coercion.js';
import { joinStages } from '../plan/fields.js';
import { planOfInstance } from '../plan/model.js';
import type { FieldPlan, Planner } from '../plan/scope.js';
import { type FieldContext, rootField } from '../runtime/field-context.js';
import { failedResult, finishTest, valueOrThrow } from '../runtime/finish.js';
import type { Run } from '../runtime/run.js';
import { after, type MaybePromise } from '../runtime/steps.js';

/** The pipeline of a single member. */
export interface MemberPlan extends Pipeline {
  readonly model: Class;
  readonly member: Member;
  readonly meta: FieldMeta;
}

/** A member's key or, for a `#private` member, its `access`, since a class and its parent may use the same name. */
export type MemberId = PropertyKey | NonNullable<Member['access']>;

/** Returns the class of an instance. If the owner is itself a class, as for static members, it is returned. */
export const ownerClass = (owner: object): Class => (typeof owner === 'function' ? (owner as Class) : classOf(owner));

/** Creates the map that memoizes the member plans of a class, or of its instances. */
const noPlans = (): Map<MemberId, MemberPlan> => new Map();

function planMember(model: Class, member: Member, planner: Planner): MemberPlan {
  const { steps, scope, meta } = planner.model(model).fields.get(member) as FieldPlan;
  return { model, member, ...joinStages(steps, meta), coercion: planAssignment(member.nodes, scope) };
}

/** Returns the plan of a member, or `undefined` if the owner's class has no decorated member with that key. */
export function findMember(owner: object, id: MemberId, planner: Planner, as?: Class): MemberPlan | undefined {
  const isClass = typeof owner === 'function';
  const known = planner.memoize(noPlans, isClass ? owner : (as?.prototype ?? Object.getPrototypeOf(owner)));
  if (known.has(id)) return known.get(id);
  const model = (!isClass && as) || ownerClass(owner);
  const key = typeof id === 'number' ? String(id) : id;
  const { members } = planner.model(model).metadata;
  const member = members.findLast((each) => each.static === isClass && (each.key === key || each.access === key));
  return member && memoize(known, id, () => planMember(model, member, planner));
}

/** Like `findMember`, but throws if there is no such member. */
export function memberPlan(owner: object, id: MemberId, planner: Planner, as?: Class): MemberPlan {
  const isClass = typeof owner === 'function';
  const { model, members } = (isClass ? planner.model(owner as Class) : planOfInstance(owner, planner, as)).metadata;
  const plan = findMember(owner, id, planner, as);
  if (plan) return plan;
  const keys = members.flatMap(({ key, static: isStatic }) =>
    typeof key === 'string' && isStatic === isClass ? key : [],
  );
  const hint = suggest(String(id), keys);
  throw new DefinitionError(`${model.name} has no decorated ${isClass ? 'static ' : ''}member "${String(id)}".${hint}`);
}

/** The field of a member of the run's root. */
export const memberField = ({ member, meta }: MemberPlan, run: Run): FieldContext =>
  rootField(run).at(member.name, run.root, meta);

/** Coerces and validates a value for a member of the run's root. Returns the value to assign, or throws. */
export function parseAssigned(plan: MemberPlan, given: unknown, run: Run): MaybePromise<unknown> {
  let value = given;
  const store = (coerced: unknown) => {
    value = coerced;
  };
  return after(
    finishTest(run, () => runPipeline(plan, given, memberField(plan, run), store)),
    (ok) => (ok ? keepIdentity(given, value, run) : valueOrThrow(failedResult(run), value, plan.model.name)),
  );
}
