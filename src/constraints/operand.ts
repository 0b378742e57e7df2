import { DefinitionError } from '../core/errors.js';
import type { ConstraintOptions } from '../core/options.js';
import type { StandardSchema } from '../core/standard-schema.js';
import { type Class, isPlainObject, kindOf } from '../core/values.js';
import { treeOf } from '../metadata/constraint.js';
import type { Typed } from '../metadata/decorator-types.js';
import { isClass } from '../metadata/model-metadata.js';
import type { Node } from '../tree/nodes.js';
import { allNode } from './all.js';
import { expressionNode } from './expression.js';
import type { Absent } from './presence.js';
import { standardNode } from './standard.js';
import { validNode } from './valid.js';

/** A constraint, an expression, a chain, a model class, a Standard Schema, or a list of these. */
export type ConstraintLike = Typed<unknown, unknown> | string | StandardSchema | Class | readonly ConstraintLike[];

// The first case ends the recursion for `ConstraintLike` itself, which holds lists of itself.
type Items<C> = [ConstraintLike] extends [C] ? unknown : C extends readonly (infer Item)[] ? Items<Item> : C;

type OutputOf<C> =
  C extends Typed<unknown, infer Output>
    ? Output
    : // Another library's schema only validates, so the value is still what that schema takes.
      C extends StandardSchema<infer Input, unknown>
      ? Input
      : C extends Class<infer Instance>
        ? Instance
        : unknown;

/** Each output in a function's parameter, so that inferring from all of them at once intersects them. */
type Demands<C> = C extends unknown
  ? (value: OutputOf<C> extends Absent<unknown> ? unknown : OutputOf<C>) => void
  : never;

type Allowed<C> = C extends unknown ? (OutputOf<C> extends Absent<infer Values> ? Values : never) : never;

/** The type of a valid value for a constraint. It is `unknown` for an expression. */
export type Infer<C> = (Demands<Items<C>> extends (value: infer All) => void ? All : unknown) | Allowed<Items<C>>;

/** The type of a valid object for `Shape(Keys)`. No type is inferred from dotted keys. */
export type InferShape<Keys> = Simplify<
  { -readonly [K in PlainKeys<Keys> as MayLack<Keys[K]> extends true ? never : K]: Infer<Keys[K]> } & {
    -readonly [K in PlainKeys<Keys> as MayLack<Keys[K]> extends true ? K : never]?: Infer<Keys[K]>;
  } & {
    -readonly [K in keyof Keys as K extends `${infer Head}.${string}`
      ? Exclude<Head, keyof Keys | '*'>
      : never]?: unknown;
  }
>;

export type MayLack<C> = undefined extends Allowed<Items<C>> ? true : false;
type PlainKeys<Keys> = Exclude<keyof Keys, '*' | `${string}.${string}`>;
type Simplify<T> = { [K in keyof T]: T[K] } & {};

const isStandardSchema = (value: unknown): value is StandardSchema => '~standard' in Object(value);

/** Whether a function is a constraint of some kind, and not a predicate. */
export const isConstraintFunction = (fn: unknown): boolean =>
  treeOf(fn) !== undefined || isStandardSchema(fn) || isClass(fn);

/** Returns the tree of any `ConstraintLike`, and throws for any other value. */
export function toNode(given: unknown): Node {
  if (typeof given === 'string') return expressionNode(given);
  if (Array.isArray(given)) return allNode(Array.from(given, toNode));
  const node = treeOf(given);
  if (node) return node;
  if (isStandardSchema(given)) return standardNode(given);
  if (typeof given === 'function' && isConstraintFunction(given)) return validNode(() => given as Class);
  throw new DefinitionError(`Expected a constraint, not ${kindOf(given)}.${hintFor(given)}`);
}

function hintFor(given: unknown): string {
  if (typeof given !== 'function') return isPlainObject(given) ? ' For the keys of an object, use Shape({…}).' : '';
  if ('definition' in given) return ' Call the rule, as in is.email().';
  return ' For a custom test, use Callback(fn). For a class, use Valid(() => Class).';
}

/** Whether an argument that may be a constraint or the options is the options. */
export const isOptions = (value: unknown): value is ConstraintOptions =>
  isPlainObject(value) && !('~standard' in value);
