import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/url.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/url.js';

testRules(cases);

test.each([
  ['"https://" is no scheme', () => is.url('https://')],
  ['one or more names', () => is.url([])],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['', [], 'a valid URL'],
  ['', ['https'], '{args}'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.url;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});
