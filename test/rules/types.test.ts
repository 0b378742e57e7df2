import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/types.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/types.js';

testRules(cases);

test.each([
  ['"strng" is no type', () => is.type('strng')],
  ['one or more names', () => is.type([])],
  ['one or more names', () => is.type([4])],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});
