import * as is from '../../../src/rules/text.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.username,
    valid: ['bo.li_88', 'Boli', 'b'.repeat(32)],
    invalid: ['bo..li', 'bol', '8boli', 'boli_', 'bo-_li', 'zoë88', 'b'.repeat(33)],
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
  {
    rule: is.letters,
    valid: ['Größe', 'чай', '茶', 'हिन्दी', 'e\u0301', '𠮷田', 'می\u200cخواهم'],
    invalid: ['green tea', '', 'tea4', 'te-a', '\u0301', '🍵', '\u3164'],
  },
  {
    rule: is.personName,
    valid: [
      'Zoë O’Brien-Núñez',
      'Martin Luther King, Jr.',
      "'t Hooft",
      'Nguyễn Thị Minh',
      '𠮷田',
      'ジョン・スミス',
      'محمد بن علي',
      'Kaʻiulani',
      'O',
    ],
    invalid: ['R2-D2', '', ' Bo', 'Bo ', 'Bo-', '...', 'Bo\nLi', 'bo@example.org', '<Bo>', 'Bo 🍵', '\u3164'],
  },
  { rule: is.lowercase, valid: ['green tea 4', 'größe', '茶', ''], invalid: ['Green tea', 'É', 'ǅ', 4] },
  { rule: is.uppercase, valid: ['GREEN TEA 4', 'ÉTÉ', '茶', ''], invalid: ['Green tea', 'é', 'GRÖßE', 4] },
  {
    rule: is.trimmed,
    valid: ['green tea', 'a', 'a\nb', ''],
    invalid: [' tea', 'tea\n', '\u00a0tea', 'tea\u3000', '\ufefftea', ' '],
  },
];
