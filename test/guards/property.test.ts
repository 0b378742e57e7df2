import {
  Callback,
  checkProperty,
  checkPropertyAsync,
  DefinitionError,
  is,
  parse,
  safeParse,
  Transform,
  Type,
  update,
  ValidationError,
  validateProperty,
  validatePropertyAsync,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';

class Product {
  @is.max(5) static shelf = 9;
  #sku = 'A-1';
  @Type('float') @is.min(0) price = 1;
  @is.required() name = '';
  @is.string() 7 = 'seven';

  @Transform((sku: string) => `A-${sku}`)
  @is.max(5)
  get sku() {
    return this.#sku;
  }
  set sku(sku) {
    this.#sku = checkProperty(this, 'sku', sku);
  }

  @is.max(10) gross() {
    return this.price * 2;
  }
}

test('checkProperty returns the converted value and assigns nothing', () => {
  const product = new Product();
  expect([checkProperty(product, 'price', '2,5', { locale: 'de' }), product.price]).toEqual([2.5, 1]);
  expect(checkProperty(product, 7, 'x')).toBe('x');
});

test('checkProperty throws the issues of that member alone', () => {
  const error = thrown(() => checkProperty(new Product(), 'price', -1));
  expect(error).toBeInstanceOf(ValidationError);
  expect(codes(error)).toEqual(['price: min']);
});

test('a setter that calls checkProperty converts once, however it is reached', () => {
  expect(make(Product, { sku: '2' }).sku).toBe('A-2');
  Product.shelf = 1;
  expect(update(parse(Product, { name: 'Pen', sku: '3' }), { price: 2 }).sku).toBe('A-3');
  expect(update(make(Product, { name: 'Pen' }), { sku: '4' }).sku).toBe('A-4');
  expect(codes(safeParse(Product, { sku: '1234' }))).toEqual(['name: required', 'sku: max']);
  Product.shelf = 9;
});

test.each([
  [{}, ['price'], []],
  [{}, ['name'], ['name: required']],
  [{ price: '2' }, ['price'], ['price: type']],
  [{}, ['price', '2'], []],
  [{}, ['price', 'two'], ['price: type']],
  [{}, ['price', undefined], ['price: type', 'price: min']],
  [{}, ['price', undefined, { partial: true }], []],
  [{}, ['price', undefined, { bail: 'member' }], ['price: type']],
  [{ price: 6 }, ['gross'], ['gross: max']],
])('validateProperty with %o and %j', async (fields, args, expected) => {
  expect(codes(validateProperty(make(Product, fields), ...args))).toEqual(expected);
  expect(codes(await validatePropertyAsync(make(Product, fields), ...args))).toEqual(expected);
});

test('a class stands for its static members', () => {
  expect([codes(validateProperty(Product, 'shelf')), checkProperty(Product, 'shelf', 2)]).toEqual([['shelf: max'], 2]);
});

test.each([
  [new Product(), 'prise', 'Product has no decorated member "prise". Did you mean "price"?'],
  [new Product(), 'constructor', 'no decorated member "constructor"'],
  [Product, 'shelve', 'no decorated static member "shelve". Did you mean "shelf"?'],
  [{ price: 1 }, 'price', 'not a plain object'],
  [null, 'price', 'not null'],
])('an unknown key or owner is a mistake: case %#', (owner, key, message) => {
  for (const call of [checkProperty, validateProperty]) {
    const error = thrown(() => call(owner, key, 1));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(message);
  }
});

test('the async twins wait for constraints and for a method', async () => {
  class User {
    @Type('string') @Callback(async (name, { data }) => name !== data) name = '';
    @is.min(1) async friends() {
      return 0;
    }
    @is.min(8) set password(_: string) {}
  }
  const user = new User();
  expect(await checkPropertyAsync(user, 'name', ' Ada ', { context: 'Bo' })).toBe('Ada');
  await expect(checkPropertyAsync(user, 'name', ' Bo ', { context: 'Bo' })).rejects.toThrow(ValidationError);
  expect(codes(await validatePropertyAsync(user, 'friends'))).toEqual(['friends: min']);
  expect(() => validateProperty(user, 'friends')).toThrow(/async/);
  expect([validateProperty(user, 'password').valid, validateProperty(user, 'password', 'x').valid]).toEqual([
    true,
    false,
  ]);
});
