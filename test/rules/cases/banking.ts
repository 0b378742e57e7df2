import * as is from '../../../src/rules/banking.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.iban,
    valid: [
      'DE37 1203 0000 0047 1108 15',
      'de37120300000047110815',
      'IBAN: DE37120300000047110815',
      'NO7215031234562',
      'FR5630004000011234567Z89012',
      'OM530180000004711081500',
      'LY75002048000047110815001',
      'RU0304452522540817810500004711081',
    ],
    invalid: [
      'DE37120300000047110816',
      'DE6912030000004711081',
      'DE5912030000004711081A',
      'US36120300000047110815',
      'DE99120300000047110863',
      'DE37120300000047110815!',
    ],
    differs: 'The check digits are verified.',
  },
  {
    rule: is.iban,
    args: ['de'],
    valid: ['DE37120300000047110815'],
    invalid: ['NO7215031234562'],
  },
  {
    rule: is.bic,
    valid: ['BNPAFRPP', 'COBADEFFXXX', 'RBKOXKPR'],
    invalid: ['BNPAFRP', 'BNPAQQPP', 'COBADEFFXX', 'BNPA FRPP'],
  },
  {
    rule: is.isin,
    valid: ['US5949181045', 'DE 000716460 0', 'ISIN: CH0038863350'],
    invalid: ['US5949181046', 'US594918104', '125949181045'],
    differs: 'The check digit is verified.',
  },
];
