import { is, Model, Optional, parse, Variant } from 'rulebound';
import { SerializationError, toPlain } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { make, thrown } from '../support/faults.js';
import { Card, Line, Order, Place } from './models.js';

class Box {
  @Optional() accessor held;
  @is.integer() get size() {
    return 1;
  }
}

test('parse reads it back, through JSON too', () => {
  const order = make(Order, {
    id: 2n ** 70n,
    lines: [make(Line, { sizes: [1] })],
    payment: new Card(),
    stock: { 'a.b': 1 },
  });
  order.work = order.home;
  expect(parse(Order, JSON.parse(JSON.stringify(toPlain(order))))).toStrictEqual(order);
});

test.each([
  [undefined, {}],
  [new Date(0), { held: '1970-01-01T00:00:00.000Z' }],
  [5n, { held: '5' }],
  [new Set([1, null]), { held: [1, null] }],
  [
    new Map([
      ['a', new Place()],
      ['b', undefined],
    ]),
    { held: { a: { city: 'Ulm' } } },
  ],
  [new URL('https://example.com/'), { held: 'https://example.com/' }],
  [JSON.parse('{"__proto__":{"a":1}}'), { held: JSON.parse('{"__proto__":{"a":1}}') }],
])('%o has a plain form', (held, expected) => {
  expect(toPlain(make(Box, { held }))).toStrictEqual(expected);
});

test.each([
  [Number.NaN, 'At held: NaN'],
  [() => 1, 'At held: A function'],
  [new Date(Number.NaN), 'An invalid Date'],
  [/a/, 'An instance of RegExp'],
  [new (class {})(), 'An instance of this class'],
  [[1, undefined], 'At held.1: A list with a hole or an undefined item'],
  [new Map([[1, 1]]), 'A Map with a number as a key'],
  [Object.assign([], { total: 0 }), 'At held.total: An extra key'],
])('%o has none', (held, message) => {
  const error = thrown(() => toPlain(make(Box, { held })));
  expect(error).toBeInstanceOf(SerializationError);
  expect(error.message).toContain(message);
});

test('undecorated fields are written, unless a filter leaves them out', () => {
  const places = [make(Place, { note: 'a', secret: 'b' })];
  expect(toPlain(places, { filter: (key) => key !== 'secret' })).toEqual([{ city: 'Ulm', note: 'a' }]);
});

test('a class that rejects unknown keys gets none, but keeps the key that picks it', () => {
  @Model({ unknown: 'reject' })
  class Cat {
    kind = 'cat';
    cache = 1;
    @is.integer() lives = 9;
  }
  class Home {
    @Variant('kind', { cat: () => Cat }) pet = new Cat();
  }
  expect(toPlain(new Home())).toEqual({ pet: { kind: 'cat', lives: 9 } });
});
