import {
  Callback,
  Compound,
  configure,
  DefinitionError,
  Derived,
  defineRule,
  Each,
  is,
  isValid,
  Mandatory,
  Not,
  ref,
  Shape,
  Some,
  schema,
  validateAsync,
  When,
} from 'rulebound';
import { expect, test, vi } from 'vitest';
import { codes, make } from '../support/faults.js';

const lookUp = vi.fn(async (name) => name !== 'taken');
const free = defineRule({ name: 'free', async: true, test: () => (name) => lookUp(name), message: '{label} is taken' });
const differs = defineRule({ name: 'differs', test: (other) => async (value, _) => value !== other, message: 'Same' });

test.each([
  ['a rule', free(), 'taken', ['free']],
  ['a negated rule', Not(free()), 'open', ['not.free']],
  ['a rule with a reference', Shape({ b: differs(ref('a')) }), { a: 1, b: 1 }, ['b: differs']],
  ['an async callback', Callback(async () => 'No'), 1, ['callback']],
  ['a callback that returns a promise', Callback(() => Promise.resolve(false)), 1, ['callback']],
  ['Derived', Derived(async (value) => value, 'string'), 1, ['string']],
  ['the test of When', When(async () => false, 'null', 'string'), 1, ['string']],
  ['a condition', Mandatory(async () => true), '', ['mandatory']],
  ['Each', Each(free()), ['taken', 'open', 'taken'], ['0: free', '2: free']],
  ['Some', Some(free()), ['taken', 'taken'], ['some']],
  ['a choice', Compound([free(), 'null'], 'or'), 'taken', ['or']],
  ['a list', [free(), 'email'], 'taken', ['free', 'email']],
  ['a list that bails', [free({ bail: 'member' }), 'email'], 'taken', ['free']],
])('%s can be waited for, but not by a sync call', async (_, constraint, value, expected) => {
  const judge = schema(constraint);
  expect(codes(await judge.validateAsync(value))).toEqual(expected);
  expect(await judge.isValidAsync(value)).toBe(false);
  expect(() => judge.validate(value)).toThrow(DefinitionError);
  expect(() => judge.isValid(value)).toThrow(/Async/);
});

test('an async rule is skipped once the value has failed', async () => {
  lookUp.mockClear();
  expect(codes(await schema(['email', free()]).validateAsync('taken'))).toEqual(['email']);
  expect(lookUp).not.toHaveBeenCalled();
});

test('issues keep their order, whichever promise is quicker', async () => {
  const slow = Callback(() => new Promise((resolve) => setTimeout(resolve, 1, false)));
  const result = await schema({ a: slow, b: free(), c: 'string' }).validateAsync({ b: 'taken' });
  expect(codes(result)).toEqual(['a: callback', 'b: free', 'c: string']);
});

test('an async method is judged by what it resolves to', async () => {
  class Account {
    @is.string() name;
    @is.min(3) async size() {
      return this.name.length;
    }
  }
  expect(codes(await validateAsync(make(Account, { name: 'ab' })))).toEqual(['size: min']);
  expect(codes(await validateAsync(new Account()))).toEqual(['name: string']);
  expect(() => isValid(make(Account, { name: 'abc' }))).toThrow(/Account\.size/);
});

test('a rejection goes to the caller', async () => {
  const error = new Error('Down');
  const judge = schema(Callback(() => Promise.reject(error)));
  await expect(judge.validateAsync(1)).rejects.toBe(error);
  expect(() => judge.validate(1)).toThrow(DefinitionError);
});

test('a call that is aborted rejects with the reason, and starts nothing more', async () => {
  const controller = new AbortController();
  const later = vi.fn(() => true);
  const judge = schema({ a: Callback(() => new Promise(() => {})), b: Callback(later) });
  const call = judge.validateAsync({}, { signal: controller.signal });
  controller.abort('Gone');
  await expect(call).rejects.toBe('Gone');
  await expect(schema(Callback(later)).isValidAsync(1, { signal: controller.signal })).rejects.toBe('Gone');
  expect(() => schema('string').isValid('', { signal: AbortSignal.abort(new Error('Early')) })).toThrow('Early');
  expect(later).not.toHaveBeenCalled();
});

test('a signal that is never aborted changes nothing', async () => {
  const { signal } = new AbortController();
  expect(codes(await schema(free()).validateAsync('taken', { signal }))).toEqual(['free']);
});

test('an item that passes does not make up for an earlier one that failed', async () => {
  expect(codes(await schema(Each(free())).validateAsync(['taken', 'open']))).toEqual(['0: free']);
});

test('data past a limit fails an async call even from inside a Not', async () => {
  configure({ limits: { items: 2 } });
  const judge = schema([free(), Not(Each('number'))]);
  expect(await judge.isValidAsync([1, 2, 3])).toBe(false);
  expect(codes(await judge.validateAsync([1, 2, 3]))).toEqual(['items']);
});

test('a call that is aborted before it begins to wait ends with the reason', async () => {
  const controller = new AbortController();
  const aborting = Callback(async () => {
    controller.abort('Gone');
    return true;
  });
  await expect(schema(aborting).validateAsync(1, { signal: controller.signal })).rejects.toBe('Gone');
});
