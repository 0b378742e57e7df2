import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/string.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/string.js';

testRules(cases);

test.each([
  ['no supported character set', () => is.stringCharset('UTF-9')],
  ['no supported character set', () => is.stringCharset('ISO-2022-JP')],
  ['cannot be negative', () => is.stringLength(-1)],
  ['greater than the maximum', () => is.stringBytes(4, 2)],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['', [1], 'at least'],
  ['', [1, 2], 'between'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.stringBytes;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test('a long text has as many graphemes as Intl.Segmenter finds in the whole of it', () => {
  const unit = fc.constantFrom(
    'a',
    '\r',
    '\n',
    '🇯',
    '👩',
    '\u200d',
    '🏽',
    '\u0301',
    '\u0301'.repeat(150),
    '\u1100',
    '\u1161',
    '\ud83c',
  );
  const property = fc.property(fc.string({ unit, maxLength: 400, size: 'max' }), (text) => {
    const { length } = [...new Intl.Segmenter().segment(text)];
    const has = (count) => is.stringGraphemes.definition.test(count, count)(text);
    expect([has(length), has(length + 1)]).toEqual([true, false]);
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});
