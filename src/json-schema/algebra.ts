import { isObject } from '../core/values.js';
import type { JsonSchema } from '../tree/rule.js';

/** A draft 2020-12 schema while it is put together. Every `$ref` in it is the name of a model. */
export type Draft = JsonSchema | boolean;

// Sets of JSON types are bit masks. NUMBER holds INTEGER and a bit for the other numbers.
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

export const listOf = <T = Draft>(value: unknown): T[] => (value === undefined ? [] : ([value].flat() as T[]));
export const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const union = (masks: number[]): number => masks.reduce((a, b) => a | b, 0);
const named = (type: unknown): number => (type ? union(listOf<string>(type).map((name) => TYPES[name] ?? 0)) : ALL);
export const only = (schema: Draft, keyword: string): schema is JsonSchema => same(Object.keys(schema), [keyword]);

function typeOfValue(value: unknown): number {
  if (value === null) return NULL;
  return Array.isArray(value) ? ARRAY : Number.isInteger(value) ? INTEGER : named(typeof value);
}

/** The type that a keyword validates, or 0 for one that validates every value. */
export function subjectOf(keyword: string): number {
  if (/Length$|^(pattern|format)$/.test(keyword)) return STRING;
  if (/imum$|^multipleOf$/.test(keyword)) return NUMBER;
  return /tems$|ontains$/.test(keyword) ? ARRAY : /ropert|^required$|^dependent/.test(keyword) ? OBJECT : 0;
}

/** The schema for the values of some types. */
export function ofType(mask: number): Draft {
  const names = Object.keys(TYPES).filter((name) =>
    name === 'integer' ? (mask & NUMBER) === INTEGER : mask & named(name) & (name === 'number' ? ~INTEGER : ALL),
  );
  return named(names) === ALL || (mask > 0 && { type: names.length > 1 ? names : names[0] });
}

/** The types that a schema may let pass. */
export function typesOf(schema: Draft): number {
  if (!isObject(schema)) return schema ? ALL : 0;
  let mask = named(schema.type) & (schema.$ref ? OBJECT : ALL);
  if (schema.enum) mask &= union(listOf(schema.enum).map(typeOfValue));
  for (const branches of [schema.anyOf, schema.oneOf]) if (branches) mask &= union(listOf(branches).map(typesOf));
  return schema.not && only(schema.not as Draft, 'type') ? mask & ~typesOf(schema.not as Draft) : mask;
}

/** Keywords that change each other's meaning, and so cannot come from two schemas. */
export const familyOf = (keyword: string): string =>
  /^(if|then|else)$/.test(keyword)
    ? 'if'
    : keyword.replace(/^(additional|pattern|prefix|unevaluated|m..(?=Contains))(?=[A-Z])/, '').toLowerCase();

/** Both schemas in one, with `allOf` only for the keywords that clash. */
function merge(a: Draft, b: Draft): Draft {
  if (!isObject(a) || !isObject(b)) return a && b && (a === true ? b : a);
  const merged: Record<string, unknown> = { ...a };
  const clashing: Record<string, unknown> = {};
  const kin = (schema: JsonSchema, key: string) => Object.keys(schema).filter((k) => familyOf(k) === familyOf(key));
  for (const [key, value] of Object.entries(b)) {
    const own = a[key];
    const ours = kin(a, key);
    if (!ours.length) merged[key] = value;
    else if (!same([ours, kin(b, key)], [[key], [key]])) clashing[key] = value;
    else if (key === 'type') merged.type = (ofType(named(own) & named(value)) as JsonSchema).type ?? own;
    else if (key === 'required' || key === 'allOf') merged[key] = [...new Set([...listOf(own), ...listOf(value)])];
    else if (key === 'enum') merged.enum = listOf(own).filter((x) => listOf(value).some((y) => same(x, y)));
    else if (/^(exclusive)?m(in|ax)/i.test(key))
      merged[key] = Math[/^(exclusive)?min/i.test(key) ? 'max' : 'min'](own as number, value as number);
    else if (key === 'properties' && !Object.keys(value as object).some((name) => Object.hasOwn(own as object, name)))
      merged[key] = { ...(own as object), ...(value as object) };
    else if (!same(own, value)) clashing[key] = value;
  }
  if (Object.keys(clashing).length) merged.allOf = [...listOf(merged.allOf), clashing];
  return (typesOf(a) & typesOf(b) & typesOf(merged)) > 0 && merged;
}

/** A schema that says the same about values of these types, without what concerns others. */
export function within(schema: Draft, given: number): Draft {
  if (!isObject(schema)) return schema;
  const possible = given & typesOf(schema);
  if (!possible) return false;
  const isTyped = schema.type && given & ~named(schema.type);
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
    else if (key !== 'type' && (subjectOf(key) || ALL) & possible) plain[key] = value;
  }
  return [isTyped ? ofType(possible) : true, Object.keys(plain).length ? plain : true, ...nested].reduce(merge);
}

export function and(...schemas: Draft[]): Draft {
  const mask = schemas.reduce((all: number, schema) => all & typesOf(schema), ALL);
  const having = (keyword: string) => schemas.find((schema) => (schema as JsonSchema)[keyword]);
  // One schema states the type, and the others need only speak of values that have it.
  const anchor = having('$ref') ?? (having('type') || having('enum') ? ofType(mask) : (having('anyOf') ?? true));
  const all = schemas.reduce(
    (merged: Draft, schema) => (schema === anchor ? merged : merge(merged, within(schema, typesOf(anchor)))),
    mask > 0 && anchor,
  );
  if (!isObject(all)) return all;
  // An alternative that needs an item which `items` rules out is none.
  const { anyOf, ...rest } = all;
  const possible = listOf<JsonSchema>(anyOf).filter(
    ({ contains }) => mask !== ARRAY || !contains || typesOf(contains as Draft) & typesOf((all.items ?? true) as Draft),
  );
  return possible.length < listOf(anyOf).length ? merge(rest, or(...possible)) : all;
}

/** Two alternatives as one schema, where each keyword of either is blind to the values of the other. */
function join(a: JsonSchema, b: JsonSchema): Draft | undefined {
  const [ours, theirs] = [typesOf(a), typesOf(b)];
  if (same(a, b) || within(a, theirs) === true) return a;
  const isBlind = (schema: JsonSchema, to: number, except?: string) =>
    schema.type &&
    Object.keys(schema).every((key) => key === 'type' || key === except || !((subjectOf(key) || ALL) & to));
  const type = ofType(ours | theirs);
  if (same(b, ofType(NULL)) && a.enum && isBlind(a, NULL, 'enum'))
    return { ...a, ...(type as object), enum: [...new Set([...listOf(a.enum), null])] };
  if (ours & theirs || !isBlind(a, theirs) || !isBlind(b, ours)) return undefined;
  const { type: _, ...keywords } = { ...a, ...b } as JsonSchema;
  return merge(type, Object.keys(keywords).length ? keywords : true);
}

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

/** A schema that also passes every value of these types. */
export const except = (schema: Draft, mask: number): Draft => or(and(ofType(ALL & ~mask), schema), ofType(mask));

export function ifThen(test: Draft, then: Draft, otherwise: Draft = true): Draft {
  if (!isObject(test) || same(then, otherwise)) return test ? then : otherwise;
  return { if: test, ...(then !== true && { then }), ...(otherwise !== true && { else: otherwise }) };
}
