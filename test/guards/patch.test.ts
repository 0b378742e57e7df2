import {
  configure,
  Guarded,
  is,
  Optional,
  omit,
  parse,
  partial,
  pick,
  Type,
  update,
  updateAsync,
  Valid,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';

class Address {
  @is.string() city!: string;
  @is.string() zip!: string;
}

class User {
  #theme = 'light';
  @is.email() email = 'ana@example.com';
  @Optional() @is.string() nick?: string;
  @Optional() @Type('int') age?: number;
  @Optional() @is.string() accessor motto: string | undefined = 'None';
  @Optional() @Valid(() => Address) address?: Address;
  @is.string() get theme() {
    return this.#theme;
  }
  set theme(theme) {
    this.#theme = theme.trim();
  }
}

@Guarded()
class GuardedUser extends User {}

const state = { email: 'ana@example.com', nick: 'Ana', age: 30, motto: 'Onward', theme: 'dark' };
const stateOf = ({ email, nick, age, motto, theme }) => ({ email, nick, age, motto, theme });
const email = 'bo@example.com';

describe.each([User, GuardedUser])('a patch of %o that is an instance', (Model) => {
  class EmailChange {
    @is.email() email!: string;
    @Optional() @is.string() nick?: string;
  }

  test.each([
    ['a partial class', () => parse(partial(Model), { email })],
    ['the option partial', () => parse(Model, { email }, { partial: true })],
    ['a picked class', () => parse(pick(Model, ['email', 'nick']), { email })],
    ['a class of its own', () => parse(EmailChange, { email })],
    ['a class of its own, without parse', () => make(EmailChange, { email })],
  ])('from %s leaves the keys alone that it was not given', (_, patch) => {
    expect(stateOf(update(make(Model, state), patch()))).toEqual({ ...state, email });
  });

  test('gives the keys that were set on it later, and clears one that was sent blank', () => {
    const patch = Object.assign(parse(partial(Model), { age: '' }), { motto: 'Later', nick: undefined });
    expect(stateOf(update(make(Model, state), patch))).toEqual({
      ...state,
      age: undefined,
      nick: undefined,
      motto: 'Later',
    });
  });
});

test.each([
  ['a nested object that lacks a member', { address: { city: 'Graz' } }, ['address.zip: string']],
  ['a member that is cleared', { email: undefined }, ['email: email']],
])('partial does not let %s through', async (_, patch, expected) => {
  const user = make(User, { address: make(Address, { city: 'Kiel', zip: '24103' }) });
  expect(codes(thrown(() => update(user, patch, { partial: true })))).toEqual(expected);
  configure({ partial: true });
  expect(await updateAsync(user, patch).catch(codes)).toEqual(expected);
  expect([user.email, user.address.zip]).toEqual(['ana@example.com', '24103']);
});

test('a dropped member stays out of an update that keeps unknown keys', () => {
  const user = update(new (omit(User, ['nick']))(), { nick: 'Root', other: 1 }, { unknown: 'keep' });
  expect([user.nick, user.other]).toEqual([undefined, 1]);
});
