import { Each, is, isValid, parse, safeParse, schema, update, Valid } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, make, thrown } from '../support/faults.js';

/** The recipe that copies every key of a prototype, `constructor` included. */
function mixIn(target, mixin) {
  for (const name of Object.getOwnPropertyNames(mixin.prototype)) {
    Object.defineProperty(target.prototype, name, Object.getOwnPropertyDescriptor(mixin.prototype, name));
  }
}

function classes() {
  class Entity {
    @is.integer() id = 1;
  }
  class Tagged {
    @is.string() tag = 'new';
  }
  class User extends Entity {
    @is.email() email = 'ana@example.com';
    tag = 'user';
  }
  return { Entity, Tagged, User };
}

const bad = { id: 'x', tag: 1, email: 'x' };
const all = ['id: integer', 'tag: string', 'email: email'];

test('a class keeps its rules and those of its parent, and gains those of the mixin', () => {
  const { Tagged, User } = classes();
  // This leaves the mixin a compiled function to be copied too.
  expect([isValid(new Tagged()), isValid(new Tagged())]).toEqual([true, true]);
  mixIn(User, Tagged);
  expect(faults(make(User, bad))).toEqual(all);
  expect([{}, { email: 'x' }, { email: 'x' }].map((fields) => isValid(make(User, fields)))).toEqual([
    true,
    false,
    false,
  ]);
  expect(codes(thrown(() => update(new User(), bad)))).toEqual(all);
  expect(codes(safeParse(User, bad))).toEqual(all);
  expect(parse(User, {})).toBeInstanceOf(User);
  expect(faults(make(Tagged, bad))).toEqual(['tag: string']);
});

test('a mixin without constraints, and one that comes after an instance was made, turn nothing off', () => {
  const { User } = classes();
  const early = make(User, bad);
  mixIn(User, class Helpers {});
  expect([faults(early), faults(make(User, bad))]).toEqual(Array(2).fill(['id: integer', 'email: email']));
});

test('a subclass has the rules of both, with a mixin of its own or without', () => {
  const { Tagged, User } = classes();
  class Admin extends User {}
  class Guest extends User {}
  mixIn(User, Tagged);
  mixIn(Guest, class Helpers {});
  expect([Guest, Admin].map((Model) => faults(make(Model, bad)).sort())).toEqual(Array(2).fill(all.toSorted()));
});

test('an instance does not pass for one of its mixin', () => {
  const { Tagged, User } = classes();
  mixIn(User, Tagged);
  expect(codes(schema(Each(Valid(() => Tagged))).validate([new User()]))).toEqual(['0: valid']);
});
