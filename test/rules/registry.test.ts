import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/registry.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/registry.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['isbn', [12], '10 or 13'],
  ['isbn', ['ten'], '10 or 13'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['isbn', [], 'valid ISBN'],
  ['isbn', [13], 'ISBN-{0}'],
])('the message of %s with %j says %j', (name, args, words) => {
  const { message, variant } = rules[name].definition;
  expect(message[variant('', args)]).toContain(words);
});
