import { parse as parseCsv } from 'csv-parse/sync';
import fc from 'fast-check';
import {
  Callback,
  Compound,
  configure,
  DefinitionError,
  Each,
  Entries,
  is,
  Mandatory,
  Model,
  Not,
  Nullable,
  Optional,
  Rule,
  ref,
  Shape,
  Transform,
  Type,
  Valid,
  When,
} from 'rulebound';
import { fromRow, fromRowAsync, SerializationError, toRow } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';
import { Card, Cash, Line, Order, Place } from './models.js';

/** A model whose one member `x` has these constraints. */
function modelWith(...constraints) {
  class One {
    @Rule(constraints) x;
  }
  return One;
}

class Note {
  @Optional() @is.string() text;
}

/** Writes rows as one CSV table with the columns of all, and reads it with a CSV parser. */
function throughCsv(rows) {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells) => cells.map((cell) => `"${String(cell ?? '').replaceAll('"', '""')}"`).join(',');
  return parseCsv([columns, ...rows.map((row) => columns.map((column) => row[column]))].map(line).join('\r\n'), {
    columns: true,
  });
}

describe('toRow', () => {
  test('names columns by their paths', () => {
    const order = make(Order, {
      lines: [make(Line, { sku: 'A', price: 2.5, sizes: [40, 41] })],
      stock: { 'a.b\\': 1 },
    });
    expect(toRow(order)).toEqual({
      id: '1',
      placed: '1970-01-01T00:00:00.000Z',
      paid: true,
      rating: null,
      tags: '[]',
      'home.city': 'Ulm',
      'lines.0.sku': 'A',
      'lines.0.price': 2.5,
      'lines.0.sizes.0': 40,
      'lines.0.sizes.1': 41,
      'stock.a\\.b\\\\': 1,
      'payment.kind': 'cash',
      'payment.counted': false,
    });
  });

  test.each([
    [[Each('string')], ['a', ''], { 'x.0': 'a', 'x.1': '', x: '[#2]' }],
    [[Optional()], { 0: 'a', b: '' }, { 'x.0': 'a', 'x.b': '', x: '{}' }],
    [[Entries('string', 'string')], { 7: 'a' }, { 'x.7': 'a' }],
    [[Valid(() => Note)], make(Note, { text: null }), { 'x.text': null }],
    [[Optional(), Valid(() => Note)], make(Note, { text: null }), { 'x.text': null, x: '{}' }],
    [[Nullable(), is.string()], '', { x: '' }],
    [[Type('json')], '{}', { x: '{}' }],
    [[Shape({ 'a.*.on': Type('datetime') })], { a: [{ on: new Date(0) }] }, { 'x.a.0.on': '1970-01-01T00:00:00.000Z' }],
    [[Compound([Valid(() => Card), 'null'], 'or')], new Card(), { 'x.kind': 'card', 'x.digits': 0 }],
    [[Transform((list) => new Set(list.map(BigInt)))], new Set([1n]), { 'x.0': '1' }],
  ])('writes what fromRow gives back: %#', (constraints, x, row) => {
    const One = modelWith(...constraints);
    expect(toRow(make(One, { x }))).toEqual(row);
    expect(fromRow(One, row).x).toStrictEqual(x);
  });

  test.each([
    [[is.datetime()], new Date(0), "@Type('datetime')"],
    [[is.bigint()], 1n, "@Type('bigint')"],
    [[Each('string')], new Set(), '@Transform'],
    [[Valid()], new Place(), 'Valid(() => Place)'],
    [[Valid(() => Place)], new (class Flat extends Place {})(), 'Valid(() => Flat)'],
    [[Optional()], '[]', 'a string rule'],
    [[Rule('string|null')], [], 'read as text'],
    [[Optional()], Infinity, '"filter"'],
  ])('refuses what it would not, and names the cure: %#', (constraints, x, cure) => {
    const error = thrown(() => toRow(make(modelWith(...constraints), { x })));
    expect(error).toBeInstanceOf(SerializationError);
    expect([error.path, error.message]).toEqual([['x'], expect.stringContaining(cure)]);
  });

  test('an undecorated field is written, and read back only if the model keeps unknown keys', () => {
    @Model({ unknown: 'keep' })
    class Open extends Place {}
    expect(toRow(make(Place, { seen: new Date(0) }))).toEqual({ city: 'Ulm', seen: '1970-01-01T00:00:00.000Z' });
    expect(fromRow(Place, { seen: 'x' })).toStrictEqual(new Place());
    expect(fromRow(Open, toRow(make(Open, { seen: [''] })))).toStrictEqual(make(Open, { seen: [''] }));
  });

  test('both calls need a model', () => {
    expect(() => toRow({ a: 1 })).toThrow(DefinitionError);
    expect(() => fromRow(undefined, {})).toThrow(DefinitionError);
    expect(() => fromRow(class Bare {}, { a: 1 })).toThrow(DefinitionError);
  });
});

describe('fromRow', () => {
  test.each([
    [[is.string()], '', ''],
    [[Optional(), Type('string')], '', ''],
    [[Optional(), is.string()], null, null],
    [[Optional({ null: false }), is.string()], null, undefined],
    [[Optional(), is.email()], '', undefined],
    [[Optional(), Rule('~empty')], '', undefined],
    [[Optional(), is.equals(ref('x'))], null, null],
    [[Optional(), Not(is.string())], '', undefined],
    [[Mandatory(() => false), is.email()], '', undefined],
    [[Nullable(), Type('int')], '', null],
    [[Nullable(), Valid(() => Place)], '', null],
    [[When(() => true, 'null', 'integer')], '', undefined],
    [[Type('int[]')], '', []],
    [[Each('string')], null, []],
    [[Optional(), Each('string')], '', undefined],
  ])('an empty cell is what the constraints allow: %#', (constraints, cell, expected) => {
    expect(fromRow(modelWith(...constraints), { x: cell }).x).toStrictEqual(expected);
  });

  test('empty cells keep defaults, and leave an optional model absent', () => {
    const row = { paid: '', id: null, 'work.city': null, 'work.floor': null, 'lines.0.sku': '', 'stock.a': '' };
    expect(fromRow(Order, row)).toStrictEqual(new Order());
  });

  test('takes the values of a database driver', () => {
    const order = fromRow(Order, { id: 5, placed: new Date(9), paid: 0, tags: ['a'] });
    expect(order).toStrictEqual(make(Order, { id: 5n, placed: new Date(9), paid: false, tags: ['a'] }));
  });

  test.each([
    [{ rating: 'many', 'lines.0.price': 'free' }, ['rating: type', 'lines.0.price: type']],
    [{ home: 'Ulm', 'home.city': 'Ulm' }, ['home: form']],
    [{ tags: '[]', 'tags.a': 'x' }, ['tags: form']],
    [{ 'stock.*': 1, 'stock.\\*': 2 }, ['stock.*: form']],
    [{ extra: 'x', blank: '' }, ['extra: unknown']],
    [null, ['valid']],
    [[], ['valid']],
  ])('a bad row has issues: %o', (row, expected) => {
    expect(codes(thrown(() => fromRow(Order, row, { unknown: 'reject' })))).toEqual(expected);
  });

  test('column names cannot reach a prototype', () => {
    const { x } = fromRow(modelWith(Optional()), { 'x.__proto__.admin': true, '__proto__.admin': true });
    expect([x.admin, {}.admin, Object.keys(x)]).toEqual([undefined, undefined, ['__proto__']]);
  });

  test("numbers are in machine form, unless the call's own locale says otherwise", () => {
    configure({ locale: 'de' });
    expect(fromRow(Line, { price: '1.234' }).price).toBe(1.234);
    expect(fromRow(Line, { price: '1.234,5' }, { locale: 'de' }).price).toBe(1234.5);
  });

  test('async constraints need fromRowAsync', async () => {
    const One = modelWith(Callback(async (x) => x === 'free'));
    expect((await fromRowAsync(One, { x: 'free' })).x).toBe('free');
    await expect(fromRowAsync(One, { x: '' })).rejects.toThrow('(callback)');
  });
});

describe('round trips', () => {
  const instance = (Class, fields) => fc.record(fields, { noNullPrototype: true }).map((given) => make(Class, given));
  const text = fc.oneof(fc.string(), fc.constantFrom('[]', '{}', '[#1]', 'a.b', '\\.', '0', '*', '"\r\n,', 'é'));
  const absent = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const place = instance(Place, { city: fc.stringMatching(/^[a-z]{1,5}$/), floor: absent(fc.integer()) });
  const price = fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0);
  const order = instance(Order, {
    id: fc.bigInt(),
    placed: fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
    paid: fc.boolean(),
    rating: fc.option(fc.integer()),
    email: absent(fc.constant('ida@example.com')),
    tags: fc
      .array(text.filter(Boolean), { maxLength: 3 })
      .chain((tags) => fc.constantFrom(tags, [...tags, ''], ['', ...tags])),
    home: place,
    work: absent(place),
    lines: fc.array(instance(Line, { sku: text, price, sizes: fc.array(fc.integer(), { maxLength: 3 }) }), {
      maxLength: 3,
    }),
    stock: fc.dictionary(text, fc.integer(), { maxKeys: 3, noNullPrototype: true }),
    payment: fc.oneof(instance(Card, { digits: fc.nat() }), instance(Cash, { counted: fc.boolean() })),
  });

  test('models come back from their rows, and from one CSV table of them all', () => {
    const property = fc.property(fc.array(order, { minLength: 1, maxLength: 3 }), (orders) => {
      const rows = orders.map((each) => toRow(each));
      for (const table of [rows, throughCsv(rows)]) {
        expect(table.map((row) => fromRow(Order, row, { unknown: 'reject' }))).toEqual(orders);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });

  test('JSON data that the model says nothing of comes back', () => {
    const One = modelWith(Optional());
    const property = fc.property(fc.jsonValue({ maxDepth: 3 }), (x) => {
      fc.pre(!/"(\[\]|\{\})"/.test(JSON.stringify(x)));
      expect(fromRow(One, toRow(make(One, { x }))).x).toEqual(x);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});
