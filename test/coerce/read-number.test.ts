import { expect, test } from 'vitest';
import { outcome } from './outcome.js';

test.each([
  [undefined, '-12.5', -12.5],
  [undefined, '+.5', 0.5],
  [undefined, '1.234', 1.234],
  [undefined, '1.5E-3', 0.0015],
  [undefined, '-0', 0],
  [undefined, '\ufeff \u200e−１２．５\u3000', -12.5],
  [undefined, '٤٢', 42],
  [undefined, '𝟜𝟚', 42],
  [undefined, '1\u00a0234\u202f567.5', 1_234_567.5],
  [undefined, '1e23', 1e23],
  [undefined, '18446744073709551616', 2 ** 64],
  [undefined, '9007199254740993', '!unsafe'],
  [undefined, '1e400', '!unsafe'],
  [undefined, '1e-400', '!unsafe'],
  [undefined, '1 234', '!grouping'],
  [undefined, '1,5', '!ambiguousNumber'],
  [undefined, '1,234', '!ambiguousNumber'],
  [undefined, '1,234.5', '!grouping'],
  [undefined, '1.2.3', '!grouping'],
  [undefined, '1'.repeat(3000), '!tooLong'],
  ...['10²', '½', '0x10', '1_000', 'Infinity', '-', '.', '1.', '--1', '- 1x', '5%', '€5'].map((text) => [
    undefined,
    text,
    '!float',
  ]),
  ['de', '1.234,56', 1234.56],
  ['de', '1.234', 1234],
  ['de', '1,234', 1.234],
  ['de', '1 234,5', 1234.5],
  ['de', '1,5E3', 1500],
  ['de_DE', '1.234', 1234],
  ...['1.5', '0.123', '1234.567', '1,234.56', '1.234 567', '.123', '1.234e3'].map((text) => ['de', text, '!grouping']),
  ['de-AT', '1.234,5', 1234.5],
  ['de-CH', '1’234.5', 1234.5],
  ['de-CH', "1'234.5", 1234.5],
  ['fr', '1 234,56', 1234.56],
  ['fr', '1.5', 1.5],
  ['fr', '1.234', '!ambiguousNumber'],
  ['fr', '12 34', '!grouping'],
  ['en', '1,234.5', 1234.5],
  ['en', '1,5', '!grouping'],
  ['en', '1,23,456', '!grouping'],
  ['en-IN', '1,23,456', 123_456],
  ['en-IN', '1,234,567', '!grouping'],
  ['ar-EG', '١٬٢٣٤٫٥', 1234.5],
  ['ar-EG', '1,234.5', 1234.5],
  ...['zz', 'not a tag', 'x'.repeat(200)].flatMap((locale) => [
    [locale, '12.5', 12.5],
    [locale, '1.234', '!ambiguousNumber'],
    [locale, '1,234', '!ambiguousNumber'],
  ]),
])('in %s the float %j is %o', (locale, text, expected) => {
  expect(outcome('float', text, locale)).toBe(expected);
});

test.each([
  ['int', '007', 7],
  ['int', '12.00', 12],
  ['int', '1e3', 1000],
  ['int', '9007199254740991', Number.MAX_SAFE_INTEGER],
  ['int', '9007199254740992', '!unsafe'],
  ['int', '9007199254740990.1', '!fraction'],
  ['int', 'banana', '!int'],
  ['int', '1,5', '!ambiguousNumber'],
  ['bigint', '-123456789012345678901234567890', -123456789012345678901234567890n],
  ['bigint', '1e999999999', '!unsafe'],
  ['bigint', '0e999999999', 0n],
])('the %s %j is %o', (name, text, expected) => {
  expect(outcome(name, text)).toBe(expected);
});

test('a locale is still read after many others', () => {
  for (let index = 0; index < 200; index++) expect(outcome('float', '1,5', `de-x-${index}`)).toBe(1.5);
  expect(outcome('float', '1,5', 'de-x-0')).toBe(1.5);
});
