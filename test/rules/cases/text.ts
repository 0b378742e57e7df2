import * as is from '../../../src/rules/text.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.username,
    valid: ['bo.li_88', 'Boli', 'b'.repeat(32)],
    invalid: ['bo..li', 'bol', '8boli', 'boli_', 'bo-_li', 'zoë88', 'b'.repeat(33)],
  },
  {
    rule: is.password,
    valid: ['Green tea 4!', 'Äpfel€12'],
    invalid: ['greentea', 'Gr3en!a', 'green tea 4!', 'GREEN TEA 4!', 'Green tea!', 'Green tea 4', 'Aa1🍵🍵🍵'],
  },
  {
    rule: is.slug,
    valid: ['green-tea-2', 'a'],
    invalid: ['Green Tea', 'green--tea', '-tea', 'tea-', 'green_tea', 'thé', ''],
  },
  { rule: is.meta, valid: ['%&*', '€¿_'], invalid: ['50%', '% %', 'é', ''] },
  {
    rule: is.text,
    valid: ['¿Un té, señora?', '请喝茶。', 'चाय।\nहाँ!'],
    invalid: ['<b>tea</b>', 'tea 4', 'tea\u0000', '...', ' ', ''],
  },
  { rule: is.words, valid: ['thé vert', 'हरी चाय', 'tea'], invalid: ['tea, please', 'tea 4', 'green\ntea', ' ', ''] },
  { rule: is.spaceless, valid: ['green-tea', '🍵'], invalid: ['green tea', 'tea\n', 'a\u00a0b', 'a\u0085b', ''] },
  {
    rule: is.emoji,
    valid: ['tea 🍵', '🇯🇵', '❤', '4\ufe0f\u20e3', '©\ufe0f'],
    invalid: ['tea :)', '#4*', '© Tea™', '茶', ''],
  },
  { rule: is.roman, valid: ['XIV', 'MMMCMXCIX', 'CDXL'], invalid: ['IIII', 'IC', 'VX', 'MMMM', 'xiv', ''] },
];
