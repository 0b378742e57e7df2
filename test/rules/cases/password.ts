import * as is from '../../../src/rules/password.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.password,
    valid: ['Green tea 4!', 'Äpfel€12'],
    invalid: ['greentea', 'Gr3en!a', 'green tea 4!', 'GREEN TEA 4!', 'Green tea!', 'Green tea 4', 'Aa1🍵🍵🍵'],
  },
  {
    rule: is.password,
    args: [{ minLength: 12, minUppercase: 0, minNumbers: 0, minSymbols: 0 }],
    valid: ['green tea please'],
    invalid: ['Green tea 4', 'GREEN TEA PLEASE', 12],
  },
  {
    rule: is.password,
    args: [{ minLowercase: 2, minUppercase: 2, minNumbers: 2, minSymbols: 2, maxLength: 10 }],
    valid: ['abÄÖ12!€', 'abAB12!?🍵🍵'],
    invalid: ['aABC12!?', 'abcA12!?', 'abcAB1!?', 'abcAB12!', 'abAB12!?abc'],
  },
  { rule: is.password, args: [10, 1, 0], valid: ['green tea 4!'], invalid: ['green 4!', 'green tea!!'] },
];
