import * as is from '../../../src/rules/phone.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.phone,
    valid: [
      '+44 20 7946 0123',
      '(202) 555-0142',
      '202.555.0142',
      '+49 (0)89 / 123456',
      '(+33) 1 99 00 12 34',
      '5550142',
    ],
    invalid: [
      '555-01',
      '555014',
      '+1234567890123456',
      '+0 202 555 0142',
      '202--555-0142',
      '(202 555-0142',
      '(202) (555) 0142',
      '202 555 0142 ',
      '202+5550142',
      'call 2025550142',
      '1'.repeat(65),
      2025550142,
    ],
    differs: 'It checks the shape alone, for any country.',
  },
  {
    rule: is.phoneMobile,
    args: ['en-GB'],
    valid: ['+44 7400 123456', '07400123456'],
    invalid: ['+44 20 7946 0123', '+49 151 23456789', '07400 12345'],
  },
  {
    rule: is.phoneMobile,
    valid: ['+49 151 23456789', '+86 138-0013-8000'],
    invalid: ['12345', 'mobile', '+999 999 999 999 999'],
  },
];
