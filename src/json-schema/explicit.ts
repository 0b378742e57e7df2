import type { JsonSchema } from '../tree/rule.js';
import type { Draft } from './algebra.js';
import {
  ALL,
  ARRAY,
  BOOLEAN,
  INTEGER,
  listOf,
  maskOf,
  NULL,
  NUMBER,
  OBJECT,
  ofType,
  STRING,
  typesForKeyword,
  typesOf,
} from './algebra.js';

// Strict validators, such as Ajv with `strict: true`, and code generators want a schema to spell out what it implies: a
// single type beside each keyword, a property for each required key, and the length of each tuple.

/** What the enclosing schemas say about the same value. */
export interface Enclosing {
  /** The types that it can have. */
  readonly types: number;
  /** One of them has stated these types, so a keyword needs no type of its own. */
  readonly isStated: boolean;
  /** It is the whole document. */
  readonly isRoot?: boolean;
}

export const NOTHING_KNOWN: Enclosing = { types: ALL, isStated: false };

export const DOCUMENT: Enclosing = { ...NOTHING_KNOWN, isRoot: true };

/** The keys of an object. */
export const KEY: Enclosing = { types: STRING, isStated: true };

const NON_NULL_TYPES = [NUMBER, BOOLEAN, STRING, OBJECT, ARRAY];

/** The types that a keyword applies to, or 0 for any. A format may be one of numbers too. */
const typesNeededBy = (keyword: string): number => (keyword === 'format' ? STRING | NUMBER : typesForKeyword(keyword));

const withKeywords = (schema: JsonSchema, keep: (needed: number) => unknown): JsonSchema =>
  Object.fromEntries(Object.entries(schema).filter(([keyword]) => keep(typesNeededBy(keyword))));

const withAlternatives = (schema: JsonSchema, anyOf: readonly Draft[]): JsonSchema =>
  schema.anyOf ? { ...schema, allOf: [...listOf(schema.allOf), { anyOf }] } : { ...schema, anyOf };

/** States the type of a schema. One that allows several, apart from `null`, gets an alternative for each. */
export function withExplicitType(schema: JsonSchema, outer: Enclosing): [schema: Draft, inner: Enclosing] {
  const possible = typesOf(schema) & outer.types;
  if (!possible) return [false, outer];
  const { type, ...untyped } = schema;
  if (!type && !Object.keys(schema).some(typesNeededBy))
    return [schema, { types: outer.types, isStated: outer.isStated }];
  const allowed = type ? maskOf(type) & outer.types : outer.isStated ? outer.types : possible;
  // No type stands for the numbers that are not integers.
  const types = allowed & NUMBER & ~INTEGER ? allowed | NUMBER : allowed;
  const single = NON_NULL_TYPES.map((each) => each & types).filter(Boolean);
  // A shape without a required key takes an array too. Programs read its `properties`, so those stay at the top.
  const isShape = outer.isRoot && types === (OBJECT | ARRAY) && schema.properties !== undefined;
  if (single.length < 2 || isShape) {
    const own = withKeywords(schema, (needed) => !needed || needed & types);
    return [!type && outer.isStated ? own : { ...own, ...(ofType(types) as object) }, { types, isStated: true }];
  }
  const general = withKeywords(untyped, (needed) => !needed);
  // A format that comes with a string is not meant for the number beside it.
  const own = (mask: number) =>
    withKeywords(untyped, (needed) => (needed & STRING && types & STRING ? STRING : needed) & mask);
  const branches = single.map((mask, index) => ({
    ...(ofType(index ? mask : mask | (types & NULL)) as object),
    ...own(mask),
  }));
  return [withAlternatives(general, branches), { types, isStated: false }];
}

/** Gives each required key a property. */
export function withExplicitProperties(schema: JsonSchema): JsonSchema {
  const properties = (schema.properties ?? {}) as Record<string, Draft>;
  const missing = listOf<string>(schema.required).filter((key) => !Object.hasOwn(properties, key));
  if (!missing.length || schema.patternProperties) return schema;
  const added = missing.map((key) => [key, schema.additionalProperties ?? true]);
  return { ...schema, properties: { ...properties, ...Object.fromEntries(added) } };
}

/** Gives a tuple whose last items may be left out an alternative for each length. */
export function withExplicitLength(schema: JsonSchema): JsonSchema {
  const { prefixItems: items, minItems = 0, maxItems, ...rest } = schema as JsonSchema & { minItems?: number };
  if (!Array.isArray(items) || typeof maxItems !== 'number' || maxItems > items.length) return schema;
  if (minItems === items.length) return schema;
  const ofLength = (length: number) => ({
    ...(length > 0 && { prefixItems: items.slice(0, length) }),
    minItems: length,
    maxItems: length,
  });
  const lengths = Array.from({ length: maxItems - minItems + 1 }, (_, index) => ofLength(minItems + index));
  return withAlternatives(rest, lengths.length ? lengths : [false]);
}
