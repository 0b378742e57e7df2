import { isObject } from '../core/values.js';
import type { JsonSchema } from '../tree/rule.js';
import { type Draft, listOf, maskOf, not, ofType, only, or, same } from './algebra.js';
import type { Enclosing } from './explicit.js';
import { KEY, NOTHING_KNOWN, withExplicitLength, withExplicitProperties, withExplicitType } from './explicit.js';

/** Returns the schema for a model: a `$ref`, or its inline definition. */
export type Link = (name: string) => JsonSchema;

type Keywords = Record<string, unknown>;

// The keywords that hold one schema, a list of them, or a table of them.
const SCHEMAS = /* @__PURE__ */ new Set([
  'not',
  'if',
  'then',
  'else',
  'items',
  'additionalItems',
  'contains',
  'propertyNames',
]);
const SCHEMA_LISTS = /* @__PURE__ */ new Set(['allOf', 'oneOf', 'prefixItems', 'items']);
const SCHEMA_TABLES = /* @__PURE__ */ new Set(['properties', 'patternProperties', 'dependentSchemas']);

/** The keywords whose schemas apply to the value itself, and not to a part of it. */
const SAME_VALUE = /* @__PURE__ */ new Set([
  'allOf',
  'anyOf',
  'oneOf',
  'not',
  'if',
  'then',
  'else',
  'dependentSchemas',
]);

/** OpenAPI 3.0 lacks the keywords with these prefixes, such as `$comment` and `contentEncoding`, except `$ref`. */
const NON_OPENAPI_PREFIXES = ['$', 'content', 'examples'];

const isDroppedForOpenApi = (keyword: string): boolean =>
  keyword !== '$ref' && NON_OPENAPI_PREFIXES.some((prefix) => keyword.startsWith(prefix));

const mapValues = (record: unknown, map: (value: Draft) => unknown) =>
  Object.fromEntries(Object.entries(record as Record<string, Draft>).map(([key, value]) => [key, map(value)]));

/** Rewrites the top level of a schema in the keywords of OpenAPI 3.0. */
function forOpenApi(schema: JsonSchema): Keywords {
  const {
    if: test,
    then = true,
    else: otherwise = true,
    contains,
    const: constant,
    ...rest
  } = schema as Record<string, Draft>;
  const own: Keywords = Object.fromEntries(Object.entries(rest).filter(([key]) => !isDroppedForOpenApi(key)));
  const add = (extra: Draft) => {
    const fits = ['anyOf', 'not', 'enum'].some((key) => only(extra, key) && !(key in own));
    if (extra !== true) Object.assign(own, fits ? extra : { allOf: [...listOf(own.allOf), extra] });
  };
  if (constant !== undefined) add({ enum: [constant] });
  if (test !== undefined) add(or(not(test), then));
  if (test !== undefined) add(or(test, otherwise));
  if (contains !== undefined) add({ not: { type: 'array', items: not(contains) } });
  for (const [bound, exclusive, sign] of [
    ['minimum', 'exclusiveMinimum', 1],
    ['maximum', 'exclusiveMaximum', -1],
  ] as const) {
    const limit = own[exclusive];
    if (typeof limit !== 'number') continue;
    if (sign * (own[bound] as number) > sign * limit) delete own[exclusive];
    else Object.assign(own, { [bound]: limit, [exclusive]: true });
  }
  return own;
}

/** OpenAPI 3.0 has no type `null`, and `nullable` counts only beside a type. So even `null` alone needs one. */
function withNullable(schema: JsonSchema, outer: Enclosing): JsonSchema {
  if (!schema.type) return schema;
  const { type: given, ...own } = schema;
  const isNonNull = (name: string) => name !== 'null';
  const named = listOf<string>(given).find(isNonNull);
  const allowed = outer.isStated ? listOf<string>((ofType(outer.types) as JsonSchema).type).find(isNonNull) : undefined;
  const type = named ?? allowed ?? 'string';
  const names = listOf<string>(given).filter(isNonNull);
  if (names.length > 1) return { ...own, allOf: [...listOf(own.allOf), { type: given }] };
  return {
    type,
    ...(listOf<string>(given).includes('null') && { nullable: true }),
    ...(type === 'array' && { items: true }),
    ...own,
    ...(!named && { enum: [null] }),
  };
}

/** Draft 7 lists the positions of a tuple under `items`. */
function forDraft7({ prefixItems, ...schema }: JsonSchema): Keywords {
  if (prefixItems === undefined) return schema;
  const { items, ...rest } = schema;
  return { ...rest, items: prefixItems, ...(items !== undefined && { additionalItems: items }) };
}

/** Rewrites a schema in the dialect of a target. */
export function inDialect(draft: Draft, target: string, link: Link, outer: Enclosing = NOTHING_KNOWN): Keywords {
  if (!isObject(draft)) return draft ? {} : { not: {} };
  const isOpenApi = target === 'openapi-3.0';
  const [typed, enclosing] = withExplicitType(isOpenApi ? forOpenApi(draft) : draft, outer);
  if (!isObject(typed)) return inDialect(typed, target, link);
  const explicit = withExplicitLength(withExplicitProperties(typed));
  const { $ref, ...own } = isOpenApi
    ? withNullable(explicit, outer)
    : target === 'draft-07'
      ? forDraft7(explicit)
      : explicit;
  // `withNullable` may have added a type.
  const inner = {
    types: enclosing.types | (own.type ? maskOf(own.type) : 0),
    isStated: enclosing.isStated && (!explicit.type || !!own.type),
  };
  const written = Object.fromEntries(
    Object.entries(own).map(([key, value]) => {
      const write = (schema: Draft) =>
        inDialect(schema, target, link, SAME_VALUE.has(key) ? inner : key === 'propertyNames' ? KEY : NOTHING_KNOWN);
      if (SCHEMA_TABLES.has(key)) return [key, mapValues(value, write)];
      if (key === 'anyOf')
        return [
          key,
          listOf(value)
            .map(write)
            .flatMap((each) => (only(each, key) ? each[key] : each)),
        ];
      if (SCHEMA_LISTS.has(key) && Array.isArray(value)) return [key, listOf(value).map(write)];
      if (key === 'enum' && target !== 'openapi-3.0' && listOf(value).length === 1) return ['const', listOf(value)[0]];
      const isSchema = SCHEMAS.has(key) || (key === 'additionalProperties' && value);
      return [key, isSchema ? write(value as Draft) : structuredClone(value)];
    }),
  );
  // What is ruled out may be impossible for the type anyway.
  if (same(written.not, { not: {} })) delete written.not;
  if (!$ref) return written;
  const linked = link($ref as string);
  // Before 2020-12, the siblings of a `$ref` are ignored.
  if (target === 'draft-2020-12' || !Object.keys(written).length) return { ...linked, ...written };
  return { ...written, allOf: [linked, ...listOf(written.allOf)] };
}
