import { DefinitionError, is, Validatable, ValidationError, withValidation } from 'rulebound';
import { expect, test } from 'vitest';
import { codes } from '../support/faults.js';

class Entity {
  static table = 'entities';
  @is.number() id;
  constructor(id) {
    this.id = id;
  }
}

test.each([
  ['Validatable', Validatable],
  ['withValidation', withValidation(Entity)],
])('%s offers the calls as methods', async (_, Base) => {
  class User extends Base {
    @is.email({ groups: 'strict' }) email = 'a';
  }
  const user = new User(1);
  const strict = { groups: 'strict' };
  expect([user.isValid(), user.isValid(strict), await user.isValidAsync(strict)]).toEqual([true, false, false]);
  expect(codes(user.validate(strict))).toEqual(['email: email']);
  expect(codes(await user.validateAsync(strict))).toEqual(['email: email']);
  expect(user.check()).toBe(user);
  expect(await user.checkAsync()).toBe(user);
  expect(() => user.check(strict)).toThrow(ValidationError);
  await expect(user.checkAsync(strict)).rejects.toThrow(ValidationError);
  expect(Object.keys(user).filter((key) => key !== 'id')).toEqual(['email']);
});

test('the mixin keeps the constructor, statics and constraints of its base, and leaves the base alone', () => {
  class User extends withValidation(Entity) {}
  expect(new User(1)).toBeInstanceOf(Entity);
  expect(User.table).toBe('entities');
  expect(codes(new User('1').validate())).toEqual(['id: number']);
  expect('validate' in new Entity(1)).toBe(false);
});

test('a class without constraints does not pass', () => {
  class Empty extends Validatable {}
  expect(() => new Empty().isValid()).toThrow(DefinitionError);
});
