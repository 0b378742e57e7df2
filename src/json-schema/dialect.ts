import { isObject } from '../core/values.js';
import type { JsonSchema } from '../tree/rule.js';
import { type Draft, listOf, not, only, or } from './algebra.js';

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
  const types = listOf<string>(own.type).filter((type) => type !== 'null');
  const nullable = listOf(own.type).length > types.length;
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
  delete own.type;
  if (types.length > 1)
    add({ anyOf: types.map((type, index) => ({ type: nullable && !index ? [type, 'null'] : type })) });
  // `nullable` counts only beside a type, so even `null` alone needs one.
  else if (schema.type)
    return {
      type: types[0] ?? 'string',
      ...(nullable && { nullable }),
      ...(types[0] === 'array' && { items: true }),
      ...own,
      ...(!types.length && { enum: [null] }),
    };
  return own;
}

/** Draft 7 lists the positions of a tuple under `items`. */
function forDraft7({ prefixItems, ...schema }: JsonSchema): Keywords {
  if (prefixItems === undefined) return schema;
  const { items, ...rest } = schema;
  return { ...rest, items: prefixItems, ...(items !== undefined && { additionalItems: items }) };
}

/** Rewrites a schema in the dialect of a target. */
export function inDialect(draft: Draft, target: string, link: Link): Keywords {
  if (!isObject(draft)) return draft ? {} : { not: {} };
  const write = (inner: Draft) => inDialect(inner, target, link);
  const { $ref, ...own } =
    target === 'openapi-3.0' ? forOpenApi(draft) : target === 'draft-07' ? forDraft7(draft) : draft;
  const written = Object.fromEntries(
    Object.entries(own).map(([key, value]) => {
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
  if (!$ref) return written;
  const linked = link($ref as string);
  // Before 2020-12, the siblings of a `$ref` are ignored.
  if (target === 'draft-2020-12' || !Object.keys(written).length) return { ...linked, ...written };
  return { ...written, allOf: [linked, ...listOf(written.allOf)] };
}
