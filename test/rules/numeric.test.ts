import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/numeric.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/numeric.js';

testRules(cases);

test.each([['greater than the maximum', () => is.integerLike(4, 2)]])(
  'a wrong argument is refused: %s',
  (reason, use) => {
    expect(use).toThrow(DefinitionError);
    expect(use).toThrow(reason);
  },
);

test.each([
  ['', [], 'be a number'],
  ['', [1], 'at least {0}'],
  ['', [undefined, 2], 'at most {1}'],
  ['', [1, 2], 'between'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.floatLike;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test.each([
  ['-1.5e2', -150, is.numeric],
  ['9007199254740993', 9007199254740993n, is.integerLike],
  ['017', 15, is.integerLikeAllowOctal],
  ['0xff', 255, is.integerLikeAllowHex],
  ['1,250.5', 1250.5, is.floatLikeAllowThousands],
  ['', undefined, is.floatLike],
])('size rules see %j as %s', (text, number, rule) => {
  expect(rule.definition.toNumber(text)).toBe(number);
});
