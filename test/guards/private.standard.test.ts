import {
  Args,
  checkProperty,
  Guard,
  Guarded,
  guard,
  is,
  omit,
  pick,
  safeParse,
  Type,
  update,
  updateAsync,
  validateProperty,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

test('a #private accessor has its own guard, beside one of the same name in a subclass', () => {
  class Lock {
    @Guard() @Type('int') @is.max(9) accessor #pin = 0;
    setOuter(pin) {
      this.#pin = pin;
      return this.#pin;
    }
  }
  class Safe extends Lock {
    @is.min(100) @Guard() accessor #pin = 100;
    setInner(pin) {
      this.#pin = pin;
      return this.#pin;
    }
  }
  const safe = new Safe();
  expect([safe.setOuter('5'), safe.setInner(500)]).toEqual([5, 500]);
  expect(codes(thrown(() => safe.setOuter(500)))).toEqual(['#pin: max']);
  expect(codes(thrown(() => safe.setInner(5)))).toEqual(['#pin: min']);
  expect(codes(thrown(() => safe.setOuter('x')))).toEqual(['#pin: type']);
});

test('static #private members and methods keep working in a guarded class', () => {
  @Guarded()
  class Counter {
    @Guard() @is.max(2) static accessor #made = 0;
    @is.min(0) value = 0;
    constructor() {
      Counter.#made++;
    }
    @Args('integer') #add(step) {
      this.value += step;
    }
    add(step) {
      this.#add(step);
    }
  }
  expect(codes(thrown(() => new Counter().add(-1)))).toEqual(['value: min']);
  expect(codes(thrown(() => new Counter().add(0.5)))).toEqual(['#add.0: integer']);
  expect(codes(thrown(() => new Counter()))).toEqual(['#made: max']);
});

class Tank {
  @is.max(10) #litres = 0;
  @is.string() name = 'A';
  @is.number()
  get litres() {
    return this.#litres;
  }
  set litres(litres) {
    this.#litres = litres;
  }
  fill(litres) {
    this.#litres = checkProperty(this, '#litres', litres);
  }
}

test('a #private member goes by its name', () => {
  expect(codes(thrown(() => new Tank().fill(11)))).toEqual(['#litres: max']);
  expect(validateProperty(new Tank(), '#litres').valid).toBe(true);
});

test('input cannot name a #private member', () => {
  expect(codes(safeParse(Tank, { '#litres': 1 }, { unknown: 'reject' }))).toEqual(['#litres: unknown']);
});

test('a guarding Proxy can be judged', () => {
  expect(faults(Object.assign(guard(new Tank()), { litres: 11 }))).toEqual(['#litres: max']);
});

test.each([update, updateAsync])('an update judges what a setter would put there: case %#', async (change) => {
  const tank = await change(new Tank(), { litres: 4 });
  await expect(async () => change(tank, { litres: 11, name: 'B' })).rejects.toThrow(/#litres \(max\)/);
  expect([tank.litres, tank.name]).toEqual([4, 'A']);
});

test('omit keeps the constraints of #private members, and pick drops them', () => {
  expect(codes(safeParse(omit(Tank, ['name']), { litres: 11 }))).toEqual(['#litres: max']);
  expect(safeParse(pick(Tank, ['litres']), { litres: 11 }).value.litres).toBe(11);
});
