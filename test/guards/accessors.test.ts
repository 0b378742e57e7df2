import { Guard, guard, is, Transform } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

const standard = process.env.DECORATORS === 'standard';
const refusal = (target, key, value) => codes(thrown(() => Reflect.set(target, key, value)));

class Base {
  @Guard() @is.min(0) accessor count = 0;
  @is.min(0) accessor plain = 0;
  accessor free = 0;
}

test('guard() reads and writes every kind of accessor', () => {
  const base = Object.assign(guard(new Base()), { count: 1, plain: 2, free: 3 });
  expect([base.count, base.plain, base.free, refusal(base, 'plain', -1)]).toEqual([1, 2, 3, ['plain: min']]);
});

test('a field without a decorator cannot hide a guarded accessor', () => {
  class Hiding extends Base {
    count = 1;
  }
  const error = thrown(() => {
    const hiding = new Hiding();
    // Legacy decorators first see such a class when it is validated.
    if (!standard) faults(hiding);
    hiding.count = -1;
  });
  expect(error.message).toMatch(/Hiding\.count(: This field would hide| \(min\))/);
});

test.runIf(standard)('nor can a field with a computed key', () => {
  const key = ['co', 'unt'].join('');
  class Computed extends Base {
    [key] = 1;
  }
  expect(() => Object.assign(new Computed(), { count: -1 })).toThrow(/redefine|would hide|\(min\)/);
});

test('a decorator above the guard that keeps the value elsewhere does not drop it', () => {
  const values = new WeakMap();
  const own = {
    get() {
      return values.get(this);
    },
    set(value) {
      values.set(this, value);
    },
  };
  const elsewhere = () => ({ ...own, ...(standard ? {} : { configurable: true }) });
  class Stored {
    @elsewhere @Guard() @Transform((count: number) => count + 1) @is.min(0) accessor count: number;
  }
  const stored = new Stored();
  if (!standard) faults(stored);
  expect([Object.assign(stored, { count: 1 }).count, refusal(stored, 'count', -5)]).toEqual([2, ['count: min']]);
});
