import fc from 'fast-check';
import isEmail from 'validator/lib/isEmail.js';
import { expect, test } from 'vitest';
import { isCommonEmail, mayBeEmail } from '../../src/rules/support/common-email.js';
import { isAsciiEmail, isUnicodeEmail } from '../../src/rules/support/email-address.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/email.js';

testRules(cases);

test('the fast path passes only what the full check passes', () => {
  const plain = fc.constantFrom('a', 'Bo', 'org', 'xn', '7', 'a'.repeat(30));
  const odd = fc.constantFrom(...'.-_+@" \né\u212a');
  const part = fc.string({
    unit: fc.oneof({ arbitrary: plain, weight: 4 }, { arbitrary: odd, weight: 1 }),
    maxLength: 4,
  });
  const addresses = fc
    .sample(fc.tuple(part, part, part), { seed: 7, numRuns: 20_000 })
    .map(([local, host, top]) => `${local}@${host}.${top}`);
  const common = addresses.filter(isCommonEmail);
  expect(common.length).toBeGreaterThan(500);
  expect(common.filter((address) => !isAsciiEmail(address) || !isEmail(address))).toEqual([]);
});

test('the fast refusal refuses only what the full check refuses', () => {
  const text = fc.string({ unit: fc.constantFrom('ab', 'org', 'é', '.', '@', '。'), maxLength: 6 });
  const texts = fc.sample(text, { seed: 8, numRuns: 10_000 });
  expect(texts.filter(isUnicodeEmail).length).toBeGreaterThan(10);
  expect(texts.filter((each) => !mayBeEmail(each) && isUnicodeEmail(each))).toEqual([]);
});
