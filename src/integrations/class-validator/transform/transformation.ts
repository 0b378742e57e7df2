import { type ClassTransformOptions, TransformationType } from 'class-transformer';
import { isNil, isObject, type Keyed } from '../../../core/values.js';
import { type TheirExecutor, type TransformEntry, theirExecutor } from '../transformer-store.js';
import type { ClassPlan, KeyPlan } from './class-plan.js';
import { isReadOnly, type KeyCopier } from './compile-copy.js';
import { plansFor, type TransformPlans } from './plans.js';

/** Whether class-transformer has a way of its own for this object, and does not copy it key by key. */
function isSpecial(value: Keyed): boolean {
  if (typeof value.then === 'function') return true;
  if (Object.getPrototypeOf(value) === Object.prototype) return false;
  return value instanceof Set || value instanceof Map || value instanceof Date || ArrayBuffer.isView(value);
}

/** The type that a key's value is converted to. */
function typeOf({ type, implicitType }: KeyPlan, member: string, source: Keyed, result: Keyed): unknown {
  if (!type) return implicitType;
  if (!type.typeFunction) return type.reflectedType;
  return type.typeFunction({ newObject: result, object: source, property: member });
}

/** One call of `plainToInstance` or `instanceToPlain`. */
export class Transformation implements KeyCopier {
  private readonly plans: TransformPlans;
  private readonly toClass: boolean;
  private executor: TheirExecutor | undefined;

  /** @param options They include the defaults. */
  constructor(
    private readonly direction: TransformationType,
    private readonly options: ClassTransformOptions,
  ) {
    this.plans = plansFor(direction, options);
    this.toClass = direction === TransformationType.PLAIN_TO_CLASS;
  }

  /** Converts a value to a type. `declared` is what the member that holds it is declared as, if it has `@Type`. */
  convert(value: unknown, type: unknown, declared?: unknown): unknown {
    if (isNil(value)) return value;
    if (declared === Map) return this.handOver(value, type, declared);
    if (!isObject(value)) {
      if (type === undefined) return value;
      if (type === Number) return Number(value);
      return type === String ? String(value) : this.handOver(value, type, declared);
    }
    if (!Array.isArray(value)) return this.convertObject(value, type) ?? this.handOver(value, type, declared);
    if (declared !== undefined && declared !== Array) return this.handOver(value, type, declared);
    const items: unknown[] = [];
    for (let index = 0, { length } = value; index < length; index++) {
      const item = value[index];
      // A gap in the array is closed.
      if (item !== undefined || index in value) items.push(this.convert(item, type));
    }
    return items;
  }

  /** Converts the value that a whole call was given. Only there is a Map read like any other object. */
  convertRoot(value: unknown, type: unknown): unknown {
    return value instanceof Map
      ? this.theirs().transform(undefined, value, type, undefined, false)
      : this.convert(value, type);
  }

  /** Runs the functions of `@Transform` on a value. */
  applyTransforms(transforms: readonly TransformEntry[], given: unknown, key: string, obj: Keyed): unknown {
    let value = given;
    for (const entry of transforms) {
      value = entry.transformFn({ value, key, obj, type: this.direction, options: this.options });
    }
    return value;
  }

  copyKey(plan: ClassPlan, key: string, source: Keyed, result: Keyed): void {
    const own = plan.planOf(key);
    if (!own) return;
    if (this.toClass) this.copyToInstance(own, key, source, result);
    else this.copyToPlain(own, key, source, result);
  }

  private copyToInstance(own: KeyPlan, key: string, source: Keyed, instance: Keyed): void {
    const member = own.renamed ?? key;
    const given = source[key];
    const type = typeOf(own, member, source, instance);
    const { prototype } = instance.constructor;
    if (prototype && (isReadOnly(prototype, member) || instance[member] instanceof Function)) return;
    const value =
      given === undefined && this.options.exposeDefaultValues
        ? instance[member]
        : this.applyTransforms(own.transforms, this.convert(given, type, own.type?.reflectedType), member, source);
    if (value !== undefined || this.options.exposeUnsetFields) instance[member] = value;
  }

  private copyToPlain(own: KeyPlan, key: string, instance: Keyed, plain: Keyed): void {
    const held = instance[key];
    // A method stands for its result, unless a `@Transform` returns something else.
    const given = held instanceof Function ? held.call(instance) : held;
    const type = typeOf(own, key, instance, plain);
    const transformed = this.applyTransforms(own.transforms, held, key, instance);
    const isKept = !own.transforms.length || transformed === instance[key];
    const chosen = isKept ? given : transformed;
    const declared = own.type?.reflectedType;
    // What the member holds decides whether the value is read as a Map, even if a `@Transform` has replaced it.
    const isMap = given instanceof Map || declared === Map;
    const value =
      isMap || chosen instanceof Map
        ? this.theirs().transform(undefined, chosen, type, undefined, isMap)
        : this.convert(chosen, type);
    if (value !== undefined || this.options.exposeUnsetFields) plain[own.renamed ?? key] = value;
  }

  /** Returns `undefined` for an object that is not compiled. */
  private convertObject(source: Keyed, type: unknown): Keyed | undefined {
    if (isSpecial(source)) return undefined;
    const model = type || (source.constructor === Object ? undefined : source.constructor);
    const copy = (type || model !== Array) && this.plans.copyOf(model);
    if (!copy) return undefined;
    const { plan, compiled } = copy;
    const keys = plan.keysOf(source);
    const result = this.toClass && model ? new (model as new () => Keyed)() : {};
    // A constructor may return an object of another class, of which the generated code knows nothing.
    if (compiled && (!this.toClass || result.constructor === model)) compiled(keys, source, result, this);
    else for (const key of keys) this.copyKey(plan, key, source, result);
    return result;
  }

  private handOver(value: unknown, type: unknown, declared: unknown): unknown {
    const isMap = declared === Map || value instanceof Map;
    return this.theirs().transform(undefined, value, type, Array.isArray(value) ? declared : undefined, isMap);
  }

  private theirs(): TheirExecutor {
    this.executor ??= theirExecutor(this.direction, this.options);
    return this.executor;
  }
}
