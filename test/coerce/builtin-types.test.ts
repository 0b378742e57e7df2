import { expect, test } from 'vitest';
import { builtinTypes } from '../../src/coerce/builtin-types.js';
import { outcome, typeNamed } from './outcome.js';

const midnight = new Date('2024-12-01T00:00:00Z');

test.each([
  ['string', '\ufeff\u200e Ana\u00a0\u0085', 'Ana'],
  ['string', 'Jose\u0301', 'José'],
  ['string', 'one \r\n\r\n two\u2028three', 'one two three'],
  ['string', '👩\u200d💻 １２', '👩\u200d💻 １２'],
  ['string', '  ', ''],
  ['string', 1.5, '1.5'],
  ['string', 7n, '7'],
  ['string', true, '!string'],
  ['string', `a${'\u0301\u0316'.repeat(200)}`, '!tooLong'],
  ['text', ' one\r\n\r\n  two\rthree\n', 'one\n\n  two\nthree'],
  ['int', 12, 12],
  ['int', 12n, 12],
  ['int', 1.5, '!fraction'],
  ['int', 2 ** 53, '!unsafe'],
  ['int', 2n ** 53n, '!unsafe'],
  ['int', true, '!int'],
  ['float', 12n, 12],
  ['float', 2n ** 53n + 1n, '!unsafe'],
  ['bigint', 12, 12n],
  ['bigint', 1.5, '!fraction'],
  ['bigint', 2 ** 53, '!unsafe'],
  ...['true', 'TRUE', '1', 'on', ' Yes ', '１', 1, true].map((input) => ['bool', input, true]),
  ...['false', '0', 'off', 'No', '\ufeffno', 0, false].map((input) => ['bool', input, false]),
  ...['maybe', '2', 2, 'y'.repeat(500)].map((input) => ['bool', input, '!bool']),
  ['date', midnight, '2024-12-01'],
  ['date', new Date('2024-11-30T23:00:00Z'), '!date'],
  ['date', 20_241_201, '!date'],
  ['month', midnight, '2024-12'],
  ['month', new Date('2024-12-02T00:00:00Z'), '!month'],
  ['time', midnight, '!time'],
  ['datetime', 1_700_000_000, '!datetime'],
  ['email', '\ufeff ana@example.com ', 'ana@example.com'],
  ['email', 'ana@', '!email'],
  ['url', ' https://example.com/a ', 'https://example.com/a'],
  ['url', 'example', '!url'],
  ['json', '\ufeff{"a": 1}\n', '{"a": 1}'],
  ['json', '{a: 1}', '!json'],
  ['xml', ' <a><b/></a> ', '<a><b/></a>'],
  ['xml', '<a><b></a>', '!xml'],
])('%s of %o is %o', (name, input, expected) => {
  expect(outcome(name, input)).toBe(expected);
});

test.each(builtinTypes().map(({ name }) => name))('%s stringifies nothing', (name) => {
  for (const value of [{}, ['1'], Symbol('1'), Number.NaN, Infinity, () => 1, new Date(Number.NaN)]) {
    expect(outcome(name, value)).toBe(`!${name}`);
    expect(typeNamed(name).is(value)).toBe(false);
  }
});

test.each([
  ['float', 1.234],
  ['int', 1234],
  ['bigint', 10n ** 30n],
  ['date', '2024-03-05'],
  ['month', '2024-03'],
  ['time', '09:05:00'],
  ['datetime', midnight],
])('the %s %o stays as it is in every locale', (name, value) => {
  for (const locale of [undefined, 'de', 'fi', 'th', 'fa', 'ky', 'ja-u-ca-japanese', 'no such']) {
    expect(outcome(name, value, locale)).toBe(value);
  }
});

test.each([
  ['date', '2024-02-30'],
  ['date', ' 2024-02-03'],
  ['time', '9:05'],
  ['int', '1'],
  ['email', ' ana@example.com'],
])('%s does not hold for %o, which is not converted', (name, value) => {
  expect(typeNamed(name).is(value)).toBe(false);
});

test.each([
  ['int', 'banana', undefined, ['int']],
  ['int', '1,000', undefined, ['int', '1234']],
  ['bigint', '1.5', 'de', ['bigint', '1.234.567']],
  ['float', '1.5', 'de', ['float', '1.234.567,5']],
  ['datetime', '03/04/2024 10:00', undefined, ['datetime', '2024-12-31']],
  ['date', '03/04/2024', 'de', ['date', '31.12.2024']],
])('the refusal of %s %o names the type, then an example', (name, value, locale, args) => {
  expect(typeNamed(name).convert(value, { locale }).args).toEqual(args);
});

test('only string and text keep blank input', () => {
  expect(builtinTypes().flatMap(({ name, keepsBlank }) => (keepsBlank ? [name] : []))).toEqual(['string', 'text']);
});

test.each(builtinTypes().filter(({ fastPath }) => fastPath))(
  'the fast path of $name agrees with it in every locale',
  (type) => {
    const texts = [
      '',
      '0',
      '1',
      '007',
      '42',
      '9'.repeat(15),
      '9'.repeat(16),
      '-1',
      '1.5',
      '1:',
      '/1',
      'true',
      'false',
      'on',
      'off',
      'a b',
      ' a',
      'a\n',
      'é',
      'ana@example.com',
      ...['2024-02-28', '2024-02-30', '2023-13-01', '0099-01-01', '2024-1-001', '2024-04-31'].flatMap((day) =>
        ['', 'T09:05:00Z', 'T23:59:59.999Z', 'T24:00:00Z', 'T09:60:00Z', 'T09:05:00.0x0Z'].map((time) => day + time),
      ),
    ];
    const taken = texts.filter((text) => type.fastPath(text) !== undefined);
    expect(taken).not.toEqual([]);
    for (const locale of [undefined, 'de', 'ar-EG', 'hi']) {
      expect(taken.map((text) => type.fastPath(text))).toEqual(taken.map((text) => type.convert(text, { locale })));
    }
  },
);
