import { DefinitionError, Each, is, Label, Not, Rule, ref, Shape, schema, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

class Stay {
  @Label('Check-in') arrival;
  @is.gt(ref('arrival')) departure;
}

test.each([
  [{ arrival: '2024-05-01', departure: '2024-05-02' }, []],
  [{ arrival: '2024-05-01', departure: '2024-05-01' }, ['departure: gt']],
  [{ arrival: new Date(2), departure: new Date(1) }, ['departure: gt']],
  [{ departure: '2024-05-01' }, []],
  [{ arrival: '', departure: '2024-05-01' }, []],
  [{ arrival: { bad: true }, departure: '2024-05-01' }, ['departure: gt']],
])('a bound may be another member: %o', (fields, expected) => {
  expect(faults(make(Stay, fields))).toEqual(expected);
});

test('an issue shows the name and label of the other member, and never its value', () => {
  const result = validate(make(Stay, { arrival: 'secret', departure: 'a' }));
  expect(result.issues).toMatchObject([{ args: ['arrival'], message: expect.stringContaining('Check-in') }]);
  expect(JSON.stringify(result)).not.toContain('secret');
});

test.each([
  [{ b: is.equals(ref('a')) }, { b: 1 }, ['b: equals']],
  [{ b: is.between(ref('a.low'), ref('a.high')) }, { a: { low: 1, high: 2 }, b: 3 }, ['b: between']],
  [{ b: Rule('max', [ref('a')]) }, { a: 1, b: 2 }, ['b: max']],
  [{ b: Not(is.equals(ref('a'))) }, { a: 1, b: 1 }, ['b: not.equals']],
  [{ b: is.stringStartsWith(ref('a')) }, { a: 'x', b: 5 }, ['b: string.startsWith']],
  [{ b: ['numeric', is.max(ref('a'))] }, { a: '9', b: '10' }, ['b: max']],
  [{ b: Each(is.max(ref('a'))) }, { a: 1, b: [1, 2] }, ['b.1: max']],
  [{ b: Shape({ c: is.max(ref('a')), d: is.max(ref('$a')) }) }, { a: 1, b: { a: 2, c: 2, d: 2 } }, ['b.d: max']],
  [{ b: 'equals:${a}' }, { a: 'x|string', b: 'y' }, ['b: equals']],
  [{ b: 'equals:${a.value}' }, { a: 1, b: 1 }, []],
  [{ b: 'if:${this},5' }, { b: 5 }, []],
  [{ b: 'if:${this.c},5' }, { b: { c: 4 } }, ['b: if']],
  [{ 'a.b': 'max:${top}' }, { top: 1, a: { top: 9, b: 2 } }, ['a.b: max']],
  [
    { 'rows.*.to': 'gte:${rows.*.from}' },
    {
      rows: [
        { from: 1, to: 1 },
        { from: 3, to: 2 },
      ],
    },
    ['rows.1.to: gte'],
  ],
  [{ '*.to': 'gte:${*.from}' }, [{ from: 3, to: 2 }], ['0.to: gte']],
  [{ a: 'string', b: 'if:${a.result}' }, { a: 1 }, ['a: string', 'b: if']],
  [{ b: 'if:${a.validations.string}', a: 'string&email' }, { a: '' }, ['a: email']],
])('references, case %#', (keys, value, expected) => {
  expect(faultsOf(Shape(keys), value)).toEqual(expected);
});

test('a reference at the root reads the value itself', () => {
  expect(faultsOf('if:${this},1', 2)).toEqual(['if']);
  expect(faultsOf('if:${a},1', { a: 1 })).toEqual([]);
});

test.each([
  ['ref()', is.gt(ref('strat'))],
  ['an expression', Rule('gt:${strat}')],
])('%s that names a member that the model lacks is a mistake', (_, After) => {
  class Span {
    @is.number() start = 1;
    @After end = 2;
  }
  expect(() => validate(new Span())).toThrow(/Span\.end.*"strat".*"start"/);
});

test.each([
  [() => ref('')],
  [() => ref('$')],
  [() => schema({ a: 'max:${b.*}' }).isValid({})],
  [() => schema({ a: 'if:${this.result}' }).isValid({})],
  [() => schema('if:${a.result}').isValid({})],
])('%s is a mistake', (work) => {
  expect(work).toThrow(DefinitionError);
});

test.each([
  [{ floor: '9', bid: '10' }, []],
  [{ floor: '10', bid: '9' }, ['bid: min']],
])('beside a numeric rule, a referenced numeric string is a bound by its value: %o', (value, expected) => {
  expect(faultsOf(Shape({ bid: ['numeric', is.min(ref('floor'))] }), value)).toEqual(expected);
});
