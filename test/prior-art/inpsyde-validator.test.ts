import { configure, Derived, Each, is, Not, Rule, Some, schema, v } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf } from '../support/faults.js';

test.each([
  ['open bounds', v.gt(0).lt(1), 1, ['lt']],
  ['negated', Not(is.in(['mon', 'tue'])), 'tue', ['not.in']],
  ['every item', Each('number'), new Set([1, '2']), ['1: number']],
  ['any item', Some(is.objectIsInstanceOf(Date)), ['today', new Date(0)], []],
  ['several, up to the first failure', Rule('array&count:3', { bail: 'member' }), 7, ['array']],
  ['either range', v.between(6, 9).or().between(16, 19), 12, ['or']],
])('%s', (_, constraint, value, expected) => {
  expect(faultsOf(constraint, value)).toEqual(expected);
});

test('rules are made from configuration, and tell their code, arguments and input', () => {
  const settings = { between: [2, 4], 'number.isOdd': [] };
  const made = schema(Object.entries(settings).map(([name, args]) => Rule(name, args)));
  expect(made.validate(5, { reportInput: true }).issues).toMatchObject([{ code: 'between', args: [2, 4], value: 5 }]);
});

test('rules for all items and for one key, with labels and templates', () => {
  configure({ messages: { required: '{label}: nothing here' } });
  const shifts = schema(
    { '*': 'required', night: is.int({ message: '{value} is no head count' }) },
    { labels: { day: 'Day shift' } },
  );
  expect(shifts.validate({ day: '', night: 'two' }).messages()).toEqual({
    day: ['Day shift: nothing here'],
    night: ['two is no head count'],
  });
});

test('an address whose domain must resolve', async () => {
  configure({ resolveDomain: async (domain) => domain === 'example.com' });
  const reachable = schema(['email', Derived((address) => address.split('@')[1], 'domain.isActive')]);
  expect([await reachable.isValidAsync('lu@example.com'), await reachable.isValidAsync('lu@example.org')]).toEqual([
    true,
    false,
  ]);
});
