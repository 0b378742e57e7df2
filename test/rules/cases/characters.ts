import * as is from '../../../src/rules/characters.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  { rule: is.alpha, valid: ['Tea', 'z'], invalid: ['Tea2', 'thé', 'green tea', 'tea\n', ''] },
  { rule: is.alnum, valid: ['Tea2', '42'], invalid: ['Tea-2', 'a_b', '', 42] },
  { rule: is.lower, valid: ['tea'], invalid: ['Tea', 'tea2', 'é', ''] },
  { rule: is.upper, valid: ['TEA'], invalid: ['Tea', 'TEA!', 'É', ''] },
  { rule: is.cntrl, valid: ['\t\n', '\u0000\u007f'], invalid: ['a\n', ' ', '\u0085', ''] },
  { rule: is.space, valid: [' \n', '\v\f\r\t'], invalid: [' a ', '\u00a0', ''] },
  { rule: is.punct, valid: ['?!', '[\\]^_`{|}~$+'], invalid: ['Hi!', '! !', '¿', ''] },
  { rule: is.graph, valid: ['Tea#2'], invalid: ['Tea 2', '\u007f', 'é', ''] },
  { rule: is.print, valid: ['Tea for 2', ' '], invalid: ['Tea\n', 'é', ''] },
  { rule: is.digit, valid: ['0042'], invalid: ['4.2', '-4', '٤', '', 42] },
  { rule: is.xdigit, valid: ['c0FFee'], invalid: ['0xff', 'tea', ''] },
  { rule: is.ascii, valid: ['Tea for 2', '\u0000\u007f'], invalid: ['thé', '\u0080', '🍵', ''] },
];
