import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/comparison.js';
import { ref } from '../../src/tree/reference.js';
import { bindRule } from '../../src/tree/rule.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/comparison.js';

testRules(cases);

test.each([
  ['at least one choice', () => is.choice([])],
  ['date is invalid', () => is.gt(new Date(Number.NaN))],
  ['not null', () => is.lt(null)],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  [1, [2], 'greater than'],
  ['tea', [2], 'greater than'],
  ['2025-01-01', [ref('start')], 'after'],
  [1, [ref('start')], 'greater than'],
  [null, [new Date(1)], 'after'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.gt;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test('the arguments of an enum are its values', () => {
  enum Colour {
    Red,
    Green,
  }
  expect(bindRule(is.choice.definition, [Colour]).args).toEqual([0, 1]);
});

test('a reference to the choices is left for the engine to resolve', () => {
  expect(bindRule(is.choice.definition, [ref('sizes')])).toEqual({ args: [ref('sizes')], test: undefined });
});
