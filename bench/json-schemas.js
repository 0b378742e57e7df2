// The models as JSON Schema, which Ajv and TypeBox both compile.
import { keysOf, SKU, STATUSES, ZIP } from './data.js';

const object = (properties) => ({ type: 'object', properties, required: Object.keys(properties) });
const text = (minLength, maxLength) => ({ type: 'string', minLength, maxLength });
const [number, string, boolean] = ['number', 'string', 'boolean'].map((type) => ({ type }));

export const small = object({
  id: number,
  score: number,
  name: string,
  active: boolean,
  nested: object({ label: string, count: number, flag: boolean }),
});

const line = object({
  sku: { ...string, pattern: SKU.source },
  title: text(1, 100),
  quantity: { type: 'integer', minimum: 1, maximum: 999 },
  price: { ...number, minimum: 0 },
});

export const order = object({
  id: { ...string, format: 'uuid' },
  email: { ...string, format: 'email' },
  status: { enum: STATUSES },
  name: text(2, 80),
  address: object({ street: text(1, 100), city: text(1, 60), zip: { ...string, pattern: ZIP.source } }),
  lines: { type: 'array', items: line, minItems: 1, maxItems: 100 },
});

export const items = { type: 'array', items: { type: 'integer' } };

export function schemaOf(n) {
  const [a, b, c, d] = keysOf(n);
  return object({ [a]: text(1, 50), [b]: { type: 'integer', minimum: 0 }, [c]: boolean, [d]: { enum: STATUSES } });
}
