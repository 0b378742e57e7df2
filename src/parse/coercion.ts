import type { Class, Keyed } from '../core/values.js';
import type { Discriminator } from '../metadata/discriminator.js';
import type { Member } from '../metadata/model-metadata.js';
import type { Run } from '../runtime/run.js';
import type { CallOptions } from '../runtime/settings.js';

/** Turns input into the value that is validated, or into a `Deferred`. It is never given `undefined`. */
export type CoerceFn = (input: unknown, run: Run) => unknown;

interface Base<Kind extends string> {
  readonly kind: Kind;
  /** Handles any input without generated code. The compiler inlines the common case, and calls this for the rest. */
  readonly coerce: CoerceFn;
  /** It may return a `Deferred`. */
  readonly defers: boolean;
  /** How many classes it can instantiate. It is infinite if any of them is recursive. */
  readonly reach: number;
  /** The memoized function from the compiler. */
  compiled?: CoerceFn;
}

/** Logic that is written once and called by both executors, such as a `Type`. */
interface CallCoercion extends Base<'call'> {
  /** Returns the same as `coerce` for some strings, and `undefined` for the rest. Compiled code calls it directly. */
  readonly fastPath?: (text: string) => unknown;
}

/** Passes a value from one coercion to the next, until it is `undefined` or deferred. */
interface SequenceCoercion extends Base<'sequence'> {
  readonly steps: readonly Coercion[];
}

/** Copies a collection, and coerces all its items alike. */
export interface ItemsCoercion extends Base<'items'> {
  readonly item: Coercion | undefined;
  readonly limit: number;
}

/** Copies plain data by named keys. */
export interface KeysCoercion extends Base<'keys'> {
  readonly keys: ReadonlyMap<string, Coercion | undefined>;
  /** How the other keys are coerced, or `false` if they are left out. */
  readonly others: Coercion | undefined | false;
}

/** A member that input may be copied into. */
export interface Target {
  readonly member: Member;
  readonly coercion: Coercion | undefined;
}

/** How the instances of one class are created from plain objects. */
export interface InstancePlan {
  readonly model: Class;
  /** The `create` of `@Model`. */
  readonly create: ((model: Class) => unknown) | undefined;
  /** Applies another library's decorators to input, before its keys are copied. */
  readonly readInput: ((input: Keyed, run: Run) => Keyed) | undefined;
  /** By their keys in input. */
  readonly targets: ReadonlyMap<string, Target>;
  /** The members that are left without a value, and without their default, if the input lacks them. */
  readonly partial: readonly Member[];
  /** Keys that input must not set, even under `unknown: 'keep'`. */
  readonly excluded: readonly ReadonlySet<PropertyKey>[];
  readonly unknownKeys: NonNullable<CallOptions['unknown']>;
  readonly reach: number;
  /** The class reaches so many others that shared input and depth must be tracked. */
  readonly tracked: boolean;
}

/** Copies the members of plain input into a blank instance, and returns the instance. */
export type FillFn = (instance: Keyed, input: Keyed, run: Run) => Keyed;

/** Creates an instance from a plain object, and leaves any other value as it is. */
export interface InstanceCoercion extends Base<'instance'> {
  readonly plan: InstancePlan;
  /** The key that selected the class, under `Variant`. */
  readonly discriminator: Discriminator | undefined;
  /** The generated `FillFn`, or `false` if the host does not allow one. */
  compiledFill?: FillFn | false;
}

/** Selects the class by a key of the input. */
export interface VariantCoercion extends Base<'variant'> {
  readonly discriminator: Discriminator;
  readonly variants: ReadonlyMap<string, Coercion>;
}

/** The first half of a pipeline: how the constraints on a value change its input. */
export type Coercion =
  CallCoercion | SequenceCoercion | ItemsCoercion | KeysCoercion | InstanceCoercion | VariantCoercion;

export function callCoercion(coerce: CoerceFn, more?: Partial<Pick<Coercion, 'defers' | 'reach'>>): CallCoercion {
  return { kind: 'call', coerce, defers: false, reach: 0, ...more };
}

/** How many classes these coercions can instantiate together. */
export const reachOf = (coercions: Iterable<Coercion | undefined>): number =>
  [...coercions].reduce((sum, coercion) => sum + (coercion?.reach ?? 0), 0);
