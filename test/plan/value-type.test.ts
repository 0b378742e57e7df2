import { Compound, Each, is, Nullable, Type, When } from 'rulebound';
import { expect, test } from 'vitest';
import { toNodeWithBuiltinNames } from '../../src/constraints/builtin-names.js';
import { flatten } from '../../src/plan/flatten.js';
import { setupOf } from '../../src/plan/setup.js';
import { valueTypes } from '../../src/plan/value-type.js';

test.each([
  ['required&min:3', undefined],
  ['email&min:3', ['string']],
  ['gte:0', ['number']],
  ['numeric&gte:0', ['number', 'string']],
  ['in:1,a', ['number', 'string']],
  ['integer&email', []],
  [Type('datetime'), ['date']],
  [Each('string'), ['list']],
  [Compound([Nullable(), is.email()], 'or'), ['null', 'string']],
  [When('IF a', 'string'), undefined],
  [When('IF a', 'string', 'boolean'), ['string', 'boolean']],
])('the kinds of value that pass: %#', (constraint, expected) => {
  const planner = setupOf().planner(undefined);
  expect(valueTypes(flatten([toNodeWithBuiltinNames(constraint)], planner), planner)).toEqual(expected);
});
