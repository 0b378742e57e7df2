import * as is from '../../../src/rules/presence.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.empty,
    valid: ['', ' \n', null, undefined, 0, 0n, false, [], new Set(), new Map()],
    invalid: ['tea', '0', {}, [0], Number.NaN],
    differs: 'A string of white space passes, and "0" fails.',
  },
  {
    rule: is.required,
    valid: ['tea', 0, false, [null], {}],
    invalid: ['', ' \t\u00a0', null, undefined, [], new Map()],
    differs: 'A string of white space and a collection with no items fail.',
  },
  { rule: is.defined, valid: [null, '', 0], invalid: [undefined] },
  { rule: is.allowed, valid: ['tea', '', null, undefined], invalid: [] },
  { rule: is.forbidden, valid: [undefined, null], invalid: ['tea', '', 0, false] },
  {
    rule: is.accepted,
    valid: ['yes', 'OKAY', 'Aye', '1', 1, true],
    invalid: ['no', 'yes please', 'y', 2, ['yes'], undefined],
  },
  { rule: is.declined, valid: ['no', 'NOPE', 'Off', '0', 0, false], invalid: ['yes', 'no\n', '', null, []] },
  { rule: is.bit, valid: [1, 0, '1', '0', true, false], invalid: [2, '01', 'true', [1]] },
  { rule: is.bitIsOn, valid: [1, '1', true], invalid: [0, 'on', 2] },
  { rule: is.bitIsOff, valid: [0, '0', false], invalid: [1, 'off', '', null] },
];
