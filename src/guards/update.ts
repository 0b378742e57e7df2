import { isCollection, isNil, isObject, isPlainObject, type Keyed } from '../core/values.js';
import { VALID } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { findDescriptor, type ModelMetadata } from '../metadata/model-metadata.js';
import { planOfInstance, valueOrThrow } from '../model/calls.js';
import { readInput } from '../model/converting.js';
import { plainInput } from '../model/parse.js';
import { ownInput } from '../parse/instance.js';
import { jobOf } from '../parse/job.js';
import { plannerAfterBuilding, reportUnknown } from '../parse/noted.js';
import { builderOf } from '../parse/plan-build.js';
import type { Planner } from '../plan/planner.js';
import { execute } from '../runtime/execute.js';
import { FieldContext } from '../runtime/field-context.js';
import { finishReport, REPORT, REPORT_ASYNC } from '../runtime/finish.js';
import { type Mode, Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise, type Validity } from '../runtime/steps.js';
import { applyChanges, differ, type Values, valuesOf } from './changes.js';
import { Overlay } from './overlay.js';
import { unguarded } from './proxy.js';

/** How often an async update validates an instance that others keep changing while it waits. */
const MOST_ROUNDS = 10;

/** One call of `update`. */
class Update {
  private readonly metadata: ModelMetadata;
  private readonly changes: Values = new Map();
  /** The members whose values did not convert, or have yet to. No setter may see these. */
  private readonly unsettled = new Set<string>();
  private overlay: Overlay | undefined;
  private rounds = 0;

  constructor(
    private readonly instance: Keyed,
    private readonly run: Run,
  ) {
    this.metadata = planOfInstance(instance, run).metadata;
  }

  perform(patch: unknown): MaybePromise<void> {
    const before = this.watch();
    return after(
      this.require(() => this.validatePatch(patch)),
      () => this.commit(before),
    );
  }

  private require(work: () => Validity): MaybePromise<void> {
    return after(finishReport(this.run, work), (result) => valueOrThrow(result, undefined, this.metadata.model.name));
  }

  /** The values that others may change while an async call waits. A getter that gives a new copy each time tells nothing. */
  private watch(): Values {
    if (!this.run.async) return new Map();
    const again = valuesOf(this.instance, this.metadata);
    const values = [...valuesOf(this.instance, this.metadata)];
    return new Map(values.filter(([name, value]) => !this.changes.has(name) && Object.is(value, again.get(name))));
  }

  private get hasSetters(): boolean {
    return [...this.changes.keys()].some((name) => !Object.hasOwn(this.instance, name) && name in this.instance);
  }

  private overlayOf(values: Values): Overlay {
    const { instance, metadata } = this;
    this.overlay = new Overlay(instance, values, metadata, this.hasSetters, (read) => {
      const canUndo = (name: string) => !this.unsettled.has(name) && !isWriteOnly(instance, name);
      const undo = applyChanges(instance, new Map([...this.changes].filter(([name]) => canUndo(name))), metadata);
      try {
        return read(instance);
      } finally {
        undo();
      }
    });
    return this.overlay;
  }

  private validateAs(subject: Keyed, planner: Planner = this.run.planner): Validity {
    const { run } = this;
    const { model } = this.metadata;
    run.root = subject;
    // The instance itself counts as being validated further up, so that a cycle back to it ends.
    const field = new FieldContext(run, undefined, undefined, this.instance, { model: model.name });
    return execute(planner.model(model).step, subject, field);
  }

  private validatePatch(patch: unknown): Validity {
    const { run, instance, changes, unsettled } = this;
    const { model } = this.metadata;
    const read = readInput(plainInput(patch, model), run);
    if (!read) return false;
    if (!isPlainObject(read.data)) {
      return run.start().fail({ ...issueSpec(VALID), variant: isNil(patch) ? 'missing' : 'object' }, patch);
    }
    const input = ownInput(read.data);
    const job = jobOf(run);
    const builder = builderOf(model, run.planner);
    for (const [name, { member, build }] of builder.targets) {
      if (!Object.hasOwn(input, name)) continue;
      const given = input[name];
      const value = given !== undefined && build ? build(given, job) : given;
      changes.set(name, value);
      if (job.note) unsettled.add(name);
      else if (!member.readable) job.note = { kind: 'unreadable', value };
      job.file(this, name, (settled) => {
        changes.set(name, settled);
        unsettled.delete(name);
        (this.overlay as Overlay).draft[name] = settled;
      });
    }
    const others: Keyed = Object.create(instance);
    builder.handleUnknown(others, input, job);
    for (const [key, value] of Object.entries(others)) changes.set(key, value);
    const rejected = job.unknown?.get(others) ?? [];

    const notes = job.notes?.get(this);
    const isPlain = !run.async && !notes && !rejected.length;
    if (isPlain && leadsBack(instance, new Map([...valuesOf(instance, this.metadata), ...changes]))) {
      return this.validateInPlace();
    }
    const { view } = this.overlayOf(changes);
    if (notes) job.notes?.set(view, notes);
    return after(
      this.validateAs(view, plannerAfterBuilding(run)),
      (ok) => reportUnknown(rejected, view, run.start()) && ok,
    );
  }

  /** Validates the instance itself, and leaves it changed only if it is valid. Nothing else runs meanwhile. */
  private validateInPlace(): boolean {
    const undo = applyChanges(this.instance, this.changes, this.metadata);
    let ok = false;
    try {
      ok = this.validateAs(this.instance, plannerAfterBuilding(this.run)) === true && !this.run.limitIssue;
    } finally {
      if (!ok) undo();
    }
    return ok;
  }

  /** Assigns changes that have passed. `isExact` says that they were validated as the setters had stored them. */
  private commit(before: Values, isExact = false): MaybePromise<void> {
    const { instance, metadata, changes, overlay, run } = this;
    if (!overlay) return;
    const old = this.hasSetters || before.size ? valuesOf(instance, metadata) : before;
    for (const name of changes.keys()) before.delete(name);
    if (differ(before, old)) {
      if (++this.rounds < MOST_ROUNDS) return this.again(this.overlayOf(changes), false);
      throw new Error(`${metadata.model.name} kept changing while updateAsync() judged it.`);
    }
    const mayDiffer = this.hasSetters && !isExact;
    const undo = applyChanges(instance, changes, metadata);
    if (!mayDiffer) return;
    // A setter may store something else than it is given, or change other members too.
    const stored = valuesOf(instance, metadata);
    if (!overlay.hiddenReads && !differ(stored, new Map([...old, ...changes]))) return;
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

/** Whether an object that the instance holds refers back to it. Its constraints may then go by the instance's identity. */
function leadsBack(instance: Keyed, values: Values): boolean {
  const refers = (held: unknown) =>
    isObject(held) &&
    !isPlainObject(held) &&
    !ArrayBuffer.isView(held) &&
    Reflect.ownKeys(held).some((key) => Object.getOwnPropertyDescriptor(held, key)?.value === instance);
  return [...values.values()].some((held) =>
    isCollection(held) ? (Array.isArray(held) ? held : [...held.values()]).some(refers) : refers(held),
  );
}

function updated(instance: object, patch: unknown, options: CallOptions | undefined, mode: Mode): MaybePromise<void> {
  const target = unguarded(instance) as Keyed;
  return new Update(target, new Run(target, options, mode)).perform(patch);
}

/** What `update` takes: members by name, with values as input has them, or a form. */
export type Patch<T> = { readonly [Key in keyof T]?: unknown } | FormData | URLSearchParams;

/**
 * Converts a patch, validates the whole instance as it would be, and assigns all of the patch or, with a `ValidationError`,
 * none of it. `undefined` clears a member, and other keys follow `unknown`. It returns the instance.
 *
 * @example
 * update(booking, { arrival: '2025-03-01', departure: '2025-03-04' });
 */
export function update<T extends object>(instance: T, patch: Patch<T>, options?: CallOptions): T {
  updated(instance, patch, options, REPORT);
  return instance;
}

/** `update` for a model with async constraints. The instance stays as it is until all of them have passed. */
export async function updateAsync<T extends object>(instance: T, patch: Patch<T>, options?: CallOptions): Promise<T> {
  await updated(instance, patch, options, REPORT_ASYNC);
  return instance;
}
