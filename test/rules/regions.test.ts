import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/regions.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/regions.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['postalCode', ['QQ'], 'not known'],
  ['postalCode', ['constructor'], 'not known'],
  ['country', ['long'], 'boolean'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['country', [], 'two-letter'],
  ['country', [true], 'three-letter'],
  ['language', [], 'two-letter'],
  ['language', [true], 'three-letter'],
  ['currency', [], 'EUR'],
  ['currency', [true], '978'],
])('the message of %s with %j says %j', (name, args, words) => {
  const { message, variant } = rules[name].definition;
  expect(message[variant('', args)]).toContain(words);
});

test('every zone that the runtime lists is spelled right', () => {
  const isZone = is.timezone.definition.test(true);
  expect(Intl.supportedValuesOf('timeZone').filter((zone) => !isZone(zone))).toEqual([]);
});
