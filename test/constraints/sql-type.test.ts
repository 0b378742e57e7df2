import { is, parse, SqlType, schema, Type } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

const nines = (whole, places) => `${'9'.repeat(whole)}.${'9'.repeat(places)}`;

const columns = [
  ['char(2)', ['', 'ab', '😀😀'], { max: ['abc'], string: [1, []] }],
  ['varchar(3) not null', ['', 'abc'], { 'not.null': [null, undefined], max: ['abcd'] }],
  ['tinytext', ['é'.repeat(127), null, undefined], { 'string.bytes': ['é'.repeat(128)] }],
  ['tinyint', [-128, 127], { between: [-129, 128], integer: [1.5, '1', true, Number.NaN] }],
  ['int unsigned', [0, 4_294_967_295], { between: [-1, 4_294_967_296] }],
  ['bigint', [5, -(2n ** 63n), 2n ** 63n - 1n], { between: [2n ** 63n, 2 ** 63], integer: [0.5, '5'] }],
  ['bigint unsigned', [2n ** 64n - 1n], { between: [-1n, 2n ** 64n] }],
  [
    'decimal(5,2)',
    [999.99, -999.99, '999.99', '-0.5', '+.5', '1e2', '007', 12n],
    { lt: [1000, '1e3'], gt: ['-1000'], decimalPlaces: [0.001, '1.005', 0.1 + 0.2], numeric: ['', '1,5', true] },
  ],
  ['decimal(4,2) unsigned', [0, '99.99'], { gte: [-0.01, '-0.01', '-1.5'] }],
  ['decimal(30,10)', [nines(20, 10), `-${nines(20, 10)}`], { lt: [`1${'0'.repeat(20)}.0`, 1e20] }],
  ['decimal(20,20)', [nines(0, 20), `-${nines(0, 20)}`], { lt: ['1.0'] }],
  ['float unsigned', [0, 1.5, 3e38], { between: [-1, 4e38], number: [Infinity, '1'] }],
  ['boolean', [true, false], { boolean: ['true'] }],
  ['date', ['2024-02-29', new Date(0)], { 'iso.date': ['2023-02-29'], datetime: [5, new Date(Number.NaN)] }],
  ['datetime', ['2050-01-01 10:00:00', new Date(0)], { datetime: ['soon'] }],
  [
    'timestamp',
    ['1970-01-01 00:00:01', '2038-01-19T03:14:07.9Z'],
    { 'datetime.gte': [new Date(0)], 'datetime.lt': ['2038-01-19 03:14:08'] },
  ],
  ['time', ['09:05', '23:59:59'], { timestamp: ['24:61'] }],
  ["enum('s','it''s')", ['s', "it's"], { in: ['S', 0] }],
  ['json', ['{"a":1}', { a: 1 }, [], 1, false], { json: ['{a}'], or: [1n, () => {}] }],
];

test.each(columns)('%s', (column, fitting, refused) => {
  for (const value of fitting) expect([value, faultsOf(SqlType(column), value)]).toEqual([value, []]);
  for (const [code, values] of Object.entries(refused)) {
    for (const value of values) expect([value, faultsOf(SqlType(column), value)]).toEqual([value, [code]]);
  }
});

test('converts nothing, and does not make the other constraints optional', () => {
  class Row {
    @SqlType('decimal(6,2)') price?: string;
    @Type('int') @SqlType('smallint') count = 0;
    @SqlType('varchar(9)') @is.required() name?: string;
  }
  expect({ ...parse(Row, { price: '1.50', count: '2', name: 'a' }) }).toEqual({ price: '1.50', count: 2, name: 'a' });
  expect(faults(make(Row))).toEqual(['name: required']);
});

test.each(['char(1)', 'char(1) not null'])('%s takes options', (column) => {
  const { issues } = schema(SqlType(column, { message: 'One letter', code: 'letter' })).validate('ab');
  expect(issues).toMatchObject([{ code: 'letter', message: 'One letter' }]);
});

test('a syntax error names the member and the column', () => {
  expect(() => {
    class Row {
      @SqlType('varchr(9)') name = '';
    }
    return Row;
  }).toThrow(/name, column 1: .*Did you mean "varchar"/);
});
