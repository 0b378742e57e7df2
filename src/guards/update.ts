import { isBuiltinCollection, isNil, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { VALID } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { ValidationError } from '../issues/validation-error.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import { coerceWith } from '../parse/coerce-with.js';
import { callCoercion } from '../parse/coercion.js';
import { isForm } from '../parse/form.js';
import { modelPlace } from '../parse/form-place.js';
import { keepIdentity } from '../parse/identity.js';
import { parseInput } from '../parse/input.js';
import { ownInput } from '../parse/instance.js';
import { plainPatch, withInputKeys } from '../parse/instance-input.js';
import { instancePlanOf } from '../parse/plan-coercion.js';
import { canKeep, rejectKeys, unknownKeysOf, writeOnly } from '../parse/store.js';
import { planOfInstance } from '../plan/model.js';
import { Call } from '../plan/setup.js';
import { Deferred } from '../runtime/deferred.js';
import { execute } from '../runtime/execute.js';
import { FieldContext, rootField } from '../runtime/field-context.js';
import { failedResult, finishTest } from '../runtime/finish.js';
import { type Mode, REPORT, REPORT_ASYNC } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise, type Step, type Validity } from '../runtime/steps.js';
import { applyChanges, assignFields, differ, readSafely, type Values, valuesOf } from './changes.js';
import { Overlay } from './overlay.js';
import { targetOf } from './proxy.js';

/** How many times an async update validates an instance that other code keeps changing while it waits. */
const MAX_ROUNDS = 10;

/** One call of `update`. */
class Update {
  private readonly metadata: ModelMetadata;
  private readonly step: Step;
  private readonly changes: Values = new Map();
  /** The members whose values could not be coerced, or wait for a choice. No setter may see these. */
  private unsettled: Set<string> | undefined;
  /** The objects among the changes, as the patch has them. */
  private readonly given: [name: string, value: object][] = [];
  private overlay: Overlay | undefined;
  /** Set if the changes are validated on the instance itself. */
  private undoInPlace: (() => void) | undefined;
  private rounds = 0;

  constructor(
    private readonly instance: Keyed,
    private readonly run: Call,
  ) {
    const { metadata, step } = planOfInstance(instance, run.planner, run.options?.as);
    this.metadata = metadata;
    this.step = step;
  }

  perform(patch: unknown): MaybePromise<void> {
    const before = this.watch();
    return after(
      this.require(() => this.validatePatch(patch)),
      () => this.commit(before),
    );
  }

  private require(work: () => Validity): MaybePromise<void> {
    return after(finishTest(this.run, work), (ok) => {
      if (!ok) throw new ValidationError(failedResult(this.run), this.metadata.model.name);
    });
  }

  /** Snapshots the values that other code may change during an async call, except getters that return a new copy. */
  private watch(): Values | undefined {
    if (!this.run.async) return undefined;
    const again = valuesOf(this.instance, this.metadata);
    const values = [...valuesOf(this.instance, this.metadata)];
    return new Map(values.filter(([name, value]) => !this.changes.has(name) && Object.is(value, again.get(name))));
  }

  private get hasSetters(): boolean {
    for (const name of this.changes.keys())
      if (!Object.hasOwn(this.instance, name) && name in this.instance) return true;
    return false;
  }

  private overlayOf(values: Values): Overlay {
    const { instance, metadata } = this;
    this.overlay = new Overlay(instance, values, metadata, this.hasSetters, (read) => {
      const canUndo = (name: string) => !this.unsettled?.has(name) && !isWriteOnly(instance, name);
      const undo = applyChanges(instance, new Map([...this.changes].filter(([name]) => canUndo(name))), metadata);
      try {
        return read(instance);
      } finally {
        undo();
      }
    });
    // Other code may change the instance while the call waits.
    if (this.run.async) this.overlay.draft();
    return this.overlay;
  }

  /** The instance itself counts as being validated further up, so that a cycle back to it ends. */
  private get field(): FieldContext {
    return new FieldContext(this.run, undefined, undefined, this.instance, {
      model: this.metadata.model.name,
      isInput: true,
    });
  }

  private validateAs(subject: Keyed): Validity {
    this.run.root = subject;
    return execute(this.step, subject, this.field);
  }

  private validatePatch(patch: unknown): Validity {
    const { run } = this;
    const input = plainPatch(patch, this.metadata.model, run.planner);
    if (!isPlainObject(input) && !isForm(input)) {
      return rootField(run).fail({ ...issueSpec(VALID), variant: isNil(patch) ? 'missing' : 'object' }, patch);
    }
    const coercion = callCoercion((data) => this.coercePatch(ownInput(data as Keyed)));
    const store = (subject: unknown) => {
      run.root = subject;
    };
    let ok: Validity = false;
    try {
      const place = () => run.planner.memoize(modelPlace, this.metadata.model);
      ok = parseInput({ coercion, step: this.step, resume: undefined, place }, input, this.field, store);
      return ok;
    } finally {
      if (ok !== true || run.limitIssue) this.undoInPlace?.();
    }
  }

  /** Collects the changes, and returns the instance with them applied: an overlay, or else the instance itself. */
  private coercePatch(patch: Keyed): Keyed {
    const { run, instance, changes, metadata } = this;
    const plan = instancePlanOf(metadata.model, run.planner);
    const keyed = withInputKeys(patch, plan);
    const input = plan.readInput?.(keyed, run) ?? keyed;
    const deferred: [name: string, value: Deferred][] = [];
    for (const [key, { member, coercion }] of plan.targets) {
      if (!Object.hasOwn(input, key)) continue;
      const { name } = member;
      const given = input[key];
      const result = coerceWith(coercion, given, run);
      if (isObject(given)) this.given.push([name, given]);
      // A copy that has deferred parts is not finished before they are validated.
      const value = result instanceof Deferred ? result.value : result;
      changes.set(name, run.deferred ? value : keepIdentity(given, value, run));
      if (result instanceof Deferred) this.unsettled = new Set(this.unsettled).add(name);
      if (result instanceof Deferred || !member.readable)
        deferred.push([name, result instanceof Deferred ? result : writeOnly(result)]);
    }
    const unknown = plan.unknownKeys === 'strip' ? [] : unknownKeysOf(plan, input);
    const rejected = plan.unknownKeys === 'reject' ? unknown : [];
    if (plan.unknownKeys === 'keep')
      for (const key of unknown) if (canKeep(plan, instance, key)) changes.set(key, input[key]);

    // Under `as`, a framework that owns the object would take a trial assignment for a change.
    const isPlain = !run.async && !deferred.length && !rejected.length && instance instanceof metadata.model;
    if (isPlain && leadsBack(instance, changes, metadata)) {
      // The call is synchronous, so no other code can see changes that are later undone.
      this.undoInPlace = applyChanges(instance, changes, metadata);
      return instance;
    }
    const overlay = this.overlayOf(changes);
    const { view } = overlay;
    for (const [name, value] of deferred) {
      run.defer(view, name, value, (settled) => {
        changes.set(name, settled);
        this.unsettled?.delete(name);
        overlay.draft()[name] = settled;
      });
    }
    rejectKeys(view, rejected, run);
    return view;
  }

  /** Assigns changes that have passed. `isExact` says that they were validated as the setters had stored them. */
  private commit(before: Values | undefined, isExact = false): MaybePromise<void> {
    const { instance, metadata, changes, overlay, run } = this;
    if (!overlay) return;
    if (before) for (const name of changes.keys()) before.delete(name);
    if (before?.size && differ(before, valuesOf(instance, metadata))) {
      if (++this.rounds < MAX_ROUNDS) return this.again(this.overlayOf(changes), false);
      throw new Error(`${metadata.model.name} kept changing while updateAsync() validated it.`);
    }
    for (const [name, given] of this.given) changes.set(name, keepIdentity(given, changes.get(name), run));
    if (!this.hasSetters) return assignFields(instance, changes, metadata);
    const expected = valuesOf(instance, metadata);
    const undo = applyChanges(instance, changes, metadata);
    if (isExact) return;
    // A setter may store a different value than it receives, or change other members too.
    const stored = valuesOf(instance, metadata);
    for (const [name, value] of changes) expected.set(name, value);
    if (!overlay.hiddenReads && !differ(stored, expected)) return;
    if (run.async) {
      const exact = this.overlayOf(stored);
      undo();
      return this.again(exact, true);
    }
    try {
      this.require(() => this.validateAs(instance));
    } catch (error) {
      undo();
      throw error;
    }
  }

  private again({ view }: Overlay, isExact: boolean): MaybePromise<void> {
    const before = this.watch();
    return after(
      this.require(() => this.validateAs(view)),
      () => this.commit(before, isExact),
    );
  }
}

function isWriteOnly(instance: object, name: string): boolean {
  const { get, set } = findDescriptor(instance, name) ?? {};
  return set !== undefined && !get;
}

/** Whether a nested object refers back to the instance. Its constraints may then depend on the instance's identity. */
function leadsBack(instance: Keyed, changes: Values, { members }: ModelMetadata): boolean {
  const refers = (held: unknown) =>
    isObject(held) &&
    !isPlainObject(held) &&
    !ArrayBuffer.isView(held) &&
    Reflect.ownKeys(held).some((key) => Object.getOwnPropertyDescriptor(held, key)?.value === instance);
  return members.some(({ name, writable, readable }) => {
    const held = changes.has(name) ? changes.get(name) : writable && readable && readSafely(instance, name);
    if (!isObject(held)) return false;
    return isBuiltinCollection(held) ? (Array.isArray(held) ? held : [...held.values()]).some(refers) : refers(held);
  });
}

function runUpdate(instance: object, patch: unknown, options: CallOptions | undefined, mode: Mode): MaybePromise<void> {
  const target = targetOf(instance) as Keyed;
  let call = new Call(target, options, mode);
  // A patch is partial by its nature. What is validated is the whole instance, in which nothing may be missing.
  if (call.planner.partial) call = new Call(target, { ...options, partial: false }, mode);
  return new Update(target, call).perform(patch);
}

/** The input of `update`: raw values by member name, or a form. */
export type Patch<T> = { readonly [Key in keyof T]?: unknown } | FormData | URLSearchParams;

/** `update` under `form: true`, for a patch whose keys are those of a form, such as `tags[]`. */
export function update<T extends object>(instance: T, patch: object, options: CallOptions & { readonly form: true }): T;
/**
 * Coerces a patch, and validates the whole instance as it would be with the patch applied. It assigns all of the patch,
 * or throws a `ValidationError` and assigns none of it. `undefined` clears a member, and the `unknown` option handles
 * other keys. It returns the instance.
 *
 * @example
 * update(booking, { arrival: '2025-03-01', departure: '2025-03-04' });
 */
export function update<T extends object>(instance: T, patch: Patch<T>, options?: CallOptions): T;
export function update<T extends object>(instance: T, patch: object, options?: CallOptions): T {
  runUpdate(instance, patch, options, REPORT);
  return instance;
}

/** `updateAsync` under `form: true`, for a patch whose keys are those of a form, such as `tags[]`. */
export function updateAsync<T extends object>(
  instance: T,
  patch: object,
  options: CallOptions & { readonly form: true },
): Promise<T>;
/** `update` for a model with async constraints. The instance stays as it is until all of them have passed. */
export function updateAsync<T extends object>(instance: T, patch: Patch<T>, options?: CallOptions): Promise<T>;
export async function updateAsync<T extends object>(instance: T, patch: object, options?: CallOptions): Promise<T> {
  await runUpdate(instance, patch, options, REPORT_ASYNC);
  return instance;
}
