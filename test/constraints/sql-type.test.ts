import { fromTree, is, lint, parse, SqlType, schema, Type, toTree } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

const nines = (whole, places) => `${'9'.repeat(whole)}.${'9'.repeat(places)}`;

const UUID = '0b7e4c1a-52d3-4f6e-9a81-3c5d7e9f1b20';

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
  ['time', ['09:05', '23:59:59'], { timestamp: ['24:61', '9:30 PM', '09:30:00.5'] }],
  ['time(6)', ['09:30:00.123456'], { timestamp: ['09:30:00.1234567'] }],
  ['int NOT NULL AUTO_INCREMENT', [1, null, undefined], { integer: ['1'] }],
  ["char(2) NOT NULL DEFAULT 'a' COMMENT 'null'", ['ab', undefined], { 'not.null': [null], max: ['abc'] }],
  ['int DEFAULT NULL REFERENCES shop.teas (id) ON DELETE SET NULL', [1, null], { integer: [0.5] }],
  ['int CONSTRAINT id PRIMARY KEY', [1], { 'not.null': [null, undefined] }],
  ['datetime NOT NULL DEFAULT now() ON UPDATE now()', [new Date(0), undefined], { 'datetime.lt': [new Date(3e14)] }],
  ['uuid', [UUID], { uuid: ['tea'] }],
  ['blob', [new Uint8Array(65_535), 'tea'], { max: [new Uint8Array(65_536)], 'object.isInstanceOf': [[1]] }],
  ['varbinary(2)', [Buffer.from('ab'), 'é'], { 'string.bytes': ['éa'] }],
  ['bit(2)', [0, 3], { between: [4] }],
  ['year', [1901, 2155], { between: [24] }],
  ['serial', [1, 2n ** 64n - 1n, null], { between: [-1] }],
  ['varchar(2) CHARACTER SET utf8', ['茶'], { 'string.charset': ['🍵'] }],
  ['tinytext COLLATE latin1_swedish_ci', ['€'.repeat(255)], { 'string.charset': ['茶'] }],
  ['char(2) CHARSET ascii', ['ab'], { 'string.charset': ['é'] }],
  ["enum('s','it''s')", ['s', "it's"], { in: ['S', 0] }],
  ['json', ['{"a":1}', { a: 1 }, [], 1, false], { json: ['{a}'], or: [1n, () => {}] }],
];

const postgresColumns = [
  ['text COLLATE "C"', ['a'.repeat(70_000)], { 'not.string.contains': ['a\0'] }],
  ["character varying DEFAULT 'a'::character varying NOT NULL", ['tea', undefined], { 'not.null': [null] }],
  ['serial', [1, undefined], { 'not.null': [null], between: [2 ** 31] }],
  ['int GENERATED ALWAYS AS IDENTITY', [undefined], { 'not.null': [null] }],
  ['numeric', ['1'.repeat(40), 0.125], { numeric: ['tea'] }],
  ['real', [0, 1e-45], { 'not.between': [1e-46], between: [4e38] }],
  ['bytea', [new Uint8Array(70_000)], { 'object.isInstanceOf': ['tea'] }],
  ['timestamp', ['1900-01-01T00:00:00Z', new Date('2100-01-01')], { 'datetime.gte': ['0000-01-01T00:00:00Z'] }],
  ['time', ['09:30:00.123456', '9:30 PM'], { timestamp: ['13:30 PM'] }],
  ['inet', ['192.0.2.7', '2001:db8::/32'], { ip: ['tea'], 'ip.cidr': ['192.0.2.0/33'] }],
  ['smallint[]', [[], [1, null]], { array: [1], '0: between': [[32_768]] }],
  ['int[][]', [[[1], [null]]], { '0: array': [[null]] }],
];

const rows = [...columns.map((row) => ['mysql', ...row]), ...postgresColumns.map((row) => ['postgres', ...row])];

test.each(rows)('%s: %s', (dialect, column, fitting, refused) => {
  const constraint = SqlType(column, { dialect });
  for (const value of fitting) expect([value, faultsOf(constraint, value)]).toEqual([value, []]);
  for (const [code, values] of Object.entries(refused)) {
    for (const value of values) expect([value, faultsOf(constraint, value)]).toEqual([value, [code]]);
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

test.each(['char(1)', 'char(1) not null', "char(1) not null default 'a'"])('%s takes options', (column) => {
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

test.each(['int not null default 0', 'varchar(2) charset utf8', 'time(3)', 'blob', 'uuid not null'])(
  '%s has no lint findings, and opens from a stored tree',
  (column) => {
    const row = schema({ item: SqlType(column) });
    const stored = fromTree(JSON.parse(JSON.stringify(toTree(row))));
    expect(lint(row)).toEqual([]);
    for (const item of [undefined, null, 1, 'ab', '🍵', '09:30:00.123', UUID, []]) {
      expect(faultsOf(stored, { item })).toEqual(faultsOf(row, { item }));
    }
  },
);

test('an unknown dialect is a mistake', () => {
  expect(() => schema(SqlType('int', { dialect: 'oracle' })).isValid(1)).toThrow('dialect');
});
