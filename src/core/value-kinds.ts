import { isCollection, isMap, isObject, isPlainObject } from './values.js';

/** The kinds of value that a rule can accept, and the parameters can take, with their types. */
export interface Kinds {
  any: unknown;
  string: string;
  number: number;
  integer: number;
  bigint: bigint;
  boolean: boolean;
  null: null | undefined;
  array: readonly unknown[];
  /** Any object that is not `null`, arrays included. */
  object: object;
  /** An array, Set or Map, or another iterable with a `size` or `length`. */
  collection: readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>;
  /** A plain object or a Map. */
  record: object;
  date: Date;
  regexp: RegExp;
  bytes: Uint8Array;
  blob: Blob;
  function: CallableFunction | NewableFunction;
}

/** The name of a kind of value. */
export type Kind = keyof Kinds;

export const KINDS: { readonly [K in Kind]: (value: unknown) => boolean } = {
  any: () => true,
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  integer: Number.isInteger,
  bigint: (value) => typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  null: (value) => value === null || value === undefined,
  array: Array.isArray,
  object: isObject,
  collection: isCollection,
  record: (value) => isPlainObject(value) || isMap(value),
  date: (value) => value instanceof Date,
  regexp: (value) => value instanceof RegExp,
  bytes: (value) => value instanceof Uint8Array,
  blob: (value) => value instanceof Blob,
  function: (value) => typeof value === 'function',
};

/** Returns a test that accepts a value of any of these kinds. */
export function kindTest(kinds: readonly Kind[]): (value: unknown) => boolean {
  return kinds.map((kind) => KINDS[kind]).reduce((either, or) => (value) => either(value) || or(value));
}
