import { readFileSync } from 'node:fs';
import { fromTree } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf } from '../support/faults.js';

// The fixtures must never be edited: see fixtures/README.md.
const open = (name, options?) =>
  fromTree(readFileSync(new URL(`fixtures/${name}.json`, import.meta.url), 'utf8'), options);

test('version 1: logic', () => {
  const read = open('v1-logic');
  const good = { either: 'ab', odd: 4, hopeful: 1, strict: 'a', one: 1, none: 1, not: 2, tested: 3 };
  const bad = { either: 'a', odd: 'ab', hopeful: 0.5, strict: 1, one: 7, none: true, not: 1, tested: 'a' };
  expect(faultsOf(read, good)).toEqual([]);
  expect(faultsOf(read, { ...good, odd: 'abc' })).toEqual(['odd: xor']);
  expect(faultsOf(read, bad)).toEqual([
    'either: or',
    'hopeful: integer',
    'hopeful: min',
    'strict: string',
    'one: one',
    'none: not.boolean',
    'not: not.in',
    'tested: email',
    'conditional: required',
  ]);
});

test('version 1: structure, options and texts', () => {
  const read = open('v1-structure');
  const good = {
    name: 'Ida',
    phone: '1',
    mail: ' ',
    note: null,
    rows: [{ size: 2 }],
    ids: [3],
    tags: [{ text: 'main' }],
    counts: { a: 1 },
    code: 'abcd',
  };
  const bad = {
    mail: null,
    fax: '1',
    rows: [{ size: 'x' }],
    ids: ['x'],
    tags: [{ text: 1 }],
    counts: { 1: 'a' },
    model: {},
    code: 'a',
  };
  expect(read.parse({ ...good, rows: [{ size: '2' }], ids: ['3'] })).toMatchObject({ rows: [{ size: 2 }], ids: [3] });
  expect(faultsOf(read, good)).toEqual([]);
  expect(read.validate(good, { groups: 'review' }).messages()).toEqual({ 'late.why': ['Say why'] });
  expect(faultsOf(read, bad)).toEqual([
    'name: mandatory',
    'phone: mandatory',
    'mail: email',
    'fax: forbidden',
    'note: string',
    'rows.0.size: type',
    'ids.0: type',
    'tags.0.text: string',
    'tags: some',
    'counts.1: alpha',
    'counts.1: integer',
    'model: valid',
    'code: own',
  ]);
  expect(read.validate(bad).messages()).toMatchObject({
    name: [expect.stringContaining('Full name')],
    phone: ['Give a phone or a mail'],
    'rows.0.size': ['Row size is no number'],
    code: ['Too short'],
  });
});

test('version 1: arguments', () => {
  const read = open('v1-arguments', {
    allow: ['max', 'between', 'gt', 'matches', 'if', 'in', 'array.subset', 'equals'],
  });
  const time = Date.UTC(2030, 0, 2, 3, 4, 5);
  const good = {
    big: 2n ** 64n,
    open: 1e300,
    after: new Date(time + 1),
    word: 'AB c',
    later: 2e300,
    set: ['a'],
    map: { k: 1 },
    record: { date: 'text' },
  };
  const bad = {
    big: 2n ** 64n + 1n,
    open: 0,
    after: new Date(time),
    word: 'abc',
    later: 0,
    gone: null,
    set: ['b'],
    map: { k: 2 },
    record: { date: 1 },
  };
  expect(faultsOf(read, good)).toEqual([]);
  expect(faultsOf(read, bad)).toEqual([
    'big: max',
    'open: between',
    'after: gt',
    'word: matches',
    'later: gt',
    'fine: if',
    'gone: in',
    'set: array.subset',
    'map: array.subset',
    'record: array.subset',
  ]);
});
