import * as is from '../../../src/rules/array.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.arrayHasKey,
    args: ['size'],
    valid: [{ size: 4 }, { size: undefined }, new Map([['size', 4]])],
    invalid: [{ colour: 'red' }, ['size'], new Map(), new Set(['size'])],
  },
  {
    rule: is.arrayHasKey,
    args: [1],
    valid: [['a', 'b'], { 1: 'b' }, new Map([[1, 'b']]), new Map([['1', 'b']])],
    invalid: [['a'], 'ab'],
  },
  { rule: is.arrayHasKey, args: ['length'], valid: [{ length: 1 }], invalid: [[]] },
  { rule: is.arrayHasKey, args: ['constructor'], valid: [{ constructor: 1 }], invalid: [{}] },
  {
    rule: is.arrayHasValue,
    args: [4],
    valid: [[2, 4], { size: 4 }, new Set([4]), new Map([['size', 4]])],
    invalid: [[2, '4'], [[4]], new Map([[4, 'size']]), 4],
    differs: 'The comparison is strict.',
  },
  {
    rule: is.arrayHasDistinct,
    args: ['sku'],
    valid: [[{ sku: 'A' }, { sku: 'B' }], [{ sku: 1 }, { sku: '1' }], [{}, {}], []],
    invalid: [
      [{ sku: 'A' }, { sku: 'A' }],
      [{ sku: new Date(4) }, new Map([['sku', new Date(4)]])],
      ['A', 'B'],
      [null],
    ],
  },
  {
    rule: is.arrayIsAssociative,
    valid: [{ size: 4 }, {}, new Map()],
    invalid: [[4], new Set(), new Date(4)],
    differs: 'It goes by the type, and not by the keys.',
  },
  { rule: is.arrayIsSequential, valid: [['a', 'b'], [], new Set()], invalid: [{ 0: 'a' }, Array(2), new Map()] },
  {
    rule: is.arrayIsUnique,
    valid: [['a', 'b'], [4, '4', new Date(4)], [{}, {}], []],
    invalid: [['a', 'b', 'a'], [Number.NaN, Number.NaN], [new Date(4), new Date(4)], { a: 1, b: 1 }, 'ab'],
    differs: 'The comparison is strict.',
  },
  {
    rule: is.arraySubset,
    args: [['a', 'b']],
    valid: [['b', 'c', 'a'], new Set(['a', 'b'])],
    invalid: [['a', 'c'], [['a', 'b']], 'ab'],
  },
  { rule: is.arraySubset, args: [new Set([new Date(4)])], valid: [[new Date(4)]], invalid: [[4], [new Date(5)]] },
  {
    rule: is.arraySubset,
    args: [{ size: 4 }],
    valid: [{ size: 4, hot: true }, new Map([['size', 4]])],
    invalid: [{ size: '4' }, { cups: 4 }, [4]],
  },
  { rule: is.arraySubset, args: [new Map([['size', 4]])], valid: [{ size: 4 }], invalid: [{ size: 5 }] },
];
