import { isLifted } from '../../build/lifted.js';
import { isComputed } from '../../core/describe.js';
import { isThenable } from '../../core/values.js';
import { REPORT, REPORT_ASYNC, resultOf } from '../../engine/conclude.js';
import { type Mode, Run } from '../../engine/run.js';
import type { CallOptions } from '../../engine/settings.js';
import { after, type Eventual } from '../../engine/steps.js';
import type { Result } from '../../report/result.js';
import { unlessInvalid } from '../calls.js';
import { judgeAssigned, judgeMember, memberPlan } from './member-plan.js';
import { isCleared } from './setter.js';

/** `keyof` does not see `#private` and `private` members, so these go by the look of their names. */
export type HiddenKey = `#${string}` | `_${string}`;

/** Stands for no value, so that `createValidator` can give its options to a call that has none. */
export const CURRENT: unique symbol = /* @__PURE__ */ Symbol('current');

/** The value to judge in place of the member's own, if one is given, and then the options. */
type Candidate = [value?: unknown, options?: CallOptions];

function checked(owner: object, key: PropertyKey, given: unknown, options: CallOptions | undefined, mode: Mode) {
  if (isLifted(owner) || isCleared(owner, key, given)) return given;
  const run = new Run(owner, options, mode);
  const plan = memberPlan(owner, key, run);
  let value = given;
  const judged = resultOf(run, () =>
    judgeAssigned(plan, given, run, (converted) => {
      value = converted;
    }),
  );
  return after(judged, (result) => unlessInvalid(result, value, plan.model.name));
}

function reported(owner: object, key: PropertyKey, candidate: Candidate, mode: Mode): Eventual<Result> {
  const run = new Run(owner, candidate[1], mode);
  const plan = memberPlan(owner, key, run);
  return resultOf(run, () => {
    if (candidate.length && candidate[0] !== CURRENT) return judgeAssigned(plan, candidate[0], run, () => {});
    if (!plan.member.readable) return true;
    const value = plan.member.read(owner);
    if (!isComputed(plan.member) || !isThenable(value)) return judgeMember(plan, value, run);
    const place = run.start().at(plan.member.name, owner, plan.site);
    return run.wait(value, place, 'This member').then((kept) => judgeMember(plan, kept, run));
  });
}

/**
 * Converts a value for a member and judges it by that member's constraints. It returns the converted value or throws a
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
 * The issues of one member. Without a value it judges the current one. With a value, even `undefined`, it converts and
 * judges that as an assignment would. It changes nothing.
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
