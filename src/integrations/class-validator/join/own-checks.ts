import { type Class, isNil, isThenable, type Keyed } from '../../../core/values.js';
import type { Issue } from '../../../issues/issue.js';
import { CALLBACK } from '../../../issues/messages.js';
import { issueSpec } from '../../../issues/raw-issue.js';
import type { Member } from '../../../metadata/model-metadata.js';
import { joinStages } from '../../../plan/fields.js';
import { inOrder } from '../../../plan/list.js';
import type { FieldPlan, ModelPlan, Planner } from '../../../plan/scope.js';
import { Call } from '../../../plan/setup.js';
import { execute } from '../../../runtime/execute.js';
import { type FieldContext, rootField } from '../../../runtime/field-context.js';
import { finishReport } from '../../../runtime/finish.js';
import { quietly } from '../../../runtime/isolate.js';
import { REPORT, REPORT_ASYNC } from '../../../runtime/run.js';
import {
  after,
  all,
  check,
  custom,
  type MaybePromise,
  memberStep,
  PASS,
  type Step,
  sequence,
  type Validity,
  when,
} from '../../../runtime/steps.js';
import { planOurs, splitMember } from './own-plan.js';
import { isPublic } from './published.js';

/** Runs some of our constraints for class-validator. `value` is that of the member, and `object` holds it. */
export type OwnCheck = (value: unknown, object: Keyed, isAsync: boolean) => MaybePromise<readonly Issue[]>;

/** What a class-level constraint waits for. */
type MemberResults = MaybePromise<readonly Issue[]>[];

/** Our constraints of one class, as functions that class-validator calls member by member. */
export class OwnChecks {
  private readonly plan: ModelPlan;
  /** The results of an object's members, from when they are checked until the whole object is. */
  private readonly results: WeakMap<object, MemberResults> | undefined;

  constructor(
    private readonly model: Class,
    private readonly planner: Planner,
  ) {
    this.plan = planner.memoize(planOurs, model);
    this.results = this.plan.classLevel.size ? new WeakMap() : undefined;
  }

  /** The check of a public member. */
  ofMember(name: string): OwnCheck {
    const [member, { steps, meta }] = [...this.plan.fields].find(([each]) => each.name === name && isPublic(each)) as [
      Member,
      FieldPlan,
    ];
    const { step } = joinStages(steps, meta);
    const validate = (value: unknown, field: FieldContext): Validity => {
      if (!member.readable) return true;
      const own = member.kind === 'method' ? member.read(field.container as object) : value;
      if (member.plain || !isThenable(own)) return execute(step, own, field);
      return field.wait(own, 'This member').then((resolved) => execute(step, resolved, field));
    };
    return (value, object, isAsync) => {
      const issues = this.run(object, isAsync, (root) => validate(value, root.at(name, object, meta)));
      this.results?.set(object, [...(this.results.get(object) ?? []), issues]);
      return issues;
    };
  }

  /** The check of the members that class-validator cannot name, and of the class-level constraints. */
  ofWholeObject(): OwnCheck {
    const hidden = [...this.plan.fields].filter(([member]) => !isPublic(member) && member.readable);
    const members = all(
      hidden.map(([{ name, read }, { steps, meta }]) => memberStep(name, joinStages(steps, meta), read)),
    );
    const whole = this.results ? sequence([members, this.planClassLevel()]) : members;
    return (_, object, isAsync) => {
      const earlier = this.results?.get(object) ?? [];
      this.results?.delete(object);
      const results = earlier.some(isThenable) ? Promise.all(earlier) : (earlier as (readonly Issue[])[]);
      return after(results, (found) => {
        const step = found.some((issues) => issues.length) ? members : whole;
        return this.run(object, isAsync, (root) => execute(step, object, root));
      });
    };
  }

  /**
   * A class-level constraint relies on valid members. class-validator does not tell what it has found, so the members
   * that it checks are checked again here. A missing one does not count, since the call may have skipped it.
   */
  private planClassLevel(): Step {
    const { model, planner } = this;
    const { fields, metadata } = planner.model(model);
    const checkedByThem = [...fields].flatMap(([member, { steps, meta }]) => {
      const { theirs, nestedModel } = splitMember(model, member, planner);
      if (!theirs.length && !nestedModel) return [];
      const step = when(check(isNil), PASS, joinStages(steps, meta).step);
      return memberStep(member.name, { meta, step, resume: undefined }, member.read);
    });
    const [premise, classLevel] = [sequence(checkedByThem), inOrder(this.plan.classLevel)];
    const validate = (object: unknown, field: FieldContext): Validity => {
      // One that trips over a missing member has not passed, and is no reason for a crash.
      const recover = (error: unknown) => {
        const isMissing = (member: Member) => member.plain && isNil(member.read(object as object));
        if (error instanceof TypeError && metadata.members.some(isMissing))
          return field.fail(issueSpec(CALLBACK), object);
        throw error;
      };
      try {
        const valid = execute(classLevel, object, field);
        return typeof valid === 'boolean' ? valid : valid.catch(recover);
      } catch (error) {
        return recover(error);
      }
    };
    return custom((object, field) =>
      after(
        quietly(field.run, () => execute(premise, object, field)),
        (holds) => !holds || validate(object, field),
      ),
    );
  }

  private run(object: Keyed, isAsync: boolean, work: (root: FieldContext) => Validity): ReturnType<OwnCheck> {
    const call = new Call(object, undefined, isAsync ? REPORT_ASYNC : REPORT);
    return after(
      finishReport(call, () => work(rootField(call))),
      ({ issues }) => issues,
    );
  }
}
