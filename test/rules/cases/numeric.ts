import * as is from '../../../src/rules/numeric.js';
import type { RuleCase } from '../../support/rule-case.js';

const differs = 'White space around the numeral fails.';
const noNumbers = [
  '',
  ' 4',
  '4 ',
  '4\n',
  '+.',
  '-',
  '.',
  'e4',
  '4e',
  '1e999',
  'Infinity',
  '4_000',
  Number.NaN,
  Infinity,
  true,
  null,
  [4],
];

export const cases: RuleCase[] = [
  {
    rule: is.numeric,
    valid: ['4.2', '-4e-2', '+.5', '4.', '007', '9007199254740993', 4.2, 4n],
    invalid: ['4 cups', '0x1f', '4,2', ...noNumbers],
    differs,
  },
  {
    rule: is.booleanLike,
    valid: ['yes', 'OFF', 'False', '', '0', 1, 0, true, null, undefined],
    invalid: ['maybe', 'y', ' yes', 2, []],
  },
  {
    rule: is.integerLike,
    args: [1, 12],
    valid: ['12', '+1', 7, 7n],
    invalid: ['13', '0', '07', '7.0', '1e1', 7.5, ...noNumbers],
    differs,
  },
  {
    rule: is.integerLike,
    valid: ['-0', '9223372036854775807', '-9223372036854775808'],
    invalid: ['9223372036854775808', '-9223372036854775809', '9'.repeat(400)],
  },
  { rule: is.integerLike, args: [0, 2 ** 53], valid: ['9007199254740992'], invalid: ['9007199254740993'] },
  {
    rule: is.integerLikeAllowOctal,
    args: [0, 15],
    valid: ['0o17', '017', '0O7', '15', '0', '00'],
    invalid: ['0o20', '08', '0o', '0xf'],
  },
  {
    rule: is.integerLikeAllowHex,
    args: [0, 255],
    valid: ['0xFF', '0Xa', '255'],
    invalid: ['0x100', 'ff', '0x', '0o7', '-0x1'],
  },
  { rule: is.integerLikeAllowHex, valid: ['0x7fffffffffffffff'], invalid: ['0x8000000000000000'] },
  {
    rule: is.floatLike,
    args: [0, 5],
    valid: ['4.2', '0', '5e0', 0.5],
    invalid: ['5.01', '-0.1', '4,2', ...noNumbers],
    differs: `${differs} Without bounds, zero and negative numbers pass.`,
  },
  { rule: is.floatLike, valid: ['-4.2', 0, '1e308'], invalid: noNumbers },
  {
    rule: is.floatLikeAllowThousands,
    valid: ['12,500.75', '-1,000,000', '12500.75'],
    invalid: ['12,50', '1,0000', '1234,567', '0,500', ',500', '1,000,00', '1.000,5', ...noNumbers],
  },
  { rule: is.floatLikeAllowThousands, args: [1000], valid: ['1,000'], invalid: ['999.9'] },
];
