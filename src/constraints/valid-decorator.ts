import { type ConstraintOptions, readOptions } from '../core/options.js';
import { type Class, isObject } from '../core/values.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { requireParentheses } from '../metadata/missing-call.js';
import { useReflectMetadata } from '../metadata/reflect-polyfill.js';
import { toThunk, validNode } from './valid.js';

/**
 * Validates a nested instance of the class. A subclass instance is validated by its own class, and a plain object as
 * `safeParse` would validate it. For a list, use `Each(Valid(() => Class))`.
 */
export function Valid<T extends object>(model: () => Class<T>, options?: ConstraintOptions): Constraint<T>;
/** Validates an instance of any model, or a collection of them. */
export function Valid(options?: ConstraintOptions): Constraint<object>;
export function Valid(...args: unknown[]): unknown {
  requireParentheses('Valid', args);
  const [first, options] = args as [unknown, ConstraintOptions?];
  if (first !== undefined && !isObject(first)) return constraint(validNode(toThunk(first), readOptions(options)));
  // No other constraint reads the type that its member is declared as.
  useReflectMetadata();
  return constraint(validNode(undefined, readOptions(first ?? options)));
}
