import { Type, Valid } from 'rulebound';
import { deserialize, fromRow, serialize, toRow } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { make } from '../support/faults.js';

class Hive {
  bees = [];
  built = new Date(1e12);
  lockCode = '';
}
class Bee {
  hive;
}
const classes = [Hive, Bee];

test('classes, dates, cycles and shared objects come back', () => {
  const hive = new Hive();
  const bee = make(Bee, { hive });
  hive.bees.push(bee, bee);
  const copy = deserialize(serialize(hive, { classes }), { classes });
  expect(copy).toStrictEqual(hive);
  expect(copy.bees[0].hive).toBe(copy);
  expect(copy.bees[0]).toBe(copy.bees[1]);
});

test('properties can be left out', () => {
  expect(serialize(make(Hive, { lockCode: 'honey' }), { classes, filter: (key) => key !== 'lockCode' })).not.toContain(
    'honey',
  );
});

test('a data type of your own', () => {
  const types = [
    {
      name: 'query',
      test: (value) => value instanceof URLSearchParams,
      serialize: String,
      deserialize: (text) => new URLSearchParams(text),
    },
  ];
  expect(deserialize(serialize(new URLSearchParams('frames=9'), { types }), { types }).get('frames')).toBe('9');
});

test('nested objects map to the columns of a table, and back', () => {
  class Jar {
    @Type('int') grams = 0;
  }
  class Harvest {
    @Type('string') flower = '';
    @Valid(() => Jar) jar = new Jar();
  }
  const harvest = make(Harvest, { flower: 'Lime', jar: make(Jar, { grams: 250 }) });
  expect(toRow(harvest)).toEqual({ flower: 'Lime', 'jar.grams': 250 });
  expect(fromRow(Harvest, { flower: 'Lime', 'jar.grams': '250' })).toStrictEqual(harvest);
});
