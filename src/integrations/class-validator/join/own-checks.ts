import { type ValidationArguments, Validator, type ValidatorOptions } from 'class-validator';
import { memoize } from '../../../core/memoize.js';
import { type Class, isNil, isThenable } from '../../../core/values.js';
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
import { REPORT, REPORT_ASYNC } from '../../../runtime/run.js';
import {
  after,
  all,
  custom,
  type MaybePromise,
  memberStep,
  type Step,
  sequence,
  type Validity,
} from '../../../runtime/steps.js';
import { planOurs, splitMember } from './own-plan.js';
import { isPublic } from './published.js';

type Issues = MaybePromise<readonly Issue[]>;

/** Runs some of our constraints for class-validator. */
export type OwnCheck = (args: ValidationArguments, isAsync: boolean) => Issues;

/** The options by which a call has selected its entries. The entry of the whole object has them as its argument. */
export type Selection = Pick<ValidatorOptions, 'always' | 'strictGroups' | 'groups'>;

/** The object that `hasOtherErrors` is validating. Our checks of it have run already, and do not run again. */
let revalidated: object | undefined;

/**
 * Whether their decorators or a nested model make an object invalid. class-validator does not tell what it has found so
 * far, so it is asked again. Missing members are skipped, so that any error is one that the call reports too.
 */
function hasOtherErrors(object: object, selection: Selection, isAsync: boolean): MaybePromise<boolean> {
  const options = { ...selection, skipMissingProperties: true, forbidUnknownValues: false };
  const outer = revalidated;
  revalidated = object;
  try {
    const errors = isAsync ? new Validator().validate(object, options) : new Validator().validateSync(object, options);
    return after(errors, ({ length }) => length > 0);
  } finally {
    revalidated = outer;
  }
}

/** Our constraints of one class, as functions that class-validator calls member by member. */
export class OwnChecks {
  private readonly plan: ModelPlan;
  /** The results of an object's members, from when they are checked until its class-level constraints are. */
  private readonly results: WeakMap<object, Map<string, Issues>> | undefined;

  constructor(
    private readonly model: Class,
    private readonly planner: Planner,
  ) {
    this.plan = planner.memoize(planOurs, model);
    this.results = this.plan.classLevel.size ? new WeakMap() : undefined;
  }

  /** The check of a public member. */
  ofMember(name: string): OwnCheck {
    const found = [...this.plan.fields].find(([each]) => each.name === name && isPublic(each));
    const [member, { steps, meta }] = found as [Member, FieldPlan];
    const { step } = joinStages(steps, meta);
    const validate = (value: unknown, field: FieldContext): Validity => {
      if (!member.readable) return true;
      const own = member.kind === 'method' ? member.read(field.container as object) : value;
      if (member.plain || !isThenable(own)) return execute(step, own, field);
      return field.wait(own, 'This member').then((resolved) => execute(step, resolved, field));
    };
    return ({ value, object }, isAsync) => {
      if (object === revalidated) return [];
      const issues = this.run(object, isAsync, (root) => validate(value, root.at(name, object, meta)));
      if (this.results && !revalidated) memoize(this.results, object, () => new Map()).set(name, issues);
      return issues;
    };
  }

  /** The check of the members that class-validator cannot name, and of the class-level constraints. */
  ofWholeObject(): OwnCheck {
    const { model, planner, plan } = this;
    const hidden = [...plan.fields].filter(([member]) => !isPublic(member) && member.readable);
    const members = all(
      hidden.map(([{ name, read }, { steps, meta }]) => memberStep(name, joinStages(steps, meta), read)),
    );
    const whole = sequence([members, this.planClassLevel()]);
    const splits = plan.metadata.members.map((member) => splitMember(model, member, planner));
    const asksThem = this.results && splits.some(({ theirs, nestedModel }) => theirs.length || nestedModel);
    return ({ object, constraints: [selection] }, isAsync) => {
      if (revalidated) return [];
      const earlier = [...(this.results?.get(object)?.values() ?? [])];
      this.results?.delete(object);
      const results = earlier.some(isThenable) ? Promise.all(earlier) : (earlier as (readonly Issue[])[]);
      // A class-level constraint relies on valid members.
      const isInvalid = after(results, (found) => {
        if (found.some((issues) => issues.length)) return true;
        return asksThem ? hasOtherErrors(object, selection, isAsync) : false;
      });
      return after(isInvalid, (skips) =>
        this.run(object, isAsync, (root) => execute(skips ? members : whole, object, root)),
      );
    };
  }

  /** A class-level constraint may meet a missing member here. If it trips over that, it fails without a crash. */
  private planClassLevel(): Step {
    const step = inOrder(this.plan.classLevel);
    return custom((object, field) => {
      const isMissing = (member: Member) => member.plain && isNil(member.read(object as object));
      const recover = (error: unknown) => {
        if (!(error instanceof TypeError && this.plan.metadata.members.some(isMissing))) throw error;
        return field.fail(issueSpec(CALLBACK), object);
      };
      try {
        const valid = execute(step, object, field);
        return typeof valid === 'boolean' ? valid : valid.catch(recover);
      } catch (error) {
        return recover(error);
      }
    });
  }

  private run(object: object, isAsync: boolean, work: (root: FieldContext) => Validity): Issues {
    const call = new Call(object, undefined, isAsync ? REPORT_ASYNC : REPORT);
    return after(
      finishReport(call, () => work(rootField(call))),
      ({ issues }) => issues,
    );
  }
}
