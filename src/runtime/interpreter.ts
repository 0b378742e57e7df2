import { isObject, type Keyed } from '../core/values.js';
import type { FieldContext } from './field-context.js';
import {
  type AllStep,
  acceptsTest,
  after,
  type MemberStep,
  type ModelStep,
  PASS,
  type Step,
  type TestStep,
  type UserFunction,
  type ValidateFn,
  type Validity,
  type WhenStep,
} from './steps.js';
import { awaitResult } from './user-functions.js';

function argumentFor(extra: NonNullable<TestStep['extra']>, field: FieldContext): unknown {
  if (typeof extra === 'object') return (field.container as Keyed)[extra.sibling];
  return extra === 'field' ? field : extra === 'context' ? field.context() : field.container;
}

function interpretTest({ test, extra, accepts, negated = false, spec, userFunction }: TestStep): ValidateFn {
  const isAccepted = acceptsTest(accepts);
  const conclude = (passed: boolean, value: unknown, field: FieldContext) =>
    passed !== negated || (spec !== undefined && field.fail(spec, value));
  const concludeNonBoolean = (result: unknown, value: unknown, field: FieldContext) =>
    after(awaitResult(result, field, userFunction as UserFunction), (passed) => conclude(passed, value, field));
  return (value, field) => {
    const result =
      (isAccepted === undefined || isAccepted(value)) && test(value, (extra && argumentFor(extra, field)) as never);
    if (result === !negated) return true;
    return result === negated ? conclude(negated, value, field) : concludeNonBoolean(result, value, field);
  };
}

function interpretAll({ steps, stops }: AllStep): ValidateFn {
  const validators = steps.map(interpret);
  const later = (
    pending: Promise<boolean>,
    value: unknown,
    field: FieldContext,
    failed: boolean,
    at: number,
    ok: boolean,
  ) =>
    pending.then((passed) =>
      !passed && (stops[at] || field.run.done) ? false : from(value, field, failed, at + 1, ok && passed),
    );
  const from = (value: unknown, field: FieldContext, failed: boolean, start: number, okSoFar: boolean): Validity => {
    let ok = okSoFar;
    for (let at = start; at < validators.length; at++) {
      const valid = (validators[at] as ValidateFn)(value, field, failed || !ok);
      if (valid === true) continue;
      if (valid !== false) return later(valid, value, field, failed, at, ok);
      if (stops[at] || field.run.done) return false;
      ok = false;
    }
    return ok;
  };
  return (value, field, failed) => from(value, field, failed, 0, true);
}

function interpretMember({ key, meta, read, step, resume }: MemberStep): ValidateFn {
  const inner = interpret(step);
  const usual: ValidateFn =
    step === PASS
      ? () => true
      : (value, field) =>
          inner(read ? read(value as Keyed) : (value as Keyed)[key as string], field.at(key, value, meta), false);
  if (!resume) return usual;
  return (value, field) => {
    const deferred = field.run.deferredAt(value, key);
    return deferred ? resume(deferred, field.at(key, value, meta)) : usual(value, field, false);
  };
}

function interpretWhen(step: WhenStep): ValidateFn {
  const [test, yes, no] = [step.test, step.yes, step.no].map(interpret) as [ValidateFn, ValidateFn, ValidateFn];
  const later = (pending: Promise<boolean>, value: unknown, field: FieldContext, failed: boolean) =>
    pending.then((passed) => (passed ? yes : no)(value, field, failed));
  return (value, field, failed) => {
    const passed = test(value, field, false);
    if (typeof passed === 'boolean') return (passed ? yes : no)(value, field, failed);
    return later(passed, value, field, failed);
  };
}

function interpretModel({ model, step, otherwise }: ModelStep): ValidateFn {
  const [direct, other] = [interpret(step), interpret(otherwise)];
  const { prototype } = model;
  return (value, field) =>
    (isObject(value) && Object.getPrototypeOf(value) === prototype ? direct : other)(value, field, false);
}

function interpretStep(step: Step): ValidateFn {
  switch (step.kind) {
    case 'test':
      return interpretTest(step);
    case 'all':
      return interpretAll(step);
    case 'when':
      return interpretWhen(step);
    case 'member':
      return interpretMember(step);
    case 'model':
      return interpretModel(step);
    case 'each':
    case 'custom':
      return step.validate;
    default:
      return step satisfies never;
  }
}

/** Runs a step without generating code, for `jit: false` and for hosts that forbid `new Function`. */
export function interpret(step: Step): ValidateFn {
  step.interpreted ??= interpretStep(step);
  return step.interpreted;
}
