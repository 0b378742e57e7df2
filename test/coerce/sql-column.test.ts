import { expect, test } from 'vitest';
import { parseColumn } from '../../src/coerce/sql-column.js';
import { DefinitionError } from '../../src/core/errors.js';

test.each([
  ['char', { type: 'char', length: 1 }],
  [' VARCHAR ( 40 ) NOT  NULL ', { type: 'varchar', length: 40, nullable: false }],
  ['character  varying(8) null', { type: 'varchar', length: 8 }],
  ['tinytext', { type: 'text', bytes: 255 }],
  ['text', { type: 'text', bytes: 65_535 }],
  ['mediumtext', { type: 'text', bytes: 16_777_215 }],
  ['longtext', { type: 'text', bytes: 4_294_967_295 }],
  ['tinyint(1)', { type: 'integer', min: -128n, max: 127n }],
  ['smallint unsigned zerofill', { type: 'integer', min: 0n, max: 65_535n }],
  ['mediumint signed', { type: 'integer', min: -8_388_608n, max: 8_388_607n }],
  ['integer', { type: 'integer', min: -2_147_483_648n, max: 2_147_483_647n }],
  ['bigint unsigned', { type: 'integer', min: 0n, max: 18_446_744_073_709_551_615n }],
  [
    'decimal(5,2) unsigned not null',
    { type: 'decimal', precision: 5, scale: 2, min: '0', max: '999.99', nullable: false },
  ],
  ['numeric(2, 2)', { type: 'decimal', precision: 2, scale: 2, min: '-0.99', max: '0.99' }],
  ['decimal', { type: 'decimal', precision: 10, scale: 0, min: '-9999999999', max: '9999999999' }],
  ['float unsigned', { type: 'float', min: 0, max: (2 - 2 ** -23) * 2 ** 127 }],
  ['float(5,2)', { type: 'float', min: -999.99, max: 999.99 }],
  ...['float(25)', 'double precision', 'real'].map((text) => [
    text,
    { type: 'float', min: -Number.MAX_VALUE, max: Number.MAX_VALUE },
  ]),
  ['bool', { type: 'boolean' }],
  ['date', { type: 'date' }],
  ['datetime(6)', { type: 'datetime' }],
  ['timestamp', { type: 'timestamp' }],
  ['timestamp(3) with time zone', { type: 'datetime' }],
  ['time without time zone', { type: 'time' }],
  ['jsonb', { type: 'json' }],
  [
    String.raw`ENUM('A', 'it''s' ,'b\'c\n', "d,)", '', ' e')`,
    { type: 'enum', values: ['A', "it's", "b'c\n", 'd,)', '', ' e'] },
  ],
])('%s', (text, expected) => {
  expect(parseColumn(text)).toEqual({ nullable: true, ...expected });
});

test.each([
  ['', 1, 'Expected a column type'],
  [' varchr(3)', 2, 'Did you mean "varchar"?'],
  ['constructor', 1, 'is no column type'],
  ['varchar', 8, 'Give a length'],
  ['varchar(x)', 9, 'Expected a number'],
  ['varchar(3,4)', 10, 'Expected ")"'],
  ['varchar(3) unsigned', 12, 'cannot follow'],
  ['date(3)', 5, 'cannot follow'],
  ['int null not null', 10, 'contradicts'],
  ['int signed unsigned', 12, 'contradicts'],
  ['decimal(2,3)', 8, 'precision'],
  ['decimal(0)', 8, 'precision'],
  ['decimal(999999999)', 8, 'precision'],
  ['float(54)', 6, '53 bits'],
  ['int default', 12, 'Expected a value'],
  ['int default (1', 13, 'not closed'],
  ['int check (a > 0)', 5, 'Write it as a rule'],
  ['bytea', 1, 'needs the dialect "postgres"'],
  ['text character set koi8r', 20, 'not supported'],
  ['bit(65)', 4, '64 bits'],
  ['varbinary', 10, 'Give a length'],
  ['enum', 5, 'Give the values'],
  ['enum(a)', 6, 'in quotes'],
  ["enum('a)", 6, 'not closed'],
  [undefined, undefined, 'is a string'],
])('%j is a mistake at column %s', (source, column, reason) => {
  expect(() => parseColumn(source)).toThrow(DefinitionError);
  expect(() => parseColumn(source)).toThrow(
    expect.objectContaining({ source, column, reason: expect.stringContaining(reason) }),
  );
});

test.each([
  ['tinyint', 'needs the dialect "mysql"'],
  ['int unsigned', 'cannot follow'],
  ['int auto_increment', 'cannot follow'],
])('%j is a mistake in PostgreSQL', (source, reason) => {
  expect(() => parseColumn(source, 'postgres')).toThrow(reason);
});
