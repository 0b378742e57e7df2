import { configure, DefinitionError, is, Rule, schema } from 'rulebound';
import * as valibot from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { codes, faultsOf, make, thrown } from '../support/faults.js';

class Point {
  @is.number() x = 0;
}
enum Floor {
  Ground,
  First,
}
const standard = (validate) => ({ '~standard': { version: 1, vendor: 'test', validate } });

test.each([
  ['a rule', is.between(3, 99), 3, 2, ['between']],
  ['a dotted rule', is.stringStartsWith('a'), 'ab', 'b', ['string.startsWith']],
  ['a choice from an array', is.choice(['a', 'b']), 'a', 'c', ['in']],
  ['a choice from an enum', is.choice(Floor), 1, 'First', ['in']],
  ['an expression', 'string&min:2', 'ab', 1, ['string', 'min']],
  ['Rule of an expression', Rule('string&min:2'), 'ab', 'a', ['min']],
  ['Rule of a constraint', Rule(is.email()), 'a@example.com', 'a', ['email']],
  ['Rule of a name', Rule('between', [3, 99]), 99, 100, ['between']],
  ['Rule of an alias', Rule('choice', ['a,b', 'c']), 'a,b', 'a', ['in']],
  ['a model class', Point, new Point(), make(Point, { x: '1' }), ['x: number']],
  ['a schema', schema({ x: 'number' }), { x: 1 }, {}, ['x: number']],
  ['a zod schema', z.object({ a: z.array(z.string()) }), { a: [] }, { a: [1] }, ['a.0: standard']],
  ['a valibot schema', valibot.object({ a: valibot.string() }), { a: '' }, { a: 1 }, ['a: standard']],
  ['a list', ['string', [is.min(2), z.string()]], 'ab', 1, ['string', 'min', 'standard']],
  ['a schema that fails with no issues', standard((value) => (value ? { value } : { issues: [] })), 1, 0, ['standard']],
])('%s stands for a constraint', (_, constraint, good, bad, expected) => {
  expect(faultsOf(constraint, good)).toEqual([]);
  expect(faultsOf(constraint, bad)).toEqual(expected);
});

test('the message of a Standard Schema is kept, and is no template', () => {
  const other = standard(() => ({ issues: [{ message: '{label}!', path: [Symbol('s'), { key: 0 }] }] }));
  expect(schema(other).validate(1).issues).toMatchObject([{ path: ['Symbol(s)', 0], message: '{label}!' }]);
});

test('an async Standard Schema needs an async call', async () => {
  const judge = schema(z.string().refine(async (text) => text === 'a'));
  expect(codes(await judge.validateAsync('b'))).toEqual(['standard']);
  expect(await judge.isValidAsync('a')).toBe(true);
  expect(() => judge.validate('a')).toThrow(DefinitionError);
});

test('a Standard Schema stops with the call', () => {
  expect(faultsOf(z.array(z.string()), [1, 2], { bail: 'all' })).toEqual(['0: standard']);
});

test('a rule by name is looked up at first use', () => {
  const judge = schema(Rule('mail', []));
  expect(() => judge.isValid('')).toThrow(/no rule "mail".*"email"/);
  configure({ aliases: { mail: 'email' } });
  expect(codes(judge.validate(''))).toEqual(['email']);
});

test.each([
  [() => Rule(5), /not a number/],
  [() => Rule(undefined), /not undefined/],
  [() => Rule({ a: 'string' }), /use Shape/],
  [() => Rule(is.email), /Call the rule/],
  [() => Rule(() => true), /Callback\(fn\)/],
  [() => Rule('string', { mesage: 'a' }), /Did you mean "message"/],
  [() => schema(Rule('between', [1])).isValid(1), /takes 2 argument/],
  [() => schema(standard(() => undefined)).isValid(1), /must return a result/],
  [() => is.email()('a@example.com'), /no test to call/],
])('%s is a mistake', (work, message) => {
  const error = thrown(work);
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(message);
});
