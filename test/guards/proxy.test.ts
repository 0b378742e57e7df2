import {
  DefinitionError,
  Guard,
  Guarded,
  guard,
  is,
  Model,
  Optional,
  safeParse,
  Transform,
  Type,
  update,
  Validatable,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

class Stock extends Validatable {
  @Type('int') @is.min(0) count = 1;
  @Optional() @is.string() note?: string = 'new';
  take(count) {
    return Object.assign(this, { count: this.count - count });
  }
}

class Till {
  #opened = 0;
  @is.min(0) cash = 5;
  @Guard() @Transform((name: string) => `${name}.`) @is.max(4) accessor clerk = 'A.';
  get opened() {
    return this.#opened;
  }
  open() {
    this.#opened++;
    return this;
  }
  sameAs(other) {
    return this.#opened === other.#opened;
  }
  pay(cash) {
    this.cash -= cash;
  }
}

test('converts and judges assignments, and leaves the instance itself unguarded', () => {
  const stock = new Stock();
  const guarded = Object.assign(guard(stock), { count: '3', other: 1 });
  expect(codes(thrown(() => Object.assign(guarded, { count: -1 })))).toEqual(['count: min']);
  expect({ ...stock }).toEqual({ count: 3, note: 'new', other: 1 });
  stock.count = -1;
  expect([guarded.isValid(), guarded instanceof Stock, guarded.constructor]).toEqual([false, true, Stock]);
});

test('guards what a method assigns', () => {
  expect(codes(thrown(() => guard(new Stock()).take(2)))).toEqual(['count: min']);
  expect(codes(thrown(() => guard(new Till()).pay(6)))).toEqual(['cash: min']);
});

test('keeps #private members working, and does not hand out the instance', () => {
  const till = guard(new Till());
  expect(till.open()).toBe(till);
  expect([till.opened, till.sameAs(till), till.open]).toEqual([1, true, till.open]);
});

test('keeps the methods of a built-in parent working', () => {
  class Registry extends Map {
    @is.string() name = '';
  }
  expect(guard(new Registry()).set('a', 1).size).toBe(1);
});

test('converts once where the member has a guard of its own', () => {
  @Guarded()
  class Tag {
    @Transform((text: string) => `#${text}`) text = '';
  }
  expect(Object.assign(guard(guard(new Till())), { clerk: 'Bo' }).clerk).toBe('Bo.');
  expect(Object.assign(guard(new Tag()), { text: 'a' }).text).toBe('#a');
  expect(Object.defineProperty(guard(new Till()), 'clerk', { value: 'Cy' }).clerk).toBe('Cy.');
});

test('guards delete and defineProperty', () => {
  const stock = guard(new Stock());
  expect(codes(thrown(() => delete stock.count))).toEqual(['count: type', 'count: min']);
  expect(codes(thrown(() => Object.defineProperty(stock, 'count', { value: -1 })))).toEqual(['count: min']);
  expect(() => Object.defineProperty(stock, 'count', { get: () => -1 })).toThrow(TypeError);
  expect([delete stock.note, delete stock.note]).toEqual([true, true]);
  Object.defineProperties(stock, { count: { value: '4' }, other: { get: () => 1 } });
  expect({ ...Object.freeze(stock) }).toEqual({ count: 4 });
});

test('judges with its options', () => {
  expect(Object.assign(guard(new Stock(), { locale: 'de' }), { count: '1.000' }).count).toBe(1000);
});

test('lets update and parse through', () => {
  @Model({ create: () => guard(new Guarding()) })
  class Guarding extends Till {}
  expect(codes(safeParse(Guarding, { cash: -1, clerk: 'Long' })).sort()).toEqual(['cash: min', 'clerk: max']);
  expect(safeParse(Guarding, { clerk: 'Bo' }).value.clerk).toBe('Bo.');
  const till = guard(new Till());
  expect(update(till, { clerk: 'Bo' })).toBe(till);
  expect(till.clerk).toBe('Bo.');
});

test.each([{}, null, new Date()])('refuses %o, which is no model', (value) => {
  expect(() => guard(value)).toThrow(DefinitionError);
});
