import { Guard, is, merge, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

class Counter {
  @is.lte(1) #count = 0;
  increment() {
    this.#count++;
  }
}

class Meter {
  @Guard() @is.gte(0) accessor #level = 0;
  @is.lte(2) #count = 0;
  @is.lte(5) doubled() {
    return this.#count * 2;
  }
  set(level) {
    this.#level = level;
    this.#count = level;
  }
}

test('the decorated private members of every source keep their constraints and guards', () => {
  const both = new (merge(Counter, Meter))();
  expect(codes(validate(both))).toEqual([]);
  expect(codes(thrown(() => both.set(-1)))).toEqual(['#level: gte']);
  both.set(3);
  expect(codes(validate(both))).toEqual(['#count: lte', 'doubled: lte']);
  both.increment();
  both.increment();
  expect(validate(both).issues).toHaveLength(3);
});
