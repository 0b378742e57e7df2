import { DefinitionError, Mandatory, Nullable, Optional, Shape, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf } from '../support/faults.js';

test.each([
  [{ a: 'string' }, { a: '', other: 1 }, []],
  [{ a: 'string', b: 'string' }, {}, ['a: string', 'b: string']],
  [{ a: 'string' }, undefined, ['shape']],
  [{ a: 'string' }, null, ['shape']],
  [{ length: 'number' }, 'text', ['shape']],
  [{ a: 'string' }, new Map([['a', 1]]), ['a: string']],
  [
    { 0: 'string', 1: 'string' },
    new Map([
      [0, ''],
      ['1', ''],
    ]),
    [],
  ],
  [{ 0: 'string', 1: 'number' }, ['', ''], ['1: number']],
  [{ a: 'string' }, Object.assign(Object.create(null), { a: '' }), []],
  [{ constructor: 'defined', toString: 'defined' }, { toString: 1 }, ['constructor: defined']],
  [{ a: Shape({ b: 'string' }) }, {}, ['a: shape']],
  [{ 'a.b': 'string' }, { a: { b: 1 } }, ['a.b: string']],
  [{ 'a.b': 'string' }, {}, ['a.b: string']],
  [{ 'a.b': 'string', 'a.c': 'string' }, { a: 5 }, ['a: shape']],
  [{ a: 'object', 'a.b': 'string' }, { a: 5 }, ['a: object']],
  [{ 'a\\.b': 'string' }, { 'a.b': '', a: { b: 1 } }, []],
  [{ '\\*': 'string' }, { '*': '', other: 1 }, []],
  [{ '*': 'string' }, { a: 1, b: '' }, ['a: string']],
  [{ 'users.*.name': 'string' }, { users: [{ name: '' }, {}, null] }, ['users.1.name: string', 'users.2.name: string']],
  [{ 'users.*.name': 'string' }, {}, []],
  [{ 'users.*.name': 'string' }, { users: null }, []],
  [{ 'users.*': 'string' }, { users: 'ana' }, ['users: collection']],
  [{ 'users.*': 'string' }, { users: new Set(['', 1]) }, ['users.1: string']],
  [{ 'users.*': 'string' }, { users: new Map([['ana', 1]]) }, ['users.ana: string']],
  [{ '*.*': 'string' }, [[''], ['', 1]], ['1.1: string']],
  [{ note: [Optional(), 'string'] }, {}, []],
  [{ note: [Optional(), 'string'] }, { note: 1 }, ['note: string']],
  [{ note: [Mandatory(), 'email'] }, { note: ' ' }, ['note: mandatory']],
])('%o on %o', (keys, value, expected) => {
  expect(faultsOf(Shape(keys), value)).toEqual(expected);
});

test.each([
  ['Optional()', undefined, Optional(), []],
  ['Optional()', null, Optional(), []],
  ['Optional()', '', Optional(), ['a: shape']],
  ['Optional({ blank: true })', ' ', Optional({ blank: true }), []],
  ['Optional({ null: false })', null, Optional({ null: false }), ['a.b: string']],
  ['Nullable()', null, Nullable(), []],
  ['Nullable()', undefined, Nullable(), ['a.b: string']],
  ['Mandatory()', undefined, Mandatory(), ['a: mandatory']],
  ['Mandatory("IF other")', undefined, Mandatory('IF other'), []],
])('the keys below a key with %s that is %o', (_, a, presence, expected) => {
  expect(faultsOf(Shape({ a: presence, 'a.b': 'string' }), { a })).toEqual(expected);
});

test('an index is a number in the path, and a literal dot stays in its key', () => {
  const { issues } = schema({ 'list.0': 'string', 'a\\.b': 'string' }).validate({ list: [1] });
  expect(issues.map(({ path }) => path)).toEqual([['list', 0], ['a.b']]);
});

test('partial skips keys that are undefined', () => {
  expect(faultsOf(Shape({ a: 'string', b: 'string', 'c.d': 'string' }), { b: null }, { partial: true })).toEqual([
    'b: string',
  ]);
});

test.each([
  [Shape({ a: 'string' }), { a: '', b: 1, c: undefined }, ['b: unknown']],
  [Shape({ 'a.b': 'string' }), { a: { b: '', c: 1 } }, ['a.c: unknown']],
  [
    Shape({ a: 'string' }),
    new Map([
      ['a', ''],
      ['b', ''],
    ]),
    ['b: unknown'],
  ],
  [Shape({ 0: 'string' }), ['', ''], []],
  [Shape({ '*': 'string' }), { a: '' }, []],
  [[Shape({ a: 'string' }), Shape({ b: 'string' })], { a: '', b: '', c: '' }, ['c: unknown']],
])('unknown keys are rejected on request, case %#', (constraint, value, expected) => {
  expect(faultsOf(constraint, value, { unknown: 'reject' })).toEqual(expected);
});

test('Shape takes an object', () => {
  expect(() => Shape(['string'])).toThrow(DefinitionError);
});
