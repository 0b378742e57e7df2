// The files in fixtures/ stand for text that users have stored. Never edit them: a later format gets files of its own.
import { readFileSync } from 'node:fs';
import { deserialize, serialize } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { make } from '../support/faults.js';
import { Author, Book, url } from './models.js';

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8');

test('version 1: every kind of value', () => {
  const value = deserialize(fixture('v1-values'));
  expect(value).toStrictEqual({
    primitives: ['é\n', 1.5, true, null, undefined, Number.NaN, Infinity, -Infinity, -0, -(2n ** 64n)],
    sparse: Object.assign(Array(4), { 2: 'c' }),
    set: new Set([1, '1']),
    map: new Map<unknown, number>([
      ['key', 1],
      [new Set([1, '1']), 2],
    ]),
    dates: [new Date(Date.UTC(2024, 1, 29, 12, 30, 0, 250)), new Date(Number.NaN)],
    pattern: /^a\/b$/iu,
    bytes: Uint8Array.of(0, 1, 254, 255),
    bare: Object.assign(Object.create(null), { ['__proto__']: 'data' }),
  });
  expect(value.map.get(value.set)).toBe(2);
  expect(JSON.parse(serialize(value))).toEqual(JSON.parse(fixture('v1-values')));
});

test('version 1: classes, types, cycles and defaults', () => {
  const author = deserialize(fixture('v1-library'), { classes: [Author, { name: 'book', class: Book }], types: [url] });
  const site = new URL('https://example.com/ida');
  const expected = make(Author, { name: 'Ida', site });
  expected.books = [make(Book, { title: 'Tides', author: expected, site }), make(Book, { author: expected })];
  expect(author).toStrictEqual(expected);
  expect(author.books[1].author).toBe(author);
  expect(author.books[0].site).toBe(author.site);
});
