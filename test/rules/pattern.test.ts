import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/pattern.js';
import { bindRule } from '../../src/tree/rule.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/pattern.js';

testRules(cases);

test.each([
  ['POSIX class [:alpha:]', () => is.matches('/^[[:alpha:]]+$/')],
  ['POSIX class [:digit:]', () => is.matches(/[a[:digit:]]/)],
  ['"/source/flags"', () => is.matches('^tea$')],
  ['Invalid', () => is.regexp('/(/')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  [/^\d+\.\d$/g, { pattern: '^\\d+\\.\\d$' }],
  [/^.$/u, { pattern: '^.$' }],
  [/^..$/, undefined],
  [/tea/i, undefined],
  [/tea/y, undefined],
  ['/a\\-b/', undefined],
])('%s has a schema only if it means the same there', (pattern, schema) => {
  expect(is.matches.definition.jsonSchema(pattern)).toEqual(schema);
});

test("the caller's RegExp is left alone", () => {
  const pattern = /tea/g;
  bindRule(is.matches.definition, [pattern]).test('tea');
  expect(pattern.lastIndex).toBe(0);
});

test('a text that exhausts the stack of a pattern fails', () => {
  expect(bindRule(is.matches.definition, [/^(?:(a)|(b))*c/]).test('a'.repeat(10_000_000))).toBe(false);
});
