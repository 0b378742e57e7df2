import * as is from '../../../src/rules/string.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.stringCharset,
    args: ['ISO-8859-1'],
    valid: ['café', ''],
    invalid: ['5 €', '茶'],
    differs: 'A string has no encoding, so the rule asks whether it can be written in one. Names ignore case.',
  },
  { rule: is.stringCharset, args: ['ascii'], valid: ['tea'], invalid: ['café'] },
  { rule: is.stringCharset, args: ['UTF-8'], valid: ['茶 🍵'], invalid: ['\ud83c'] },
  {
    rule: is.stringCharset,
    args: [['windows-1252', 'KOI8-R']],
    valid: ['café 5 €', 'чай'],
    invalid: ['café чай', '茶'],
  },
  { rule: is.stringCharset, args: ['Shift_JIS'], valid: ['お茶 tea'], invalid: ['차', '\ufffd'] },
  { rule: is.stringContains, args: ['tea'], valid: ['Green Tea', 'steam'], invalid: ['coffee', 'te a', ['tea']] },
  { rule: is.stringContains, args: ['a.b', true], valid: ['(a.b)'], invalid: ['A.B', 'axb'] },
  { rule: is.stringStartsWith, args: ['tea'], valid: ['Teapot', 'tea'], invalid: ['green tea', 'te'] },
  { rule: is.stringStartsWith, args: ['ΟΔΟΣ'], valid: ['ΟΔΟΣΗΜΑΝΣΗ', 'οδος'], invalid: ['ΟΔΟ'] },
  { rule: is.stringStartsWith, args: ['Tea', true], valid: ['Teapot'], invalid: ['teapot', 'A Tea'] },
  { rule: is.stringEndsWith, args: ['.pdf'], valid: ['menu.PDF'], invalid: ['menu.pdf.exe', 'menupdf'] },
  { rule: is.stringEndsWith, args: ['.pdf', true], valid: ['menu.pdf'], invalid: ['menu.PDF', 'menu.pdf\n'] },
  { rule: is.stringLength, args: [3], valid: ['tea', '🍵🍵🍵'], invalid: ['teas', '🍵a', 3, [1, 2, 3]] },
  {
    rule: is.stringWordsCount,
    args: [3],
    valid: ['tea for two', " it's  well-brewed\nthé ", 'чай – для 2'],
    invalid: ['green tea', 'tea for two please', '- - -', ''],
  },
  {
    rule: is.stringGraphemes,
    args: [1, 2],
    valid: ['🇯🇵🇮🇳', 'e\u0301e\u0301', '👩‍👩‍👧', 'a'],
    invalid: ['tea', '🇯🇵🇮🇳🇰🇪', ''],
  },
  { rule: is.stringGraphemes, args: [2], valid: ['green tea'], invalid: ['👩‍👩‍👧'] },
  { rule: is.stringBytes, args: [2, 4], valid: ['thé', '🍵', 'é', '\ud83c'], invalid: ['théé', 'a', 'green'] },
  { rule: is.stringBytes, args: [3], valid: ['tea', '茶'], invalid: ['é'] },
];
