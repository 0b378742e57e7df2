import fc from 'fast-check';
import isEmail from 'validator/lib/isEmail.js';
import isFQDN from 'validator/lib/isFQDN.js';
import { expect, test } from 'vitest';
import { isCommonEmail, mayBeEmail } from '../../src/rules/support/common-email.js';
import { isAsciiEmail, isUnicodeEmail } from '../../src/rules/support/email-address.js';
import { hasStrayCharacter, isConvertible, isDomain, withinBmp } from '../../src/rules/support/host-name.js';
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

const word = fc.oneof(
  { arbitrary: fc.constantFrom('a', 'Bo', 'org', 'xn', 'xn--p1ai', '7', 'é', '例', '𠮷', 'ｶ'), weight: 12 },
  { arbitrary: fc.constantFrom('a'.repeat(31), 'é'.repeat(31), '例'.repeat(20), `${'例'.repeat(40)}.`), weight: 3 },
  { arbitrary: fc.constantFrom(...'..--_@"ａ１\u212aſ·'), weight: 2 },
  { arbitrary: fc.string({ unit: 'binary-ascii', maxLength: 1 }), weight: 1 },
);
const words = fc.string({ unit: word, minLength: 1, maxLength: 4 });

// validator.js takes nearly any character outside ASCII for a letter, and knows none outside the Basic Multilingual Plane.
test('the full check agrees with validator.js on addresses without quotes and stray characters', () => {
  const samples = fc.sample(fc.tuple(words, words, words), { seed: 9, numRuns: 20_000 });
  const verdicts = samples
    .map(([local, host, top]) => [local, `${host}.${top}`])
    .filter(([local, domain]) => !domain.includes('@') && !hasStrayCharacter(local + domain))
    .map(([local, domain]) => {
      const address = `${local}@${domain}`;
      const isPlain = address.length <= 254 && !address.includes('"') && isConvertible(domain);
      const expected = isPlain && isEmail(`${local.replaceAll('𠮷', 'éé')}@${withinBmp(domain)}`);
      return { address, expected, actual: isUnicodeEmail(address) };
    });
  expect(verdicts.filter(({ expected }) => expected).length).toBeGreaterThan(1000);
  expect(verdicts.filter(({ expected, actual }) => expected !== actual)).toEqual([]);
});

test('a host name is judged as validator.js judges it', () => {
  const names = fc.sample(words, { seed: 10, numRuns: 10_000 }).filter((name) => !hasStrayCharacter(name));
  const expected = (name) => isFQDN(withinBmp(name), { require_tld: false }) && isConvertible(name);
  expect(names.filter(expected).length).toBeGreaterThan(1000);
  expect(names.filter((name) => isDomain(name) !== expected(name))).toEqual([]);
});
