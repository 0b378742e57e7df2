import { Validator, type ValidatorOptions } from 'class-validator';
import { DEFAULT_LIMITS } from '../../../core/limits.js';
import { memoizeBounded } from '../../../core/memoize.js';
import type { Class, Keyed } from '../../../core/values.js';
import { useValidationCompiler } from '../../../model/compiler.js';
import { setupOf } from '../../../plan/setup.js';
import { execute } from '../../../runtime/execute.js';
import type { FieldContext } from '../../../runtime/field-context.js';
import type { Settings } from '../../../runtime/settings.js';
import { all, memberStep, type Step } from '../../../runtime/steps.js';
import { dependOn, untilStale } from '../staleness.js';
import { validatorStore } from '../validator-store.js';
import { runOf } from './error-tree.js';
import { type MemberScope, planMember } from './members.js';

// A program may use this entry without the main one, which would have added the compiler.
useValidationCompiler();

interface ClassPlan {
  readonly step: Step;
  /** The members that have an entry, in order. */
  readonly members: readonly string[];
  /** Whether `whitelist` lets a key stay. */
  readonly allows: (key: string) => boolean;
}

const PLACEHOLDER = 'rulebound-key';

let unknownKeyConstraints: Readonly<Record<string, string>> | undefined;

/** The `constraints` of the error for a key that is not whitelisted, in class-validator's words. */
function constraintsForUnknown(key: string): Record<string, string> {
  const options = { whitelist: true, forbidNonWhitelisted: true, forbidUnknownValues: false };
  unknownKeyConstraints ??= new Validator().validateSync({ [PLACEHOLDER]: 0 }, options)[0]?.constraints ?? {};
  const entries = Object.entries(unknownKeyConstraints);
  return Object.fromEntries(entries.map(([name, message]) => [name, message.replace(PLACEHOLDER, () => key)]));
}

/** Removes or reports the keys of an object that have no entry. */
function applyWhitelist({ members, allows }: ClassPlan, object: Keyed, field: FieldContext): void {
  const run = runOf(field);
  const keys = Object.keys(object);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    if (key === members[index] || allows(key)) continue;
    if (!run.given?.forbidNonWhitelisted) {
      delete object[key];
      continue;
    }
    const error = run.blankError(object, key, object[key]);
    error.constraints = constraintsForUnknown(key);
    error.children = undefined;
    run.errorsInside(field, object).push(error);
  }
}

const NO_META = {};

/** The plans of all classes, for the options that decide which entries run. */
export class ValidationPlans implements MemberScope {
  readonly skipsUndefined: boolean;
  readonly skipsNull: boolean;
  readonly stopsAtFirstError: boolean;
  /** Of the configuration, only `jit` applies to these calls. */
  readonly settings: Settings = { limits: DEFAULT_LIMITS, jit: setupOf().settings.jit };
  private readonly always: boolean;
  private readonly strictGroups: boolean;
  private readonly groups: readonly string[] | undefined;
  private readonly plans = new WeakMap<Class, ClassPlan | false>();

  constructor(options: ValidatorOptions) {
    this.skipsUndefined = options.skipUndefinedProperties === true || options.skipMissingProperties === true;
    this.skipsNull = options.skipNullProperties === true || options.skipMissingProperties === true;
    this.stopsAtFirstError = Boolean(options.stopAtFirstError);
    this.always = Boolean(options.always);
    this.strictGroups = Boolean(options.strictGroups);
    this.groups = options.groups ? [...options.groups] : undefined;
  }

  validateObject(object: Keyed, field: FieldContext): void {
    const run = runOf(field);
    const plan = this.planOf(object.constructor);
    if (plan) {
      if (run.given?.whitelist) applyWhitelist(plan, object, field);
      execute(plan.step, object, field);
      return;
    }
    // With no entries there is nothing to compile, and what happens depends on the version of class-validator.
    const errors = new Validator().validateSync(object, run.given);
    for (const error of errors) run.errorsInside(field, object).push(error);
  }

  private planOf(model: unknown): ClassPlan | false {
    if (typeof model !== 'function') return false;
    let plan = this.plans.get(model as Class);
    if (plan === undefined) {
      plan = this.planClass(model as Class);
      this.plans.set(model as Class, plan);
    }
    return plan;
  }

  private planClass(model: Class): ClassPlan | false {
    const store = validatorStore();
    dependOn(model);
    const entries = store.getTargetValidationMetadatas(model, undefined, this.always, this.strictGroups, this.groups);
    if (!entries.length) return false;
    const byMember = store.groupByPropertyName(entries);
    const steps = Object.entries(byMember).map(([key, own]) =>
      memberStep(key, { meta: NO_META, step: planMember(own, model.name, this), resume: undefined }),
    );
    // This also finds what `Object.prototype` has, and so lets the same few keys through that class-validator does.
    const allows = (key: string) => byMember[key] !== undefined && byMember[key].length !== 0;
    return { step: all(steps), members: Object.keys(byMember), allows };
  }
}

const currentPlans = /* @__PURE__ */ untilStale(() => new Map<number | string, ValidationPlans>());

/** The plans for the options of a call. */
export function plansFor(options: ValidatorOptions): ValidationPlans {
  // A replaced store makes the plans stale.
  validatorStore();
  const { groups, skipMissingProperties: skipsMissing } = options;
  const flags =
    (options.always ? 1 : 0) +
    (options.strictGroups ? 2 : 0) +
    (options.skipUndefinedProperties === true || skipsMissing === true ? 4 : 0) +
    (options.skipNullProperties === true || skipsMissing === true ? 8 : 0) +
    (options.stopAtFirstError ? 16 : 0);
  const key = groups?.length ? JSON.stringify([flags, groups]) : flags;
  return memoizeBounded(currentPlans(), key, () => new ValidationPlans(options));
}
