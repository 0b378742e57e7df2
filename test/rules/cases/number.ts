import * as is from '../../../src/rules/number.js';
import type { RuleCase } from '../../support/rule-case.js';

const differs = 'A numeric string passes only if it must also pass `numeric`, `integerLike` or `floatLike`.';

export const cases: RuleCase[] = [
  { rule: is.numberIsPositive, valid: [0.1, 4n], invalid: [0, -1, Number.NaN, '4'], differs },
  { rule: is.numberIsNegative, valid: [-0.1, -4n], invalid: [0, -0, 1, '-4'], differs },
  { rule: is.numberIsEven, valid: [4, -2, 0, 2n ** 64n], invalid: [3, 2.5, Infinity, 2n ** 64n + 1n], differs },
  { rule: is.numberIsOdd, valid: [3, -3, -(2n ** 64n) - 1n], invalid: [4, 1.5, Number.NaN], differs },
  { rule: is.numberIsFinite, valid: [4.2, 10n ** 400n], invalid: [Infinity, Number.NaN, '4'] },
  { rule: is.numberIsInfinite, valid: [Infinity, -Infinity], invalid: [4, Number.MAX_VALUE, Number.NaN, 'Infinity'] },
  { rule: is.numberIsNan, valid: [Number.NaN], invalid: [4, 'tea', undefined] },
  {
    rule: is.numberIsMultipleOf,
    args: [0.01],
    valid: [19.99, 0.07, -1.1, 0, 1e21, 4n],
    invalid: [19.995, 1e-7, 0.1 + 0.2, Infinity, Number.NaN],
    differs: 'It calculates in decimal, so 0.3 is a multiple of 0.1.',
  },
  { rule: is.numberIsMultipleOf, args: [6], valid: [18, -6, 6n * 10n ** 30n], invalid: [20, 6.6, 1e21] },
  { rule: is.numberIsMultipleOf, args: [2.5e-7], valid: [5e-7, 1], invalid: [3e-7] },
  { rule: is.numberIsMultipleOf, args: [5n], valid: [10, 10n], invalid: [11, 2.5] },
  {
    rule: is.decimalPlaces,
    args: [2],
    valid: [19.99, -0.5, 4, 1e21, 4n, '19.90', '1.234e1'],
    invalid: [19.999, 0.00000005, '19.900', '1e-3', 'tea', '', Number.NaN, Infinity],
  },
  { rule: is.decimalPlaces, args: [0], valid: [4, '4'], invalid: [4.5] },
];
