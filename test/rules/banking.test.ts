import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/banking.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/banking.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['iban', ['US'], 'no country that has IBANs'],
  ['iban', [''], 'no country that has IBANs'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['iban', [], 'valid IBAN'],
  ['iban', ['DE'], 'starts with'],
])('the message of %s with %j says %j', (name, args, words) => {
  const { message, variant } = rules[name].definition;
  expect(message[variant('', args)]).toContain(words);
});
