import { Compound, Not, v, When } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf, thrown } from '../support/faults.js';

const secure = v.stringStartsWith('https:');
const docs = v.stringContains('/docs');

test('a verdict, a result, or an error that holds the result', () => {
  expect(v.url().isValid('https://example.com')).toBe(true);
  expect(thrown(() => v.url().check('example')).result.issues).toEqual(v.url().validate('example').issues);
});

test.each([
  ['all of', Compound([secure, docs]), ['string.contains']],
  ['one of', Compound([secure, docs], 'or'), []],
  ['none of', Compound([secure, docs], 'not'), ['not.string.startsWith']],
  ['not', Not(docs), []],
  ['when', When(secure, docs), ['string.contains']],
  ['otherwise', When(docs, secure, v.max(5)), ['max']],
])('%s', (_, constraint, expected) => {
  expect(faultsOf([v.url(), constraint], 'https://example.com/shop')).toEqual(expected);
});

test('a message and a key of your own', () => {
  expect(v.url({ code: 'link', message: 'Paste a link' }).validate('').issues).toMatchObject([
    { code: 'link', message: 'Paste a link' },
  ]);
});
