import type { ClassTransformOptions, TransformationType } from 'class-transformer';
import { memoizeBounded } from '../../../core/memoize.js';
import type { Class } from '../../../core/values.js';
import { ancestry } from '../../../metadata/model-metadata.js';
import { setupOf } from '../../../plan/setup.js';
import { dependOn, untilStale } from '../staleness.js';
import { transformerStore } from '../transformer-store.js';
import { ClassPlan } from './class-plan.js';
import { type CopyFn, compileCopy } from './compile-copy.js';

/** How the objects of one class are copied. */
export interface Copy {
  readonly plan: ClassPlan;
  readonly compiled: CopyFn | undefined;
}

/** Whether class-transformer builds a value of this type key by key, and with no discriminator to consult. */
function isCompiled(type: unknown): type is Class {
  if (typeof type !== 'function' || !type.prototype) return false;
  const special: unknown[] = [String, Number, Boolean, Date, Map, (globalThis as { Buffer?: unknown }).Buffer];
  dependOn(type as Class);
  return ancestry(type as Class).every((each) => {
    const types = [...(transformerStore._typeMetadatas.get(each)?.values() ?? [])];
    return !special.includes(each) && types.every(({ options }) => !options?.discriminator);
  });
}

/** The plans of all classes, for one direction and the options that decide which decorators count. */
export class TransformPlans {
  private readonly copies = new WeakMap<object, Copy | false>();
  private readonly compiles = setupOf().settings.jit !== false;
  private untyped: Copy | undefined;

  constructor(
    readonly direction: TransformationType,
    private readonly options: ClassTransformOptions,
  ) {}

  /** Returns `false` for a type that is left to class-transformer. */
  copyOf(type: unknown): Copy | false {
    if (!type) {
      this.untyped ??= this.planCopy(undefined);
      return this.untyped;
    }
    if (typeof type !== 'function') return false;
    let copy = this.copies.get(type);
    if (copy === undefined) {
      copy = isCompiled(type) && this.planCopy(type);
      this.copies.set(type, copy);
    }
    return copy;
  }

  private planCopy(model: Class | undefined): Copy {
    const plan = new ClassPlan(model, this.direction, this.options);
    return { plan, compiled: this.compiles ? compileCopy(plan) : undefined };
  }
}

const currentPlans = /* @__PURE__ */ untilStale(() => new Map<number | string, TransformPlans>());

/** The plans for a call. `options` include the defaults. */
export function plansFor(direction: TransformationType, options: ClassTransformOptions): TransformPlans {
  const { enableImplicitConversion, excludeExtraneousValues, strategy, groups, version } = options;
  const flags = direction * 4 + (enableImplicitConversion ? 1 : 0) + (excludeExtraneousValues ? 2 : 0);
  const isUsual = !strategy && !groups?.length && version === undefined;
  const key = isUsual ? flags : JSON.stringify([flags, strategy, groups, String(version)]);
  // The plans outlive the call, and its caller may go on to change the options.
  const make = () => new TransformPlans(direction, { ...options, groups: groups ? [...groups] : undefined });
  return memoizeBounded(currentPlans(), key, make);
}
