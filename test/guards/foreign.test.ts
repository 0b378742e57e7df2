// Objects that a framework owns. fixtures/frameworks tries the real frameworks.
import { runInNewContext } from 'node:vm';
import {
  check,
  DefinitionError,
  Each,
  guard,
  is,
  isValid,
  Mandatory,
  Type,
  update,
  Valid,
  validate,
  validateAsync,
  validateProperty,
  withValidation,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, faultsOf, thrown } from '../support/faults.js';

describe('the option as', () => {
  class Address {
    @is.minLength(2) city = '';
  }
  class Customer {
    @is.email() email = '';
    @Type('int') @is.min(0) visits = 0;
    @Each(Valid(() => Address)) homes = [];
  }

  /** Keeps its data behind accessors, and records each assignment, as an ORM's document does. */
  class Document {
    changed = [];
    constructor(readonly data) {}
  }
  for (const key of ['email', 'visits', 'homes']) {
    Object.defineProperty(Document.prototype, key, {
      get() {
        return this.data[key];
      },
      set(value) {
        this.changed.push(key);
        this.data[key] = value;
      },
    });
  }

  const as = Customer;
  const valid = { email: 'ana@example.com', visits: 1, homes: [{ city: 'Graz' }] };

  test.each([(data) => data, (data) => new Document(data)])('reads members as properties: case %#', async (make) => {
    const invalid = make({ email: 'ana', visits: '1', homes: [{ city: 'G' }] });
    const expected = faults(invalid, { as });
    expect(expected).toEqual(['email: email', 'visits: type', 'homes.0.city: minLength']);
    expect(codes(await validateAsync(invalid, { as }))).toEqual(expected);
    expect([isValid(make(valid), { as }), isValid(invalid, { as })]).toEqual([true, false]);
    expect(thrown(() => check(invalid, { as })).message).toContain('Customer.email');
    expect(codes(validateProperty(invalid, 'visits', -1, { as }))).toEqual(['visits: min']);
  });

  test('lets update assign all of a patch, or try none of it', () => {
    const document = new Document({ ...valid });
    expect(codes(thrown(() => update(document, { visits: '2', email: 'bo' }, { as })))).toEqual(['email: email']);
    expect([update(document, { visits: '2' }, { as }).data.visits, document.changed]).toEqual([2, ['visits']]);
  });

  test('lets guard() check assignments', () => {
    const document = Object.assign(guard(new Document({ ...valid }), { as }), { visits: '2' });
    expect([codes(thrown(() => Object.assign(document, { visits: -1 }))), document.visits]).toEqual([
      ['visits: min'],
      2,
    ]);
  });

  test('is named by the error for an object that is no model', () => {
    expect(() => validate(new Document(valid))).toThrow(/\{ as: Class \}/);
  });

  test.each([
    [null, Customer],
    ['text', Customer],
    [valid, Document],
    [valid, 'Customer'],
  ])('refuses %o as %o', (value, model) => {
    expect(() => validate(value, { as: model })).toThrow(DefinitionError);
  });
});

describe.each([
  ['a Set of another realm', (items) => runInNewContext('new Set(items)', { items })],
  ['an array of another realm', (items) => runInNewContext('[...items]', { items })],
  ['a Map of another realm', (items) => runInNewContext('new Map(items.entries())', { items })],
  [
    'an iterable with a size',
    (items) =>
      new (class {
        owner = {};
        size = items.length;
        [Symbol.iterator] = () => items.values();
      })(),
  ],
  [
    'an iterable with a length',
    (items) =>
      new (class {
        owner = {};
        get length() {
          return items.length;
        }
        *[Symbol.iterator]() {
          yield* items;
        }
      })(),
  ],
])('%s is a collection', (_, make) => {
  test.each([
    [Mandatory(), [], ['mandatory']],
    [Mandatory(), [1], []],
    [is.min(1), [], ['min']],
    [is.maxItems(1), [1, 2], ['maxItems']],
    [Each('integer'), [1, 2], []],
    [Each('integer'), [1, 'x'], ['1: integer']],
  ])('case %#', (constraint, items, expected) => {
    expect(faultsOf(constraint, make(items))).toEqual(expected);
  });
});

test.each(['ab', Object('ab'), new Uint8Array(2), [1].values()])('%o is no collection', (value) => {
  expect(faultsOf(Each('integer'), value)).toEqual(['collection']);
});

test('withValidation leaves the methods of its base class alone, and adds the others', () => {
  class Row {
    validate() {
      return 'of the framework';
    }
  }
  class User extends withValidation(Row) {
    @is.email() email = 'ana';
  }
  const user = new User();
  expect([user.validate(), user.isValid(), faults(user)]).toEqual(['of the framework', false, ['email: email']]);
  expect(codes(thrown(() => user.check()))).toEqual(['email: email']);
});
