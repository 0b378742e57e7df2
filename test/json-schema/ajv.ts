import Ajv from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';

export const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0'] as const;

const OPENAPI_KEYWORDS = new Set(
  `title description default format multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength
  pattern maxItems minItems uniqueItems maxProperties minProperties required enum type nullable allOf oneOf anyOf not
  items properties additionalProperties $ref readOnly writeOnly`.split(/\s+/),
);

const mapValues = (record, map) => Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value)]));

/** Throws unless this is a Schema Object of OpenAPI 3.0. Ajv reads one but for its exclusive bounds, which are rewritten. */
function fromOpenApi({ ...schema }) {
  const demand = (holds, what) => {
    if (!holds) throw new Error(`Not OpenAPI 3.0, ${what}: ${JSON.stringify(schema)}`);
  };
  for (const key of Object.keys(schema)) demand(OPENAPI_KEYWORDS.has(key), key);
  demand(!Array.isArray(schema.type) && schema.type !== 'null', 'type');
  demand(schema.type !== 'array' || schema.items, 'items');
  demand(!schema.$ref || Object.keys(schema).length === 1, '$ref');
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (!(exclusive in schema)) continue;
    demand(schema[exclusive] === true, exclusive);
    schema[exclusive] = schema[bound];
  }
  for (const key of ['not', 'items', 'additionalProperties']) if (schema[key]) schema[key] = fromOpenApi(schema[key]);
  for (const key of ['allOf', 'anyOf', 'oneOf']) if (schema[key]) schema[key] = schema[key].map(fromOpenApi);
  if (schema.properties) schema.properties = mapValues(schema.properties, fromOpenApi);
  return schema;
}

const options = { strict: true, ownProperties: true, code: { optimize: false } };
const [modern, older] = [Ajv2020, Ajv].map((Class) => ({
  strict: addFormats(new Class(options)),
  lenient: addFormats(new Class({ ...options, strictTypes: false })),
}));

/** The one schema that lists several types: a shape at the root that has no required key. */
const isOpenShape = ({ type, properties }) => properties && (type === undefined || String(type) === 'object,array');

/** Ajv's test for a schema. It throws if the schema is not well formed. */
export function compile(schema, target = 'draft-2020-12') {
  const ajv = (target === 'draft-2020-12' ? modern : older)[isOpenShape(schema) ? 'lenient' : 'strict'];
  const sent = JSON.parse(JSON.stringify(schema));
  const read = target === 'openapi-3.0' ? fromOpenApi(sent) : sent;
  const test = ajv.compile(read);
  ajv.removeSchema(read);
  return test;
}
