import { configure, Label, Optional, Shape, schema, v } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf } from '../support/faults.js';

test('attributes of an object, and keys within keys', () => {
  class Diver {
    born = '2020-06-01';
    gear = { tank: 'twelve' };
  }
  configure({ clock: () => new Date('2031-01-01') });
  expect(faultsOf({ born: v.isoDate().minAge(12), gear: Shape({ tank: v.int() }) }, new Diver())).toEqual([
    'born: minAge',
    'gear.tank: integer',
  ]);
});

test.each([null, ''])('%o fails unless it is made optional', (value) => {
  expect(faultsOf(v.slug(), value)).toEqual(['slug']);
  expect(faultsOf([Optional({ blank: true }), v.slug()], value)).toEqual([]);
});

test('a negated rule has a message of its own', () => {
  expect(v.not().equals(0).validate(0).issues[0].message).toBe('Value must not be equal to 0');
});

test('a name for the value, and templates that are given with the call', () => {
  const depth = schema([Label('Depth'), v.int().max(40)]);
  const { issues } = depth.validate(41.5, {
    messages: { integer: '{label} is in whole metres', max: '{label} ends at {0}' },
  });
  expect(issues.map(({ message }) => message)).toEqual(['Depth is in whole metres', 'Depth ends at 40']);
});
