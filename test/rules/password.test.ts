import { DefinitionError, is, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/password.js';

testRules(cases);

test.each([
  ['Aa1!', 'Value must have at least 10 characters'],
  ['Aa12!'.repeat(5), 'Value must have at most 20 characters'],
  ['GREEN TEA 42!', 'Value must have at least 1 lowercase letter'],
  ['green tea 42!', 'Value must have at least 1 uppercase letter'],
  ['Green tea 4!', 'Value must have at least 2 digits'],
  ['Green tea 42', 'Value must have at least 1 special character'],
])('the message for %j names what it lacks', (value, message) => {
  const password = schema(is.password({ minLength: 10, maxLength: 20, minNumbers: 2 }));
  expect(password.validate(value).issues).toMatchObject([{ code: 'password', message }]);
});

test.each([
  [[{ minLength: -1 }]],
  [[{ minLength: 1.5 }]],
  [[{ minLength: 12, maxLength: 10 }]],
  [[{ minNumbers: 9, maxLength: 10 }]],
  [[{ minDigits: 1 }]],
  [[{ minLength: 12 }, 2]],
])('the policy %j is a mistake', (args) => {
  expect(() => is.password(...args)).toThrow(DefinitionError);
});
