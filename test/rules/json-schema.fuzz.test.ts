import Ajv from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { Rule } from 'rulebound';
import { expect, test } from 'vitest';
import { allCases, isJson, validatorFor } from './all-cases.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const ajv = addFormats(new Ajv({ strict: false, validateSchema: false }));

const JSON_TYPES = {
  ...Object.fromEntries(['string', 'number', 'integer', 'boolean', 'null', 'array'].map((type) => [type, [type]])),
  object: ['object', 'array'],
  collection: ['array'],
  record: ['object'],
};

/** The rule's own schema, with the type that its kinds add. */
function schemaOf({ rule: { definition }, args = [] }) {
  const own = definition.jsonSchema?.(...(definition.normalize?.(args) ?? args));
  const kinds = definition.accepts ?? definition.fits;
  return own && kinds ? { type: [kinds].flat().flatMap((kind) => JSON_TYPES[kind] ?? []), allOf: [own] } : own;
}

/** Ajv misjudges these by rounding: it finds no quotient from 1e21 on whole, and reads 59.999999999999999 s as 60. */
const isBeyondAjv = (schema, value) =>
  (Math.abs(typeof value === 'number' && value) >= 1e21 && JSON.stringify(schema).includes('multipleOf')) ||
  (typeof value === 'string' && /:\d\d\.9{14}/.test(value));

const known = allCases.flatMap(({ valid, invalid }) => [...valid, ...invalid]).filter(isJson);
const anything = fc.sample(
  fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer({ min: -9, max: 9 }), fc.string({ unit: 'binary', maxLength: 5 })),
  { seed: 3, numRuns },
);

/** The case's own strings, each with one small edit. */
function nearMisses({ valid }) {
  const texts = valid.filter((value) => typeof value === 'string');
  if (texts.length === 0) return [];
  const piece = fc.constantFrom('', ...'019afzAFZT-+_.:/@=% \n\u00a0\u0085\u212aé🍵\ud800');
  return fc
    .sample(fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.nat(1), piece), { seed: 3, numRuns })
    .map(([text, place, cut, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    });
}

test.each(allCases.filter(schemaOf).map((entry) => [entry.rule.definition.name, entry]))(
  'the JSON Schema of %s is never stricter than the rule, nor looser if it is exact',
  (name, entry) => {
    const schema = schemaOf(entry);
    const satisfies = ajv.compile(schema);
    const judge = validatorFor(entry).schema(Rule(name, entry.args ?? []));
    const differs = (value) =>
      judge.isValid(value) ? !satisfies(value) : entry.rule.definition.exact && satisfies(value);
    const values = [...known, ...anything, ...nearMisses(entry)];
    expect(values.filter((value) => differs(value) && !isBeyondAjv(schema, value))).toEqual([]);
  },
);
