import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/phone.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/phone.js';

testRules(cases);

test.each([
  ['known for "xx-XX"', () => is.phoneMobile('xx-XX')],
  ['known for "constructor"', () => is.phoneMobile('constructor')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});
