import type { Class } from '../core/values.js';
import type { Result } from '../issues/result.js';
import type { CallOptions } from '../runtime/settings.js';
import { check, checkAsync, isValidAsync, isValidSlowPath, validate, validateAsync } from './calls.js';

/** A base class with validation methods. For a class that already has a parent, use `withValidation`. */
export class Validatable {
  /** Whether this instance is valid. It stops at the first failure, and changes nothing. */
  isValid(options?: CallOptions): boolean {
    // This is short enough for the engine to inline it, together with the generated code, into the caller.
    return this['~isValid'](this, options);
  }

  /** @internal A subclass's prototype gets its compiled fast path in place of this. */
  '~isValid'(instance: object, options?: CallOptions): boolean {
    return isValidSlowPath(instance, options);
  }

  /** Validates this instance, and returns a result with all its issues. */
  validate(options?: CallOptions): Result {
    return validate(this, options);
  }

  /** Returns this instance if it is valid, and throws a `ValidationError` if not. */
  check(options?: CallOptions): this {
    return check(this, options);
  }

  /** `isValid` for a model with async constraints. */
  isValidAsync(options?: CallOptions): Promise<boolean> {
    return isValidAsync(this, options);
  }

  /** `validate` for a model with async constraints. */
  validateAsync(options?: CallOptions): Promise<Result> {
    return validateAsync(this, options);
  }

  /** `check` for a model with async constraints. */
  checkAsync(options?: CallOptions): Promise<this> {
    return checkAsync(this, options);
  }
}

// TypeScript merges the constructors of a mixin only if one of them takes `any[]`.
// biome-ignore lint/suspicious/noExplicitAny: see above
type Mixin<Instance> = new (...args: any[]) => Instance;

/** The methods of `Validatable` whose names `Instance` has no use for. */
type AddedCalls<Instance> = [Exclude<keyof Validatable & keyof Instance, '~isValid'>] extends [never]
  ? Validatable
  : Omit<Validatable, keyof Instance>;

/**
 * Adds the methods of `Validatable` to any base class. A method that the base class has already stays as it is, as
 * Sequelize's `validate` must. Use the function of that name in its place.
 *
 * @example
 * class User extends withValidation(Entity) {}
 */
export function withValidation<Base extends abstract new (...args: never[]) => object>(
  base: Base,
): Base & Mixin<AddedCalls<Base extends Class<infer Instance> ? Instance : never>> {
  const mixed = class extends (base as unknown as Mixin<object>) {};
  const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(Validatable.prototype);
  for (const [name, method] of Object.entries(methods)) {
    if (!(name in mixed.prototype)) Object.defineProperty(mixed.prototype, name, method);
  }
  Object.defineProperty(mixed, 'name', { value: base.name });
  return mixed as never;
}
