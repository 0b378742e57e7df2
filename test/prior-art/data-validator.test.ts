import { createValidator, defineRule, Mandatory, Optional, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { codes } from '../support/faults.js';

const signup = schema(
  {
    handle: [Mandatory(), 'alnum&min:4'],
    born: [Optional({ blank: true }), 'datetime.format:d/m/Y|datetime.format:Y-m-d'],
    height: 'numeric&between:50,250',
  },
  { labels: { handle: 'Your handle' }, messages: { height: { between: 'From {0} to {1} cm' } } },
);

test('issues by field, with labels and messages of your own', () => {
  expect(signup.validate({ handle: '', born: '', height: '20' }).messages()).toEqual({
    handle: ['Your handle is required'],
    height: ['From 50 to 250 cm'],
  });
});

test('a field can stop at its first failure', () => {
  const input = { handle: '!', born: '05/11/1990', height: '180' };
  expect(codes(signup.validate(input))).toEqual(['handle: alnum', 'handle: min']);
  expect(codes(signup.validate(input, { bail: 'member' }))).toEqual(['handle: alnum']);
});

test('a temporary rule hides a built-in one, and only for one validator', () => {
  const email = defineRule({ name: 'email', test: () => (text) => text.endsWith('@intranet'), message: 'Not ours' });
  expect(
    createValidator({ rules: [email] })
      .schema('email')
      .isValid('kim@intranet'),
  ).toBe(true);
  expect(schema('email').isValid('kim@intranet')).toBe(false);
});
