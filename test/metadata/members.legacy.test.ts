import { is, Valid } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, make } from '../support/faults.js';

class Address {
  @is.string() city;
}

test.each([
  [Address, { city: 1 }, ['home.city: string']],
  [Address, [new Address()], ['home: valid']],
  [Array, [new Address()], ['home.0.city: string']],
  [Object, { city: '' }, ['home: valid']],
])('Valid() takes its class from design:type %o', (type, home, expected) => {
  class Person {
    @Valid() @Reflect.metadata('design:type', type) home;
  }
  expect(faults(make(Person, { home }))).toEqual(expected);
});

test('a parameter cannot be decorated', () => {
  const define = () => {
    class Mailer {
      send(@is.email() _to) {}
    }
    return Mailer;
  };
  expect(define).toThrow(/Mailer\.send.*@Args/);
});
