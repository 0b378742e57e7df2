import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { suggest } from '../core/suggest.js';
import type { Class } from '../core/values.js';
import type { FieldMeta } from '../issues/raw-issue.js';
import { classOf, type Member } from '../metadata/model-metadata.js';
import { planOfInstance } from '../model/calls.js';
import { type Build, jobOf } from '../parse/job.js';
import { plannerAfterBuilding } from '../parse/noted.js';
import { inOrder } from '../plan/list.js';
import type { Planner } from '../plan/planner.js';
import type { FieldPlan } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import type { Run } from '../runtime/run.js';
import type { Step, Validity } from '../runtime/steps.js';
import { assignedBuild } from './assigned.js';

/** What validates one member apart from the others. */
export interface MemberPlan {
  readonly model: Class;
  readonly member: Member;
  readonly meta: FieldMeta;
  readonly step: Step;
  readonly build: Build | undefined;
}

/** A member's key or, since a class and its parent may each have a `#private` one of a name, its `access`. */
export type MemberId = PropertyKey | NonNullable<Member['access']>;

const plans = /* @__PURE__ */ new WeakMap<Planner, WeakMap<object, Map<MemberId, MemberPlan>>>();

/** The class of an instance. A class stands for itself, as the owner of its static members. */
export const modelOf = (owner: object): Class => (typeof owner === 'function' ? (owner as Class) : classOf(owner));

function planMember(model: Class, member: Member, planner: Planner): MemberPlan {
  const { steps, scope } = planner.model(model).slots.get(member) as FieldPlan;
  const [first] = steps.values();
  const step = inOrder(new Map([...steps].map(([stage, { step }]) => [stage, step])));
  return { model, member, meta: first?.meta ?? { model: model.name }, step, build: assignedBuild(member.nodes, scope) };
}

/** The plan of a member, or nothing if the owner's class decorates none by that key. */
export function findMember(owner: object, id: MemberId, planner: Planner): MemberPlan | undefined {
  const isClass = typeof owner === 'function';
  const byHome = memoize(plans, planner, () => new WeakMap());
  const known = memoize(byHome, isClass ? owner : Object.getPrototypeOf(owner), () => new Map());
  if (known.has(id)) return known.get(id);
  const model = modelOf(owner);
  const key = typeof id === 'number' ? String(id) : id;
  const member = planner
    .model(model)
    .metadata.members.findLast((each) => each.static === isClass && (each.key === key || each.access === key));
  return member && memoize(known, id, () => planMember(model, member, planner));
}

/** The plan of a member that must exist. */
export function memberPlan(owner: object, id: MemberId, run: Run): MemberPlan {
  const isClass = typeof owner === 'function';
  const { model, members } = (isClass ? run.planner.model(owner as Class) : planOfInstance(owner, run)).metadata;
  const plan = findMember(owner, id, run.planner);
  if (plan) return plan;
  const keys = members.flatMap(({ key, static: isStatic }) =>
    typeof key === 'string' && isStatic === isClass ? key : [],
  );
  const hint = suggest(String(id), keys);
  throw new DefinitionError(`${model.name} has no decorated ${isClass ? 'static ' : ''}member "${String(id)}".${hint}`);
}

/** Validates a value as that of a member of the run's root. */
export function validateMember({ member, meta, step }: MemberPlan, value: unknown, run: Run): Validity {
  return execute(step, value, run.start().at(member.name, run.root, meta));
}

/** Converts a value for a member of the run's root and validates it. `store` is given what is to be assigned. */
export function validateAssigned(
  plan: MemberPlan,
  given: unknown,
  run: Run,
  store: (value: unknown) => void,
): Validity {
  const { member, build } = plan;
  if (!build || given === undefined) return validateMember(plan, given, run);
  const job = jobOf(run);
  const value = build(given, job);
  store(value);
  job.file(run.root, member.name, store);
  const noted = job.notes && findMember(run.root as object, member.access ?? member.key, plannerAfterBuilding(run));
  return validateMember(noted ?? plan, value, run);
}
