import * as is from '../../../src/rules/email.js';
import type { RuleCase } from '../../support/rule-case.js';

const malformed = [
  'bo@',
  '@example.org',
  'bo@example',
  'bo@@example.org',
  'b..o@example.org',
  '.bo@example.org',
  'bo.@example.org',
  'bo@-example.org',
  'bo@example..org',
  'bo@example.o',
  'bo@exam_ple.org',
  'bo@example.org\n',
  'b o@example.org',
  '"@example.org',
  '"a\r\nb"@example.org',
  'Bo <bo@example.org>',
  `${'b'.repeat(65)}@example.org`,
  `bo@${'e'.repeat(64)}.org`,
  '\ud800@example.org',
];
const differs = 'A quoted local part and an IP address for a domain fail.';

export const cases: RuleCase[] = [
  {
    rule: is.email,
    valid: [
      'bo@example.org',
      'Bo.Li+shop@mail.example.co.uk',
      "o'neil@example.org",
      'bo@xn--bcher-kva.example',
      `${'b'.repeat(64)}@example.org`,
    ],
    invalid: [...malformed, 'zoë@example.org', 'bo@bücher.example'],
    differs,
  },
  {
    rule: is.emailWithUnicode,
    valid: ['zoë@bücher.example', 'bo@example.org', '小波@例子.中国'],
    invalid: [...malformed, 'bo@exam\u200bple.org', 'b\u3000o@example.org'],
    differs,
  },
  {
    rule: is.emailWithUnicode,
    valid: ['𠮷田@example.org', 'bo@𠮷野家.example'],
    invalid: [
      'bo@example.com’',
      '‘bo@example.com',
      'bo@example.com…',
      'bo\u200b@example.org',
      'bo@exam\u00adple.org',
      'bo@xn--a.com',
      '🍵@example.org',
      `${'𠮷'.repeat(17)}@example.org`,
    ],
  },
];
