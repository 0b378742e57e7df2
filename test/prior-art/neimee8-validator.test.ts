import { Compound, fromTree, Not, Rule, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { codes } from '../support/faults.js';

test('a rule by name and parameters, whose wrong kind of value fails or throws', () => {
  const prefix = schema(Rule('string.startsWith', ['LX']));
  expect([prefix.isValid('LX-4'), prefix.isValid(4)]).toEqual([true, false]);
  expect(() => prefix.isValid(4, { mismatch: 'throw' })).toThrow(TypeError);
});

test.each([
  ['and', true],
  ['or', true],
  ['one', false],
  ['not', false],
])('%s, plain and inverted', (op, expected) => {
  const logic = Compound(['number.isEven', 'min:10'], op);
  expect([schema(logic).isValid(12), schema(Not(logic)).isValid(12)]).toEqual([expected, !expected]);
});

test('logic written as data, with a report on each operand', () => {
  const of = [
    { kind: 'rule', name: 'max', args: [3] },
    { kind: 'rule', name: 'upper' },
  ];
  expect(fromTree({ version: 1, constraint: { kind: 'one', of } }).explain('LISBON')).toMatchObject({
    result: true,
    validations: { max: false, upper: true },
  });
});

test('a batch of values, by name or by position', () => {
  expect(codes(schema({ gate: 'alnum', bags: 'max:2' }).validate({ gate: 'B 7', bags: 3 }))).toEqual([
    'gate: alnum',
    'bags: max',
  ]);
  expect(codes(schema({ 0: 'alnum', 1: 'max:2' }).validate(['B7', 3]))).toEqual(['1: max']);
});
