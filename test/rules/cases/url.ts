import * as is from '../../../src/rules/url.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.url,
    valid: [
      'https://example.org/tea?cups=2#green',
      'HTTP://EXAMPLE.ORG',
      'ftp://bo:secret@files.example.org:2121',
      'http://[2001:db8::1]:8080/',
      'http://web_app:3000',
      'https://bücher.example/größe',
      `https://example.org/?key=${'a'.repeat(4000)}`,
    ],
    invalid: [
      'bo@example.org',
      'example.org',
      '//example.org',
      'http:example.org',
      'http://',
      'http:///tea',
      'javascript:alert(1)',
      'javascript://example.org/%0Aalert(1)',
      'mailto:bo@example.org',
      'https://example.org:65536',
      'https://exa mple.org',
      'https://example.org/\u0000',
      'https://example.org\\@example.com',
      'http://192.0.2.256',
      `https://example.org/${'a'.repeat(70_000)}`,
    ],
    differs: 'It needs a host, and a scheme from its list.',
  },
  {
    rule: is.url,
    args: ['https', 'WSS'],
    valid: ['wss://example.org', 'https://example.org'],
    invalid: ['http://example.org'],
  },
  { rule: is.url, args: [['postgres']], valid: ['postgres://bo@db:5432/shop'], invalid: ['https://example.org'] },
  {
    rule: is.urlWithPath,
    valid: ['https://example.org/tea', 'https://example.org/'],
    invalid: ['https://example.org', 'https://example.org?next=/tea', '/tea'],
  },
  {
    rule: is.urlWithQuery,
    valid: ['https://example.org/?cups=2', 'https://example.org?a'],
    invalid: ['https://example.org/', 'https://example.org/?', 'https://example.org/#a?b', '?cups=2'],
  },
];
