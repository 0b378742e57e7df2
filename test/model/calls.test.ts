import {
  check,
  checkAsync,
  DefinitionError,
  is,
  isValid,
  isValidAsync,
  Type,
  ValidationError,
  validate,
  validateAsync,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, make, thrown } from '../support/faults.js';

class User {
  @is.string() @is.email() email = 'ana@example.com';
  @Type('int') age = 30;
}

test('the calls agree on a valid instance', async () => {
  const user = new User();
  expect([isValid(user), await isValidAsync(user)]).toEqual([true, true]);
  expect(validate(user)).toEqual({ valid: true, issues: [], truncated: false });
  expect(await validateAsync(user)).toEqual(validate(user));
  expect(check(user)).toBe(user);
  expect(await checkAsync(user)).toBe(user);
});

test('the calls agree on an invalid instance, and convert nothing', async () => {
  const user = Object.freeze(make(User, { age: '30' }));
  expect([isValid(user), await isValidAsync(user)]).toEqual([false, false]);
  expect(faults(user)).toEqual(['age: type']);
  expect(codes(await validateAsync(user))).toEqual(['age: type']);
  expect(() => check(user)).toThrow(ValidationError);
  await expect(checkAsync(user)).rejects.toThrow(ValidationError);
});

class Bare {}

test.each([[{}], [Object.create(null)], [new Bare()], [[]], [[new User()]], [User], [null], [undefined], ['a']])(
  '%o is no model, and passes no call',
  async (value) => {
    for (const call of [isValid, validate, check]) expect(() => call(value)).toThrow(DefinitionError);
    for (const call of [isValidAsync, validateAsync, checkAsync])
      await expect(call(value)).rejects.toThrow(DefinitionError);
  },
);

test.each([
  [{}, ['email: string', 'email: email', 'age: type']],
  [{ bail: 'member' }, ['email: string', 'age: type']],
  [{ bail: 'all' }, ['email: string']],
  [{ partial: true }, ['age: type']],
  [{ groups: undefined, mismatch: 'fail' }, ['email: string', 'email: email', 'age: type']],
])('the options %o', (options, expected) => {
  expect(faults(make(User, { email: undefined, age: null }), options)).toEqual(expected);
});

test('the input is in an issue only on request', () => {
  const user = make(User, { email: 'hunter2' });
  expect(JSON.stringify(validate(user))).not.toContain('hunter2');
  expect(validate(user, { reportInput: true }).issues[0].value).toBe('hunter2');
});

test('a value of the wrong kind is a TypeError on request', () => {
  const error = thrown(() => validate(make(User, { email: 1 }), { mismatch: 'throw' }));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain('User.email');
  expect(faults(make(User, { email: 'a' }), { mismatch: 'throw' })).toEqual(['email: email']);
});

test.each([
  [{ group: 'a' }, /Did you mean "groups"/],
  [{ bail: true }, /"bail" cannot take/],
  ['de', /must be a plain object/],
])('the options %o are a mistake', (options, message) => {
  expect(() => validate(new User(), options)).toThrow(message);
});
