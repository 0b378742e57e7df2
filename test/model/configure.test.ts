import {
  Callback,
  configure,
  createValidator,
  DefinitionError,
  defineRule,
  is,
  Rule,
  schema,
  validate,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, faultsOf, jit } from '../support/faults.js';

const named = (name, holds) => defineRule({ name, test: () => holds, message: '{label} is off' });
const lucky = named('lucky', (value) => value === 7);

class Pair {
  @is.string() @is.email() a;
  @is.string({ groups: 'strict' }) b = 1;
}

test('configure sets defaults, a call overrides them, and undefined resets them', () => {
  configure({ bail: 'member' });
  configure({ groups: 'strict' });
  expect(faults(new Pair())).toEqual(['a: string', 'b: string']);
  expect(faults(new Pair(), { bail: false, groups: [] })).toEqual(['a: string', 'a: email']);
  configure({ bail: undefined, groups: undefined });
  expect(faults(new Pair())).toEqual(['a: string', 'a: email']);
});

test('lists and tables are added to', () => {
  configure({ rules: [lucky], aliases: { seven: 'lucky' }, limits: { issues: 2 } });
  configure({ rules: [named('never', () => false)], aliases: { no: 'never' }, limits: { depth: 9 } });
  const result = schema('seven&no&string').validate(1);
  expect([codes(result), result.truncated]).toEqual([['lucky', 'never'], true]);
  configure({ limits: undefined });
  expect(faultsOf('seven&no&string', 1)).toHaveLength(3);
});

test('a configured rule hides a built-in one of its name', () => {
  configure({ rules: [named('email', (value) => value === 'me')] });
  expect(faultsOf('email', 'me')).toEqual([]);
});

test('the clock is read at each call', () => {
  let now = Date.UTC(2000, 0, 1);
  configure({ clock: () => now });
  const adult = schema(is.minAge(18));
  expect(adult.isValid('1990-01-01')).toBe(false);
  now = Date.UTC(2010, 0, 1);
  expect(adult.isValid('1990-01-01')).toBe(true);
});

test.each([
  [{ rule: [] }],
  [{ rules: [lucky()] }],
  [{ aliases: { a: 1 } }],
  [{ locales: ['de'] }],
  [{ types: [{}] }],
  [{ fileRoot: '' }],
  [{ limits: { depth: 0 } }],
  [{ limits: { deep: 1 } }],
])('%o is refused, and changes nothing', (configuration) => {
  expect(() => configure({ bail: 'all', ...configuration })).toThrow(DefinitionError);
  expect(faults(new Pair())).toHaveLength(2);
});

test('a validator neither sees nor changes the shared configuration', async () => {
  class Ticket {
    @Rule('lucky') number = 1;
  }
  configure({ messages: { lucky: 'Shared' }, bail: 'all' });
  const own = createValidator({ rules: [lucky], jit });
  const other = createValidator({ rules: [named('lucky', () => true)], jit });
  expect(own.validate(new Ticket()).messages()).toEqual({ number: ['Number is off'] });
  expect(codes(await own.validateAsync(new Pair(), { groups: 'strict' }))).toHaveLength(3);
  expect([own.isValid(new Ticket()), other.isValid(new Ticket())]).toEqual([false, true]);
  expect(own.parse(Ticket, { number: 7 }).number).toBe(7);
  expect(own.schema('lucky').isValid(7, { locale: 'en' })).toBe(true);
  expect(() => validate(new Ticket())).toThrow(/no rule "lucky"/);
  expect(() => own.validate(new Ticket(), 'de')).toThrow(DefinitionError);
});

test.each([
  [undefined, 'configured'],
  [null, null],
  [0, 0],
])('with the context %s in a call, callbacks get %s', (context, expected) => {
  configure({ context: 'configured' });
  const seen = [];
  schema(Callback((_, { data }) => seen.push(data) > 0)).validate(1, { context });
  expect(seen).toEqual([expected]);
});

test('the mismatch option of one call does not reach the next', () => {
  const email = schema(is.email());
  expect(() => email.validate(1, { mismatch: 'throw' })).toThrow(TypeError);
  expect(codes(email.validate(1, { mismatch: 'fail' }))).toEqual(['email']);
});
