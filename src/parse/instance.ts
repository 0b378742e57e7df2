import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { type Class, defineKey, isPlainObject, type Keyed } from '../core/values.js';
import { DEPTH } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { findDescriptor, type Member } from '../metadata/model-metadata.js';
import type { Planner } from '../plan/planner.js';
import type { FieldPlan } from '../plan/scope.js';
import { type Copy, compileBuild, compileCopy, interpretCopy, type Target } from './copy.js';
import type { Build, Job } from './job.js';
import { withoutGuards } from './lifted.js';

const HEAVY = 200;

/** Adds up the weights of the classes that the members of one class build. */
export interface Tally {
  weight: number;
}

/** Plain input as the builders need it: inheriting from `Object.prototype` at most. */
export function ownInput(input: Keyed): Keyed {
  const prototype = Object.getPrototypeOf(input);
  return prototype === Object.prototype || prototype === null ? input : { ...input };
}

/** Whether `unknown: 'keep'` may copy a key: only where it would replace nothing that the instance has. */
function isVacant(instance: Keyed, key: string): boolean {
  const present = findDescriptor(instance, key);
  return (
    key !== '__proto__' &&
    key !== '~isValid' &&
    (!present || (present.writable === true && present.value === undefined))
  );
}

/** The key that picked a class stays on the instance, even if the class does not declare it. */
function keepKind(instance: Keyed, input: Keyed, key: string | undefined): Keyed {
  if (key !== undefined && isVacant(instance, key)) defineKey(instance, key, input[key]);
  return instance;
}

/** Builds instances of one class from plain objects. */
export class Builder {
  readonly targets: ReadonlyMap<string, Target>;
  private readonly policy: 'strip' | 'reject' | 'keep';
  /** The members that must be left without a value, and without their default, if the input lacks them. */
  private readonly partial: readonly Member[];
  private readonly create: () => unknown;
  /** The class reaches so many others that shared input and depth must be watched. */
  private readonly open: boolean;
  /** How many classes building one instance can reach. It is infinite if they lead back to one of themselves. */
  readonly weight: number;
  /** Builds an instance from a plain object, and leaves any other value as it is. */
  readonly take: Build;
  private readonly copy: Copy;

  constructor(
    private readonly model: Class,
    planner: Planner,
    planBuild: (member: Member, slot: FieldPlan, tally: Tally) => Build | undefined,
  ) {
    const { metadata, slots, size } = planner.model(model);
    const { create, unknown } = metadata.options;
    const { settings } = planner;
    const tally = { weight: 1 };
    const targets = [...slots]
      .filter(([member]) => member.writable)
      .map(([member, slot]) => ({ member, build: planBuild(member, slot, tally) }));
    this.targets = new Map(targets.map((target) => [target.member.name, target]));
    this.policy = planner.choices.unknown ?? unknown ?? settings.unknown ?? 'strip';
    this.partial = targets.map(({ member }) => member).filter((member) => planner.partial || member.partial);
    this.create = create ? () => create(model) : () => new (model as new () => object)();
    this.weight = size === Infinity ? size : tally.weight;
    this.open = this.weight > HEAVY;
    const compiles = settings.jit !== false;
    const general: Build = (value, job) => (isPlainObject(value) ? this.build(ownInput(value), job) : value);
    const isSimple = !this.open && !create && !this.partial.length && this.policy === 'strip';
    const whole = compiles && isSimple ? compileBuild(model, targets, general) : undefined;
    this.take = whole ?? general;
    this.copy = (compiles && !whole && compileCopy(model, targets)) || interpretCopy(model, targets);
  }

  /** `discriminator` is the key that picked the class, under `Variant`. */
  build(input: Keyed, job: Job, discriminator?: string): unknown {
    if (!this.open) return this.fill(this.blank(), input, job, discriminator);
    // Input that is reached twice becomes one instance, which keeps cycles and bounds the work.
    const built = job.run.state(this, () => new Map<object, Keyed>());
    const known = built.get(input);
    if (known) return keepKind(known, input, discriminator);
    const limit = job.run.settings.limits.depth;
    if (job.depth >= limit) {
      return job.leave({ kind: 'refused', value: input, spec: issueSpec(DEPTH, {}, [limit]), fatal: true });
    }
    job.run.enter(++job.depth);
    const instance = this.fill(
      memoize(built, input, () => this.blank()),
      input,
      job,
      discriminator,
    );
    job.depth--;
    return instance;
  }

  private blank(): Keyed {
    const instance = this.create();
    if (instance instanceof this.model) return instance as Keyed;
    throw new DefinitionError('"create" must return an instance of the class that it is given.', {
      where: this.model.name,
    });
  }

  private fill(instance: Keyed, input: Keyed, job: Job, discriminator: string | undefined): Keyed {
    withoutGuards(instance, () => {
      this.clearAbsent(instance, input);
      this.copy(input, instance, job);
    });
    keepKind(instance, input, discriminator);
    if (this.policy !== 'strip') this.handleUnknown(instance, input, job, discriminator);
    return instance;
  }

  private clearAbsent(instance: Keyed, input: Keyed): void {
    for (const { name, readable } of this.partial) {
      if (Object.hasOwn(input, name) && input[name] !== undefined) continue;
      Reflect.deleteProperty(instance, name);
      // An `accessor` keeps its default out of sight. A setter that was written by hand may refuse to clear it.
      if (!readable || instance[name] === undefined) continue;
      try {
        instance[name] = undefined;
      } catch {}
    }
  }

  /** Applies the `unknown` option to the keys of input that are no writable members. */
  handleUnknown(instance: Keyed, input: Keyed, job: Job, discriminator?: string): void {
    const keys = Object.keys(input).filter(
      (key) => !this.targets.has(key) && key !== discriminator && input[key] !== undefined,
    );
    if (this.policy === 'keep') {
      for (const key of keys) if (isVacant(instance, key)) defineKey(instance, key, input[key]);
    } else if (this.policy === 'reject' && keys.length) {
      job.notes ??= new Map();
      job.unknown ??= new Map();
      job.unknown.set(instance, keys);
    }
  }
}
