import * as is from '../../../src/rules/amount.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.amount,
    valid: ['1,234.50', '-0.5', '1.234.567,89', '1 234,5', '1234,567', '7'],
    invalid: ['1,23,4', '1.234.56', '12.', '.5', '--1', '$5', '1e3', '-', '1'.repeat(300)],
  },
  {
    rule: is.amountDollar,
    valid: ['$1,299.00', '-$5', '$-5.5', 'USD 20', '20 USD', 'US$0.99'],
    invalid: ['1,299.00', '$1,29.00', '$1.299,00', '$1.999', '$5$', '-$-5', '€5', '$'],
  },
  {
    rule: is.amountEuro,
    valid: ['1.299,00 €', '€1,299.00', '-5€', '1\u202f299,00\u00a0€', 'EUR 20', '€ -5,50'],
    invalid: ['1.299,00', '1.29,00 €', '12,3456 €', '€5€', '5 $', '€'],
  },
];
