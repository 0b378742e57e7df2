import * as is from '../../../src/rules/assertion.js';
import type { RuleCase } from '../../support/rule-case.js';

/** These rules ignore the value, so a set of arguments passes all values or none. */
const holds = (rule: RuleCase['rule'], ...args: unknown[]): RuleCase => ({
  rule,
  args,
  valid: ['anything', null],
  invalid: [],
});
const fails = (rule: RuleCase['rule'], ...args: unknown[]): RuleCase => ({
  rule,
  args,
  valid: [],
  invalid: ['anything', null],
});

export const cases: RuleCase[] = [
  { ...holds(is.assert, 4, 3, '>'), differs: "`==` is JavaScript's on primitives, and objects are never coerced." },
  holds(is.assert, 1),
  fails(is.assert, false),
  holds(is.assert, '4', 4),
  fails(is.assert, '4', 4, '==='),
  holds(is.ifEq, 4, '4'),
  holds(is.ifEq, new Date(4), new Date(4)),
  fails(is.ifEq, [4], 4),
  fails(is.ifEq, new Date(4), 4),
  holds(is.ifNeq, 4, 5),
  fails(is.ifNeq, 0, ''),
  holds(is.ifId, 4, 4),
  fails(is.ifId, 4, '4'),
  holds(is.ifNid, 4, '4'),
  fails(is.ifNid, 'tea', 'tea'),
  holds(is.ifGt, 5, 4),
  holds(is.ifGt, new Date(5), new Date(4)),
  fails(is.ifGt, 4, 4),
  fails(is.ifGt, [5], 4),
  fails(is.ifGt, Symbol('tea'), 4),
  holds(is.ifGte, 4, 4),
  fails(is.ifGte, 3, 4),
  fails(is.ifGte, 3n, 4),
  holds(is.ifLt, 4, 5),
  fails(is.ifLt, 'b', 'a'),
  holds(is.ifLte, 4, 4),
  fails(is.ifLte, 5, 4),
];
