import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/identifiers.js';
import { ref } from '../../src/tree/reference.js';
import { bindRule } from '../../src/tree/rule.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/identifiers.js';

testRules(cases);

test.each([
  ['from 1 to 8', () => is.uuid(9)],
  ['from 1 to 8', () => is.uuid(0)],
  ['from 1 to 8', () => is.uuid('four')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['', [], 'a valid UUID'],
  ['', [4], 'version {0}'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.uuid;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test('the version of a UUID may be a reference', () => {
  expect(bindRule(is.uuid.definition, [ref('version')]).args).toEqual([ref('version')]);
});
