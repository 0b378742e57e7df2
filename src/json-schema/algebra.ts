import { isObject } from '../core/values.js';
import type { JsonSchema } from '../tree/rule.js';

/** A draft 2020-12 schema that is not yet written in a target dialect. Every `$ref` in it is the name of a model. */
export type Draft = JsonSchema | boolean;

// Sets of JSON types are bit masks. NUMBER is the INTEGER bit plus a bit for all other numbers.
export const STRING = 1;
export const INTEGER = 2;
export const NUMBER = 6;
export const BOOLEAN = 8;
export const ARRAY = 16;
export const OBJECT = 32;
export const NULL = 64;
export const ALL = 127;

const TYPES: Readonly<Record<string, number>> = {
  integer: INTEGER,
  number: NUMBER,
  boolean: BOOLEAN,
  string: STRING,
  object: OBJECT,
  array: ARRAY,
  null: NULL,
};

const STRING_KEYWORDS = /* @__PURE__ */ new Set(['minLength', 'maxLength', 'pattern', 'format']);
const NUMBER_KEYWORDS = /* @__PURE__ */ new Set([
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
]);
const ARRAY_KEYWORDS = /* @__PURE__ */ new Set([
  'items',
  'prefixItems',
  'additionalItems',
  'unevaluatedItems',
  'minItems',
  'maxItems',
  'uniqueItems',
  'contains',
  'minContains',
  'maxContains',
]);
const OBJECT_KEYWORDS = /* @__PURE__ */ new Set([
  'properties',
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'minProperties',
  'maxProperties',
  'required',
  'dependentRequired',
  'dependentSchemas',
]);

const LOWER_BOUNDS = /* @__PURE__ */ new Set([
  'minimum',
  'exclusiveMinimum',
  'minLength',
  'minItems',
  'minContains',
  'minProperties',
]);
const UPPER_BOUNDS = /* @__PURE__ */ new Set([
  'maximum',
  'exclusiveMaximum',
  'maxLength',
  'maxItems',
  'maxContains',
  'maxProperties',
]);

// The keywords of a family affect each other's meaning, so they cannot be merged from two schemas.
const IF_FAMILY = /* @__PURE__ */ new Set(['if', 'then', 'else']);
const ITEMS_FAMILY = /* @__PURE__ */ new Set(['items', 'prefixItems', 'additionalItems', 'unevaluatedItems']);
const CONTAINS_FAMILY = /* @__PURE__ */ new Set(['contains', 'minContains', 'maxContains']);
const PROPERTIES_FAMILY = /* @__PURE__ */ new Set([
  'properties',
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
]);

export const listOf = <T = Draft>(value: unknown): T[] => (value === undefined ? [] : ([value].flat() as T[]));
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const union = (masks: number[]): number => masks.reduce((a, b) => a | b, 0);
export const maskOf = (type: unknown): number =>
  type ? union(listOf<string>(type).map((name) => TYPES[name] ?? 0)) : ALL;
export const only = (schema: Draft, keyword: string): schema is JsonSchema => same(Object.keys(schema), [keyword]);

function typeOfValue(value: unknown): number {
  if (value === null) return NULL;
  return Array.isArray(value) ? ARRAY : Number.isInteger(value) ? INTEGER : maskOf(typeof value);
}

/** Returns the types that a keyword applies to, or 0 if it applies to every value. */
export function typesForKeyword(keyword: string): number {
  if (STRING_KEYWORDS.has(keyword)) return STRING;
  if (NUMBER_KEYWORDS.has(keyword)) return NUMBER;
  if (ARRAY_KEYWORDS.has(keyword)) return ARRAY;
  return OBJECT_KEYWORDS.has(keyword) ? OBJECT : 0;
}

/** Returns the schema that allows exactly the types in a mask. */
export function ofType(mask: number): Draft {
  const names = Object.keys(TYPES).filter((name) =>
    name === 'integer' ? (mask & NUMBER) === INTEGER : mask & maskOf(name) & (name === 'number' ? ~INTEGER : ALL),
  );
  return maskOf(names) === ALL || (mask > 0 && { type: names.length > 1 ? names : names[0] });
}

/** Returns a mask of the types that a schema may allow. */
export function typesOf(schema: Draft): number {
  if (!isObject(schema)) return schema ? ALL : 0;
  let mask = maskOf(schema.type) & (schema.$ref ? OBJECT : ALL);
  if (schema.enum) mask &= union(listOf(schema.enum).map(typeOfValue));
  for (const branches of [schema.anyOf, schema.oneOf]) if (branches) mask &= union(listOf(branches).map(typesOf));
  return schema.not && only(schema.not as Draft, 'type') ? mask & ~typesOf(schema.not as Draft) : mask;
}

/** Returns the name of a keyword's family. Any other keyword is a family of its own. */
export function familyOf(keyword: string): string {
  if (IF_FAMILY.has(keyword)) return 'if';
  if (ITEMS_FAMILY.has(keyword)) return 'items';
  if (CONTAINS_FAMILY.has(keyword)) return 'contains';
  return PROPERTIES_FAMILY.has(keyword) ? 'properties' : keyword;
}

/** Intersects two schemas, using `allOf` only for the keywords that conflict. */
function merge(a: Draft, b: Draft): Draft {
  if (!isObject(a) || !isObject(b)) return a && b && (a === true ? b : a);
  const merged: Record<string, unknown> = { ...a };
  const clashing: Record<string, unknown> = {};
  const relatedKeys = (schema: JsonSchema, key: string) =>
    Object.keys(schema).filter((k) => familyOf(k) === familyOf(key));
  for (const [key, value] of Object.entries(b)) {
    const own = a[key];
    const ours = relatedKeys(a, key);
    if (!ours.length) merged[key] = value;
    else if (!same([ours, relatedKeys(b, key)], [[key], [key]])) clashing[key] = value;
    else if (key === 'type') merged.type = (ofType(maskOf(own) & maskOf(value)) as JsonSchema).type ?? own;
    else if (key === 'required' || key === 'allOf') merged[key] = [...new Set([...listOf(own), ...listOf(value)])];
    else if (key === 'enum') merged.enum = listOf(own).filter((x) => listOf(value).some((y) => same(x, y)));
    else if (LOWER_BOUNDS.has(key)) merged[key] = Math.max(own as number, value as number);
    else if (UPPER_BOUNDS.has(key)) merged[key] = Math.min(own as number, value as number);
    else if (key === 'properties' && !Object.keys(value as object).some((name) => Object.hasOwn(own as object, name)))
      merged[key] = { ...(own as object), ...(value as object) };
    else if (!same(own, value)) clashing[key] = value;
  }
  if (Object.keys(clashing).length) merged.allOf = [...listOf(merged.allOf), clashing];
  return (typesOf(a) & typesOf(b) & typesOf(merged)) > 0 && merged;
}

/** Simplifies a schema for values of the given types, dropping the keywords that only apply to other types. */
export function within(schema: Draft, given: number): Draft {
  if (!isObject(schema)) return schema;
  const possible = given & typesOf(schema);
  if (!possible) return false;
  const isTyped = schema.type && given & ~maskOf(schema.type);
  const mask = isTyped ? given & typesOf(ofType(possible)) : given;
  const plain: Record<string, unknown> = {};
  const nested: Draft[] = [];
  const inner = (branch: Draft) => within(branch, mask);
  for (const [key, value] of Object.entries(schema)) {
    if (key === 'enum' || key === 'const')
      nested.push({ enum: listOf(key === 'enum' ? value : [value]).filter((item) => typeOfValue(item) & possible) });
    else if (key === 'not') nested.push(not(inner(value as Draft)));
    else if (key === 'anyOf') nested.push(or(...listOf(value).map(inner)));
    else if (key === 'allOf') nested.push(...listOf(value).map(inner));
    else if (key !== 'type' && (typesForKeyword(key) || ALL) & possible) plain[key] = value;
  }
  return [isTyped ? ofType(possible) : true, Object.keys(plain).length ? plain : true, ...nested].reduce(merge);
}

/** Returns the schema that requires all of these schemas. */
export function and(...schemas: Draft[]): Draft {
  const mask = schemas.reduce((all: number, schema) => all & typesOf(schema), ALL);
  const firstWith = (keyword: string) => schemas.find((schema) => (schema as JsonSchema)[keyword]);
  // One schema states the type, so the others only need the keywords that apply to that type.
  const base =
    firstWith('$ref') ?? (firstWith('type') || firstWith('enum') ? ofType(mask) : (firstWith('anyOf') ?? true));
  const all = schemas.reduce(
    (merged: Draft, schema) => (schema === base ? merged : merge(merged, within(schema, typesOf(base)))),
    mask > 0 && base,
  );
  if (!isObject(all)) return all;
  // Drop any alternative whose `contains` requires an item that `items` does not allow.
  const { anyOf, ...rest } = all;
  const possible = listOf<JsonSchema>(anyOf).filter(
    ({ contains }) => mask !== ARRAY || !contains || typesOf(contains as Draft) & typesOf((all.items ?? true) as Draft),
  );
  return possible.length < listOf(anyOf).length ? merge(rest, or(...possible)) : all;
}

/** Merges two alternatives into one schema, if the keywords of each do not apply to the types of the other. */
function join(a: JsonSchema, b: JsonSchema): Draft | undefined {
  const [ours, theirs] = [typesOf(a), typesOf(b)];
  if (same(a, b) || within(a, theirs) === true) return a;
  const ignoresTypes = (schema: JsonSchema, types: number, except?: string) =>
    schema.type &&
    Object.keys(schema).every((key) => key === 'type' || key === except || !((typesForKeyword(key) || ALL) & types));
  const type = ofType(ours | theirs);
  if (same(b, ofType(NULL)) && a.enum && ignoresTypes(a, NULL, 'enum'))
    return { ...a, ...(type as object), enum: [...new Set([...listOf(a.enum), null])] };
  if (ours & theirs || !ignoresTypes(a, theirs) || !ignoresTypes(b, ours)) return undefined;
  const { type: _, ...keywords } = { ...a, ...b } as JsonSchema;
  return merge(type, Object.keys(keywords).length ? keywords : true);
}

/** Returns the schema that requires at least one of these schemas. */
export function or(...schemas: Draft[]): Draft {
  const branches: Draft[] = [];
  for (const schema of schemas.flatMap((given) => (only(given, 'anyOf') ? listOf(given.anyOf) : given))) {
    if (schema === true) return true;
    if (!schema) continue;
    const joined = branches.map((other) => isObject(other) && (join(other, schema) ?? join(schema, other)));
    const at = joined.findIndex(Boolean);
    branches[at < 0 ? branches.length : at] = joined[at] || schema;
  }
  return branches.includes(true) || (branches.length > 1 ? { anyOf: branches } : (branches[0] ?? false));
}

export function not(schema: Draft): Draft {
  return isObject(schema) ? (only(schema, 'not') ? (schema.not as Draft) : { not: schema }) : !schema;
}

/** Extends a schema to also allow every value of these types. */
export const except = (schema: Draft, mask: number): Draft => or(and(ofType(ALL & ~mask), schema), ofType(mask));

export function ifThen(test: Draft, then: Draft, otherwise: Draft = true): Draft {
  if (!isObject(test) || same(then, otherwise)) return test ? then : otherwise;
  return { if: test, ...(then !== true && { then }), ...(otherwise !== true && { else: otherwise }) };
}
