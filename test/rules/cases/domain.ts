import * as is from '../../../src/rules/domain.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.domain,
    valid: ['shop.example.org', 'intranet', 'bücher.example', 'xn--bcher-kva.example', `${'a'.repeat(63)}.org`],
    invalid: [
      'https://example.org',
      'example..org',
      '-example.org',
      'example.org.',
      'exam_ple.org',
      'exam\u200bple.org',
      '192.0.2.7',
      `${'a'.repeat(64)}.org`,
      `${'a.'.repeat(126)}org`,
      '',
    ],
    differs: 'Labels are checked as those of a host name.',
  },
  {
    rule: is.domainIsActive,
    settings: { resolveDomain: (name) => ['example.org', 'xn--bcher-kva.example'].includes(name) },
    valid: ['example.org', 'bo@Example.ORG', 'bücher.example'],
    invalid: [
      'nowhere.invalid',
      'bo@nowhere.invalid',
      'b o@example.org',
      'example.org/tea',
      '0x7f',
      'xn--a.example',
      '',
      4,
    ],
    differs: 'It is async, and an outage is an error.',
  },
  { rule: is.domain, valid: ['𠮷野家.example'], invalid: ['xn--a.example', 'example.org’', 'exam\u3164ple.org'] },
];
