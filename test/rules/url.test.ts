import fc from 'fast-check';
import { schema } from 'rulebound';
import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/url.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/url.js';

testRules(cases);

test.each([
  ['"https://" is no scheme', () => is.url('https://')],
  ['one or more names', () => is.url([])],
  ['"https://example.org" is not a host', () => is.url({ hosts: ['https://example.org'] })],
  ['"hosts"', () => is.url({ hosts: [] })],
  ['requireTld', () => is.url({ requireTLD: true })],
  ['in the option "schemes"', () => is.url({ requireTld: true }, 'https')],
  ['put "message" in an object of its own', () => is.url({ requireTld: true, message: 'No' })],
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

test.each([
  [{ requireTld: true }, 'http://localhost', 'Value must be a URL with a full domain name, such as example.org'],
  [{ allowCredentials: false }, 'http://bo@example.org', 'Value must be a URL without a user name or password'],
  [{ hosts: ['a.example', 'b.example'] }, 'http://c.example', 'Value must be a URL at a.example or b.example'],
  [{ hosts: ['a.example'], schemes: ['https'] }, 'http://a.example', 'Value must be a URL at https://a.example'],
  [{ hosts: ['a.example'] }, 'tea', 'Value must be a valid URL'],
  [{ schemes: ['https', 'wss'] }, 'http://a.example', 'Value must be a valid https or wss URL'],
])('with %j, the message for %s says what is wrong', (options, value, message) => {
  expect(schema(is.url(options)).validate(value).issues).toMatchObject([{ code: 'url', message }]);
});

test('what passes is parsed by the WHATWG URL, with the host and the credentials that the options ask for', () => {
  const piece = fc.constantFrom(
    ...'a1.-_:@/\\?#[]%é𠮷’。\u200b\u00ad\u05d0',
    'xn--',
    '%41',
    '::1',
    'example.org',
    '0x',
  );
  const texts = fc
    .sample(fc.array(piece, { minLength: 1, maxLength: 6 }), { seed: 3, numRuns: 20_000 })
    .map((pieces) => `http://${pieces.join('')}`);
  const parsedIf = (...args) => {
    const url = schema(is.url(...args));
    return texts.filter((text) => url.isValid(text)).map((text) => new URL(text));
  };
  const hosts = parsedIf({ hosts: ['example.org'] }).map(({ hostname }) => hostname.replace(/\.$/, ''));
  expect(parsedIf().length).toBeGreaterThan(1000);
  expect(new Set(hosts)).toEqual(new Set(['example.org']));
  expect(parsedIf({ allowCredentials: false }).filter(({ username, password }) => username || password)).toEqual([]);
});
