import { isThenable } from '../core/values.js';
import type { Result } from '../issues/result.js';
import { hasGuardsOff, isAccepted } from '../metadata/guard-state.js';
import { isComputed } from '../metadata/model-metadata.js';
import { runPipeline } from '../parse/pipeline.js';
import { Call } from '../plan/setup.js';
import { execute } from '../runtime/execute.js';
import { finishReport, valueOrThrow } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import type { MaybePromise } from '../runtime/steps.js';
import { memberField, memberPlan, parseAssigned } from './member-plan.js';

/** `keyof` does not include `#private` and `private` members, so they are recognized by their prefix. */
export type HiddenKey = `#${string}` | `_${string}`;

/** The value to validate in place of the member's own, if one is given, and then the options. */
type Candidate = [value?: unknown, options?: CallOptions];

function checkMember(
  owner: object,
  key: PropertyKey,
  given: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): unknown {
  if (hasGuardsOff(owner)) return given;
  const isCoerced = isAccepted(owner, key, given);
  // The guard that has accepted the value knew nothing of this call's groups.
  if (isCoerced && options?.groups === undefined) return given;
  const call = new Call(owner, options, mode);
  const plan = memberPlan(owner, key, call.planner, options?.as);
  return parseAssigned(isCoerced ? { ...plan, coercion: undefined } : plan, given, call);
}

/** Throws if the value that a member has been given is invalid as it is. */
export function requireValidMember(owner: object, key: string, value: unknown, options: CallOptions | undefined): void {
  const call = new Call(owner, options, REPORT);
  const plan = memberPlan(owner, key, call.planner, options?.as);
  const result = finishReport(call, () => execute(plan.step, value, memberField(plan, call)));
  valueOrThrow(result as Result, value, plan.model.name);
}

/** The issues of one member: for the value in `candidate` if it has one, and otherwise for the member's own. */
export function memberResult(
  owner: object,
  key: PropertyKey,
  candidate: Candidate,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<Result> {
  const call = new Call(owner, options, mode);
  const plan = memberPlan(owner, key, call.planner, options?.as);
  const { member, step } = plan;
  const field = memberField(plan, call);
  return finishReport(call, () => {
    if (candidate.length) return runPipeline(plan, candidate[0], field, () => {});
    if (!member.readable) return true;
    const value = member.read(owner);
    if (!isComputed(member) || !isThenable(value)) return execute(step, value, field);
    return field.wait(value, 'This member').then((resolved) => execute(step, resolved, field));
  });
}

/**
 * Coerces a value for a member and validates it by that member's constraints. It returns the coerced value or throws a
 * `ValidationError`, and assigns nothing. For a static member, pass the class.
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
  return checkMember(owner, key, value, options, REPORT);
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
  return checkMember(owner, key, value, options, REPORT_ASYNC);
}

/**
 * Validates one member, and changes nothing. Without a value, it validates the current one. With a value, even
 * `undefined`, it coerces and validates that value as an assignment would.
 */
export function validateProperty<T extends object>(
  owner: T,
  key: keyof T | HiddenKey,
  ...candidate: Candidate
): Result {
  return memberResult(owner, key, candidate, candidate[1], REPORT) as Result;
}

/** `validateProperty` for a member with async constraints. */
export async function validatePropertyAsync<T extends object>(
  owner: T,
  key: keyof T | HiddenKey,
  ...candidate: Candidate
): Promise<Result> {
  return memberResult(owner, key, candidate, candidate[1], REPORT_ASYNC);
}
