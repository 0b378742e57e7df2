import * as is from '../../../src/rules/comparison.js';
import type { RuleCase } from '../../support/rule-case.js';

const noon = new Date('2025-06-01T12:00Z');
const later = new Date('2025-06-01T12:01Z');
const differs = 'The comparison is strict.';

enum Cup {
  Small,
  Large = 2.5,
  Named = 'Small cup',
}
enum Leaf {
  Green = 'Black',
  Black = 'Green',
}

export const cases: RuleCase[] = [
  { rule: is.equals, args: [5], valid: [5], invalid: ['5', 5n, [5], 6], differs },
  { rule: is.equals, args: [null], valid: [null], invalid: [undefined, 0, ''] },
  { rule: is.equals, args: [noon], valid: [new Date(noon)], invalid: [later, noon.getTime(), new Date(Number.NaN)] },
  {
    rule: is.choice,
    args: ['green', 'black'],
    valid: ['green', 'black'],
    invalid: ['white', 'Green', ['green'], undefined],
    differs,
  },
  { rule: is.choice, args: [[1, 2, null]], valid: [1, null], invalid: ['1', true, undefined] },
  { rule: is.choice, args: [new Set(['green'])], valid: ['green'], invalid: ['g'] },
  { rule: is.choice, args: ['green'], valid: ['green'], invalid: ['g'] },
  { rule: is.choice, args: [Cup], valid: [0, 2.5, 'Small cup'], invalid: ['Small', 'Large', 'Named', '0', 1] },
  { rule: is.choice, args: [Leaf], valid: ['Green', 'Black'], invalid: ['White'] },
  { rule: is.choice, args: [noon, 'never'], valid: [new Date(noon), 'never'], invalid: [later] },
  { rule: is.gt, args: [5], valid: [6, 5.01, 6n], invalid: [5, '6', Number.NaN, later, [6], null] },
  { rule: is.gt, args: ['2025-06-01'], valid: ['2025-06-02'], invalid: ['2025-06-01', later, 3000] },
  { rule: is.gt, args: [noon], valid: [later], invalid: [new Date(noon), later.getTime(), new Date(Number.NaN)] },
  { rule: is.gte, args: [5], valid: [5, 5n, 6], invalid: [4.99, '5'] },
  { rule: is.lt, args: [5], valid: [4, -Infinity], invalid: [5, '4', null] },
  { rule: is.lte, args: [5], valid: [5, 4n], invalid: [5.01, false] },
  { rule: is.lte, args: [noon], valid: [new Date(noon)], invalid: [later] },
];
