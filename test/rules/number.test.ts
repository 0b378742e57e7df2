import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/number.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/number.js';

testRules(cases);

test.each([
  ['not zero', () => is.numberIsMultipleOf(0)],
  ['finite', () => is.numberIsMultipleOf(Infinity)],
  ['cannot be negative', () => is.decimalPlaces(-1)],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});
