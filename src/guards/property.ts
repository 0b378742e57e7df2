import { isThenable } from '../core/values.js';
import type { Result } from '../issues/result.js';
import { isComputed } from '../metadata/model-metadata.js';
import { valueOrThrow } from '../model/calls.js';
import { hasGuardsOff } from '../parse/lifted.js';
import { finishReport, REPORT, REPORT_ASYNC } from '../runtime/finish.js';
import { type Mode, Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise } from '../runtime/steps.js';
import { memberPlan, validateAssigned, validateMember } from './member-plan.js';
import { isCleared } from './setter.js';

/** `keyof` does not see `#private` and `private` members, so these go by the look of their names. */
export type HiddenKey = `#${string}` | `_${string}`;

/** Stands for no value, so that `createValidator` can give its options to a call that has none. */
export const CURRENT: unique symbol = /* @__PURE__ */ Symbol('current');

/** The value to validate in place of the member's own, if one is given, and then the options. */
type Candidate = [value?: unknown, options?: CallOptions];

function checked(owner: object, key: PropertyKey, given: unknown, options: CallOptions | undefined, mode: Mode) {
  if (hasGuardsOff(owner) || isCleared(owner, key, given)) return given;
  const run = new Run(owner, options, mode);
  const plan = memberPlan(owner, key, run);
  let value = given;
  const validated = finishReport(run, () =>
    validateAssigned(plan, given, run, (converted) => {
      value = converted;
    }),
  );
  return after(validated, (result) => valueOrThrow(result, value, plan.model.name));
}

function reported(owner: object, key: PropertyKey, candidate: Candidate, mode: Mode): MaybePromise<Result> {
  const run = new Run(owner, candidate[1], mode);
  const plan = memberPlan(owner, key, run);
  return finishReport(run, () => {
    if (candidate.length && candidate[0] !== CURRENT) return validateAssigned(plan, candidate[0], run, () => {});
    if (!plan.member.readable) return true;
    const value = plan.member.read(owner);
    if (!isComputed(plan.member) || !isThenable(value)) return validateMember(plan, value, run);
    const field = run.start().at(plan.member.name, owner, plan.meta);
    return run.wait(value, field, 'This member').then((kept) => validateMember(plan, kept, run));
  });
}

/**
 * Converts a value for a member and validates it by that member's constraints. It returns the converted value or throws a
 * `ValidationError`, and assigns nothing. For a static member, give the class.
 *
 * @example
 * set email(value: string) {
 *   this.#email = checkProperty(this, 'email', value);
 * }
 */
export function checkProperty<T extends object, Key extends keyof T>(
  owner: T,
  key: Key,
  value: unknown,
  options?: CallOptions,
): T[Key];
/** The same for a `private`, `protected` or `#private` member, whose type cannot be looked up. */
export function checkProperty<Value>(owner: object, key: HiddenKey, value: Value, options?: CallOptions): Value;
export function checkProperty(owner: object, key: PropertyKey, value: unknown, options?: CallOptions): unknown {
  return checked(owner, key, value, options, REPORT);
}

/** `checkProperty` for a member with async constraints. */
export function checkPropertyAsync<T extends object, Key extends keyof T>(
  owner: T,
  key: Key,
  value: unknown,
  options?: CallOptions,
): Promise<T[Key]>;
/** The same for a `private`, `protected` or `#private` member. */
export function checkPropertyAsync<Value>(
  owner: object,
  key: HiddenKey,
  value: Value,
  options?: CallOptions,
): Promise<Value>;
export async function checkPropertyAsync(owner: object, key: PropertyKey, value: unknown, options?: CallOptions) {
  return checked(owner, key, value, options, REPORT_ASYNC);
}

/**
 * The issues of one member. Without a value it validates the current one. With a value, even `undefined`, it converts and
 * validates that as an assignment would. It changes nothing.
 */
export function validateProperty<T extends object>(
  owner: T,
  key: keyof T | HiddenKey,
  ...candidate: Candidate
): Result {
  return reported(owner, key, candidate, REPORT) as Result;
}

/** `validateProperty` for a member with async constraints. */
export async function validatePropertyAsync<T extends object>(
  owner: T,
  key: keyof T | HiddenKey,
  ...candidate: Candidate
): Promise<Result> {
  return reported(owner, key, candidate, REPORT_ASYNC);
}
