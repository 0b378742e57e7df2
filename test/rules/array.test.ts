import { expect, test } from 'vitest';
import * as is from '../../src/rules/array.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/array.js';

testRules(cases);

test('the holes of the longest sparse array are not visited', () => {
  const sparse = Object.assign(Array(2 ** 32 - 1), { 7: 'tea' });
  expect(is.arrayIsUnique.definition.test()(sparse)).toBe(true);
  expect(is.arrayHasValue.definition.test('coffee')(sparse)).toBe(false);
  expect(is.arrayIsSequential.definition.test()(sparse)).toBe(false);
});
