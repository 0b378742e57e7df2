import * as is from '../../../src/rules/object.js';
import type { RuleCase } from '../../support/rule-case.js';

class Pot {
  get level() {
    throw new Error('A rule must not run this.');
  }
  pour() {}
}
class Teapot extends Pot {}

export const cases: RuleCase[] = [
  {
    rule: is.objectHasProperty,
    args: ['level'],
    valid: [{ level: 4 }, { level: undefined }, new Teapot()],
    invalid: [{ size: 4 }, Object.create(null), 'level'],
  },
  { rule: is.objectHasProperty, args: ['toString'], valid: [new Date(4)], invalid: [{}] },
  {
    rule: is.objectHasMethod,
    args: ['pour'],
    valid: [new Teapot(), { pour() {} }],
    invalid: [{ pour: true }, {}, Teapot],
    shown: ['{ pour() {} }', '{ pour: true }'],
  },
  {
    rule: is.objectIsStringable,
    valid: [new URL('https://example.org'), { toString: () => 'tea' }, { [Symbol.toPrimitive]: () => 'tea' }],
    invalid: [{}, new Pot(), ['tea'], Object.create(null), 'tea'],
    shown: ["new URL('https://example.org')", '{}'],
    differs: 'It looks for `toString` or `Symbol.toPrimitive`.',
  },
  {
    rule: is.objectIsInstanceOf,
    args: ['Error'],
    valid: [new TypeError('tea'), new Error('tea')],
    invalid: [{}, Error, Object.create(null)],
    shown: ['new TypeError()', '{}'],
    differs: 'It takes a class, or its name without a namespace.',
  },
  { rule: is.objectIsInstanceOf, args: [Pot], valid: [new Pot(), new Teapot()], invalid: [{ pour() {} }, Pot, null] },
  {
    rule: is.objectIsSubclassOf,
    args: ['Error'],
    valid: [new TypeError('tea'), TypeError],
    invalid: [new Error('tea'), Error],
    shown: ['new TypeError()', 'new Error()'],
  },
  {
    rule: is.objectIsSubclassOf,
    args: [Pot],
    valid: [Teapot, new Teapot()],
    invalid: [Pot, new Pot(), () => {}, Object.create(null), 'Teapot'],
  },
];
