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
  {
    rule: is.iban,
    valid: [
      'DE89\u00a03704\u00a00044\u00a00532\u00a00130\u00a000',
      'DE89\u20113704\u20110044\u20110532\u20110130\u201100',
    ],
    invalid: ['DE88\u00a03704\u00a00044\u00a00532\u00a00130\u00a000'],
  },
  { rule: is.bic, valid: ['E097AEXXXXX', 'RBKOXKPR'], invalid: ['E0971EXXXXX', 'E097QQXXXXX', 'E097AEXXXX'] },
  {
    rule: is.vat,
    valid: [
      'DE136695976',
      'de 136 695 976',
      'ATU13585627',
      'BE 0403.019.261',
      'NL004495445B01',
      'EL094259216',
      'CHE-107.787.577 IVA',
      'GB 980 7806 84',
    ],
    invalid: ['DE136695977', '136695976', 'DE13669597', 'US136695976', 'GR094259216', 'FI00000000', ''],
  },
  { rule: is.vat, args: ['DE'], valid: ['DE136695976', '136695976'], invalid: ['ATU13585627'] },
  { rule: is.vat, args: ['gr'], valid: ['EL094259216', '094259216'], invalid: ['094259217'] },
];
