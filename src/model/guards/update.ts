import { ownInput } from '../../build/instance.js';
import { jobOf } from '../../build/job.js';
import { plannerAfterBuilding, reportUnknown } from '../../build/noted.js';
import { builderOf } from '../../build/plan-build.js';
import { type Description, findDescriptor } from '../../core/describe.js';
import { isCollection, isNil, isObject, isPlainObject, type Keyed } from '../../core/values.js';
import { REPORT, REPORT_ASYNC, resultOf } from '../../engine/conclude.js';
import { judge } from '../../engine/judge.js';
import { Place } from '../../engine/place.js';
import type { Planner } from '../../engine/planner.js';
import { type Mode, Run } from '../../engine/run.js';
import type { CallOptions } from '../../engine/settings.js';
import { after, type Eventual, type Verdict } from '../../engine/steps.js';
import { failureOf } from '../../report/fault.js';
import { VALID } from '../../report/wordings.js';
import { planOfInstance, unlessInvalid } from '../calls.js';
import { readInput } from '../converting.js';
import { plainInput } from '../parse.js';
import { applyChanges, differ, type Values, valuesOf } from './changes.js';
import { Overlay } from './overlay.js';
import { unguarded } from './proxy.js';

/** How often an async update judges an instance that others keep changing while it waits. */
const MOST_ROUNDS = 10;

/** One call of `update`. */
class Update {
  private readonly description: Description;
  private readonly changes: Values = new Map();
  /** The members whose values did not convert, or have yet to. No setter may see these. */
  private readonly unsettled = new Set<string>();
  private overlay: Overlay | undefined;
  private rounds = 0;

  constructor(
    private readonly instance: Keyed,
    private readonly run: Run,
  ) {
    this.description = planOfInstance(instance, run).description;
  }

  perform(patch: unknown): Eventual<void> {
    const before = this.watch();
    return after(
      this.require(() => this.judgePatch(patch)),
      () => this.commit(before),
    );
  }

  private require(work: () => Verdict): Eventual<void> {
    return after(resultOf(this.run, work), (result) => unlessInvalid(result, undefined, this.description.model.name));
  }

  /** The values that others may change while an async call waits. A getter that gives a new copy each time tells nothing. */
  private watch(): Values {
    if (!this.run.async) return new Map();
    const again = valuesOf(this.instance, this.description);
    const values = [...valuesOf(this.instance, this.description)];
    return new Map(values.filter(([name, value]) => !this.changes.has(name) && Object.is(value, again.get(name))));
  }

  private get hasSetters(): boolean {
    return [...this.changes.keys()].some((name) => !Object.hasOwn(this.instance, name) && name in this.instance);
  }

  private overlayOf(values: Values): Overlay {
    const { instance, description } = this;
    this.overlay = new Overlay(instance, values, description, this.hasSetters, (read) => {
      const canUndo = (name: string) => !this.unsettled.has(name) && !isWriteOnly(instance, name);
      const undo = applyChanges(instance, new Map([...this.changes].filter(([name]) => canUndo(name))), description);
      try {
        return read(instance);
      } finally {
        undo();
      }
    });
    return this.overlay;
  }

  private judgeAs(subject: Keyed, planner: Planner = this.run.planner): Verdict {
    const { run } = this;
    const { model } = this.description;
    run.root = subject;
    // The instance itself counts as being judged further up, so that a cycle back to it ends.
    const place = new Place(run, undefined, undefined, this.instance, { model: model.name });
    return judge(planner.model(model).step, subject, place);
  }

  private judgePatch(patch: unknown): Verdict {
    const { run, instance, changes, unsettled } = this;
    const { model } = this.description;
    const read = readInput(plainInput(patch, model), run);
    if (!read) return false;
    if (!isPlainObject(read.data)) {
      return run.start().fail({ ...failureOf(VALID), variant: isNil(patch) ? 'missing' : 'object' }, patch);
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
    if (isPlain && leadsBack(instance, new Map([...valuesOf(instance, this.description), ...changes]))) {
      return this.judgeInPlace();
    }
    const { view } = this.overlayOf(changes);
    if (notes) job.notes?.set(view, notes);
    return after(
      this.judgeAs(view, plannerAfterBuilding(run)),
      (ok) => reportUnknown(rejected, view, run.start()) && ok,
    );
  }

  /** Judges the instance itself, and leaves it changed only if it is valid. Nothing else runs meanwhile. */
  private judgeInPlace(): boolean {
    const undo = applyChanges(this.instance, this.changes, this.description);
    let ok = false;
    try {
      ok = this.judgeAs(this.instance, plannerAfterBuilding(this.run)) === true && !this.run.refused;
    } finally {
      if (!ok) undo();
    }
    return ok;
  }

  /** Assigns changes that have passed. `isExact` says that they were judged as the setters had stored them. */
  private commit(before: Values, isExact = false): Eventual<void> {
    const { instance, description, changes, overlay, run } = this;
    if (!overlay) return;
    const old = this.hasSetters || before.size ? valuesOf(instance, description) : before;
    for (const name of changes.keys()) before.delete(name);
    if (differ(before, old)) {
      if (++this.rounds < MOST_ROUNDS) return this.again(this.overlayOf(changes), false);
      throw new Error(`${description.model.name} kept changing while updateAsync() judged it.`);
    }
    const mayDiffer = this.hasSetters && !isExact;
    const undo = applyChanges(instance, changes, description);
    if (!mayDiffer) return;
    // A setter may store something else than it is given, or change other members too.
    const stored = valuesOf(instance, description);
    if (!overlay.hiddenReads && !differ(stored, new Map([...old, ...changes]))) return;
    if (run.async) {
      const exact = this.overlayOf(stored);
      undo();
      return this.again(exact, true);
    }
    try {
      this.require(() => this.judgeAs(instance));
    } catch (error) {
      undo();
      throw error;
    }
  }

  private again({ view }: Overlay, isExact: boolean): Eventual<void> {
    const before = this.watch();
    return after(
      this.require(() => this.judgeAs(view)),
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

function updated(instance: object, patch: unknown, options: CallOptions | undefined, mode: Mode): Eventual<void> {
  const target = unguarded(instance) as Keyed;
  return new Update(target, new Run(target, options, mode)).perform(patch);
}

/** What `update` takes: members by name, with values as input has them, or a form. */
export type Patch<T> = { readonly [Key in keyof T]?: unknown } | FormData | URLSearchParams;

/**
 * Converts a patch, judges the whole instance as it would be, and assigns all of the patch or, with a `ValidationError`,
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
