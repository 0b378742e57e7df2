import { type Build, jobOf } from '../../build/job.js';
import { plannerAfterBuilding } from '../../build/noted.js';
import { cached } from '../../core/cached.js';
import { classOf, type Member } from '../../core/describe.js';
import { DefinitionError } from '../../core/errors.js';
import { suggest } from '../../core/suggest.js';
import type { Class } from '../../core/values.js';
import { judge } from '../../engine/judge.js';
import { inOrder } from '../../engine/plan-list.js';
import type { Planner } from '../../engine/planner.js';
import type { Run } from '../../engine/run.js';
import type { Slot } from '../../engine/scope.js';
import type { Step, Verdict } from '../../engine/steps.js';
import type { Site } from '../../report/fault.js';
import { planOfInstance } from '../calls.js';
import { assignedBuild } from './assigned.js';

/** What judges one member apart from the others. */
export interface MemberPlan {
  readonly model: Class;
  readonly member: Member;
  readonly site: Site;
  readonly step: Step;
  readonly build: Build | undefined;
}

/** A member's key or, since a class and its parent may each have a `#private` one of a name, its `access`. */
export type MemberId = PropertyKey | NonNullable<Member['access']>;

const plans = /* @__PURE__ */ new WeakMap<Planner, WeakMap<object, Map<MemberId, MemberPlan>>>();

/** The class of an instance. A class stands for itself, as the owner of its static members. */
export const modelOf = (owner: object): Class => (typeof owner === 'function' ? (owner as Class) : classOf(owner));

function planMember(model: Class, member: Member, planner: Planner): MemberPlan {
  const { steps, scope } = planner.model(model).slots.get(member) as Slot;
  const [first] = steps.values();
  const step = inOrder(new Map([...steps].map(([stage, { step }]) => [stage, step])));
  return { model, member, site: first?.site ?? { model: model.name }, step, build: assignedBuild(member.nodes, scope) };
}

/** The plan of a member, or nothing if the owner's class decorates none by that key. */
export function findMember(owner: object, id: MemberId, planner: Planner): MemberPlan | undefined {
  const isClass = typeof owner === 'function';
  const byHome = cached(plans, planner, () => new WeakMap());
  const known = cached(byHome, isClass ? owner : Object.getPrototypeOf(owner), () => new Map());
  if (known.has(id)) return known.get(id);
  const model = modelOf(owner);
  const key = typeof id === 'number' ? String(id) : id;
  const member = planner
    .model(model)
    .description.members.findLast((each) => each.static === isClass && (each.key === key || each.access === key));
  return member && cached(known, id, () => planMember(model, member, planner));
}

/** The plan of a member that must exist. */
export function memberPlan(owner: object, id: MemberId, run: Run): MemberPlan {
  const isClass = typeof owner === 'function';
  const { model, members } = (isClass ? run.planner.model(owner as Class) : planOfInstance(owner, run)).description;
  const plan = findMember(owner, id, run.planner);
  if (plan) return plan;
  const keys = members.flatMap(({ key, static: isStatic }) =>
    typeof key === 'string' && isStatic === isClass ? key : [],
  );
  const hint = suggest(String(id), keys);
  throw new DefinitionError(`${model.name} has no decorated ${isClass ? 'static ' : ''}member "${String(id)}".${hint}`);
}

/** Judges a value as that of a member of the run's root. */
export function judgeMember({ member, site, step }: MemberPlan, value: unknown, run: Run): Verdict {
  return judge(step, value, run.start().at(member.name, run.root, site));
}

/** Converts a value for a member of the run's root and judges it. `store` is given what is to be assigned. */
export function judgeAssigned(plan: MemberPlan, given: unknown, run: Run, store: (value: unknown) => void): Verdict {
  const { member, build } = plan;
  if (!build || given === undefined) return judgeMember(plan, given, run);
  const job = jobOf(run);
  const value = build(given, job);
  store(value);
  job.file(run.root, member.name, store);
  const noted = job.notes && findMember(run.root as object, member.access ?? member.key, plannerAfterBuilding(run));
  return judgeMember(noted ?? plan, value, run);
}
