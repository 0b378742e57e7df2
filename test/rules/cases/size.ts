import * as is from '../../../src/rules/size.js';
import type { RuleCase } from '../../support/rule-case.js';

const differs =
  'A string is not trimmed, and is measured in code points. It is read as a number only if it must also pass `numeric`, `integerLike` or `floatLike`.';
const sizeless = [undefined, Number.NaN, new Date(2), () => {}, Symbol('tea')];

export const cases: RuleCase[] = [
  {
    rule: is.count,
    args: [2],
    valid: ['ab', '🍵🍵', '\ud83c\ud83c', 2, 2n, [0, 0], new Set([1, 2]), { a: 1, b: 2 }, new Uint8Array(2)],
    invalid: ['abc', '🍵', '2', 2.1, [0], ...sizeless],
    differs,
  },
  { rule: is.count, args: [0], valid: [null, false, '', {}, new Map()], invalid: [true, ...sizeless] },
  {
    rule: is.min,
    args: [3],
    valid: ['tea', 'green tea', '🍵🍵🍵', 3, Infinity, [1, 2, 3]],
    invalid: ['ab', '🍵🍵', '99', 2.9, 2n, null, true, ...sizeless],
    differs,
  },
  { rule: is.min, args: [2n ** 53n + 1n], valid: [2n ** 53n + 1n, 1e16], invalid: [2 ** 53, 2n ** 53n, 'tea'] },
  {
    rule: is.max,
    args: [3],
    valid: ['tea', '999', '🍵🍵🍵', '', -4, null, [1, 2, 3]],
    invalid: ['teas', 'green tea', '🍵🍵🍵a', 3.1, Array(4).fill(0), ...sizeless],
    differs,
  },
  { rule: is.max, args: [-1], valid: [-1, -2n], invalid: [0, '', [], null] },
  {
    rule: is.between,
    args: [2, 4],
    valid: [3, 2, 4, 'ab', '🍵🍵🍵🍵', [1, 2]],
    invalid: [5, 1.9, '3', '🍵', 'abcde', {}, ...sizeless],
    differs,
  },
  { rule: is.between, args: [0.5, 1.5], valid: [0.5, 'a', true, [1]], invalid: [1.6, '', 'ab', false, null] },
  {
    rule: is.minLength,
    args: [2],
    valid: ['ab', '🍵🍵', '10'],
    invalid: ['', '9', '🍵', 10, [1, 2], null, ...sizeless],
  },
  { rule: is.maxLength, args: [2], valid: ['', '99', '🍵🍵'], invalid: ['tea', 1, [], { $ne: 1 }, null, ...sizeless] },
  {
    rule: is.minItems,
    args: [2],
    valid: [[1, 2], new Set([1, 2, 3])],
    invalid: [[1], new Map(), 'tea', 2, { a: 1, b: 2 }, null, ...sizeless],
  },
  {
    rule: is.maxItems,
    args: [1],
    valid: [[], [1], new Map([[1, 2]])],
    invalid: [[1, 2], new Set([1, 2]), '', 0, {}, null, ...sizeless],
  },
];
