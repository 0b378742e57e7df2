import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { ValidationError } from 'rulebound';
import { deserialize, fromRow, SerializationError, serialize } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { Author, Book, Order, url } from './models.js';

const settings = { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const options = { classes: [Author, { name: 'book', class: Book }], types: [url] };
const texts = ['values', 'library'].map((name) =>
  readFileSync(new URL(`fixtures/v1-${name}.json`, import.meta.url), 'utf8'),
);

/** The result of a call, or nothing if it throws an error of ours. */
function outcome(call) {
  try {
    return { value: call() };
  } catch (error) {
    if (error instanceof SerializationError || error instanceof ValidationError) return undefined;
    throw error;
  }
}

const words = [
  '__proto__',
  'constructor',
  'length',
  'book',
  'Author',
  'url',
  'class',
  'type',
  'sparse',
  'map',
  'set',
  'bare',
  'date',
];
const token = fc.oneof(
  fc.constantFrom(...words).map((word) => `"${word}"`),
  fc.integer({ min: -1, max: 14 }).map(String),
  fc.constantFrom('', 'null', '[0]', '{}', '1e999', '4294967295'),
  fc.json({ maxDepth: 1 }),
);

test('mutated text gives our own error, or a value that can be stored again', () => {
  const edits = fc.array(fc.tuple(fc.nat(), token), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...texts), edits, (text, changes) => {
    const parts = text.split(/("(?:[^"\\]|\\.)*"|\d+)/);
    for (const [at, replacement] of changes) parts[2 * (at % (parts.length >> 1)) + 1] = replacement;
    const read = outcome(() => deserialize(parts.join(''), options));
    if (read) expect(serialize(read.value, options)).toContain('rulebound/graph');
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
  fc.assert(property, settings);
});

test('text that is cut short is refused', () => {
  const property = fc.property(fc.constantFrom(...texts), fc.nat(), (text, at) => {
    expect(() => deserialize(text.slice(0, at % text.trimEnd().length), options)).toThrow(SerializationError);
  });
  fc.assert(property, settings);
});

test('any row gives an instance or our own error', () => {
  const key = fc.constantFrom(
    ...Object.keys(new Order()),
    'work',
    '__proto__',
    'kind',
    'sizes',
    '0',
    '1',
    '9'.repeat(20),
    '',
    '\\',
    '*',
  );
  const column = fc.array(key, { minLength: 1, maxLength: 4 }).map((keys) => keys.join('.'));
  const cell = fc.oneof(fc.constantFrom('', null, '[]', '{}', '[#2]', '1', 'card'), fc.anything({ maxDepth: 1 }));
  const property = fc.property(fc.dictionary(column, cell, { maxKeys: 4 }), (row) => {
    const read = outcome(() => fromRow(Order, row));
    if (read) expect(read.value).toBeInstanceOf(Order);
    expect(Object.keys(Object.prototype)).toEqual([]);
  });
  fc.assert(property, settings);
});
