import { Callback, Compound, DefinitionError, Derived, Each, Not, Shape, schema, validate, When } from 'rulebound';
import { expect, test, vi } from 'vitest';
import { faultsOf, thrown } from '../support/faults.js';

test.each([
  [true, []],
  [false, ['Value is not valid']],
  ['', ['Value is not valid']],
  ['Too {label}', ['Too {label}']],
])('a callback that returns %j', (answer, expected) => {
  const { issues } = schema(Callback(() => answer)).validate(1);
  expect(issues).toEqual(expected.map((message) => ({ path: [], code: 'callback', args: [], message })));
});

test.each([[undefined], [null], [1], [0], [{}], [[]]])('a callback that returns %j is a mistake', (answer) => {
  class Order {
    @Callback(() => answer) total = 0;
  }
  const error = thrown(() => validate(new Order()));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain('Order.total');
});

test('what a callback throws goes to the caller', () => {
  const error = new RangeError('Mine');
  const throwing = Callback(() => {
    throw error;
  });
  expect(thrown(() => schema(Not(throwing)).isValid(1))).toBe(error);
});

test('a callback is told where it stands, and about the call', () => {
  const seen = vi.fn(() => true);
  const root = { room: { beds: [7] } };
  const { signal } = new AbortController();
  schema({ room: Shape({ beds: Each(Callback(seen)) }) }).validate(root, { context: 'db', locale: 'de', signal });
  expect(seen).toHaveBeenCalledOnce();
  const [[value, context]] = seen.mock.calls;
  expect(value).toBe(7);
  expect(context).toMatchObject({ path: ['room', 'beds', 0], locale: 'de', signal, data: 'db' });
  expect(context.owner).toBe(root.room);
  expect(context.root).toBe(root);
});

test.each([
  ['Callback', (fn) => Callback(fn)],
  ['Derived', (fn) => Derived(fn, 'null')],
  ['a Callback in Not', (fn) => Not(Callback(fn))],
  ['a Callback in a choice', (fn) => Compound(['null', Callback(fn)], 'or')],
  ['a Callback that picks a branch', (fn) => When(Callback(fn), 'null')],
  ['a Callback in a branch', (fn) => When('number', Callback(fn))],
  ['a Callback under a behavior', (fn) => Compound([Callback(fn), 'number'], { behavior: 'optimistic' })],
  ['a Callback in a list with a message', (fn) => Compound([Callback(fn), 'number'], { message: 'No' })],
])('%s is skipped once the value has failed', (_, constraint) => {
  const fn = vi.fn(() => false);
  expect(faultsOf(['string', constraint(fn), 'email'], 5)).toEqual(['string', 'email']);
  expect(fn).not.toHaveBeenCalled();
});

test('the failure of another value skips no callback', () => {
  expect(faultsOf(Shape({ a: 'string', b: Callback(() => false) }), {})).toEqual(['a: string', 'b: callback']);
});

test('Derived judges what its function returns, at the place of the value', () => {
  const trimmed = Shape({ name: Derived((text) => text.trim(), 'min:3') });
  expect(faultsOf(trimmed, { name: ' abc ' })).toEqual([]);
  expect(faultsOf(trimmed, { name: ' a ' })).toEqual(['name: min']);
  expect(
    faultsOf(
      Derived((text) => text.split(','), Each('email')),
      'a@example.com,b',
    ),
  ).toEqual(['1: email']);
});

test('a numeric rule around Derived does not change how the derived text is measured', () => {
  expect(faultsOf(['numeric', Derived((text) => text, 'max:3')], '100')).toEqual([]);
});

test.each([[() => Callback('string')], [() => Derived('string', 'string')]])('%s is a mistake', (work) => {
  expect(work).toThrow(/takes a function/);
});
