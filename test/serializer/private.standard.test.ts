import { is } from 'rulebound';
import { deserialize, serialize, toPlain } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { make } from '../support/faults.js';

class Purse {
  @is.min(0) #coins = 0;
  @is.string() owner = '';
}

class Meter {
  @is.min(0) #level = 0;
  get level() {
    return this.#level;
  }
  set level(value) {
    this.#level = value;
  }
}

const classes = [Purse, Meter];

test('decorated private state that cannot be restored is refused, unless it is left out', () => {
  expect(() => serialize({ purse: new Purse() }, { classes })).toThrow('At purse.#coins: A private member');
  expect(() => toPlain(new Purse())).toThrow('At #coins: A private member');
  expect(toPlain(new Purse(), { filter: (key) => key !== '#coins' })).toEqual({ owner: '' });
});

test('a getter and a setter of its name restore it, and it is validated', () => {
  const copy = (level) => deserialize(serialize(make(Meter, { level }), { classes }), { classes });
  expect(copy(4).level).toBe(4);
  expect(() => copy(-1)).toThrow('Meter.#level (min)');
});
