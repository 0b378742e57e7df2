import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/assertion.js';
import { ref } from '../../src/tree/reference.js';
import { bindRule } from '../../src/tree/rule.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/assertion.js';

testRules(cases);

test.each([
  ['"=" is no operator', () => is.assert(1, 1, '=')],
  ['"constructor" is no operator', () => is.assert(ref('age'), 1, 'constructor')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  [null, [ref('a')], 'be true'],
  [null, [1, 2], 'equal to'],
  [null, [1, 2, '<='], 'at most'],
  [null, [1, 2, ref('operator')], 'a condition'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.assert;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test('a second argument that is absent is not taken for true', () => {
  expect(bindRule(is.assert.definition, [true, undefined]).test(null)).toBe(false);
});
