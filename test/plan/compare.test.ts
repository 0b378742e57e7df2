import { assertThat, Each, Forbidden, is, Mandatory, Optional, ref, Shape, Valid } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

test.each([
  [is.between(0, ref('cap')), { n: -50 }, ['n: between']],
  [is.between(0, ref('cap')), { n: 50 }, []],
  [is.between(ref('floor'), 9), { n: 50, floor: null }, ['n: between']],
  [is.between(ref('floor'), ref('cap')), { n: 1, floor: 5 }, ['n: between']],
  [is.between(ref('floor'), ref('cap')), { n: 1 }, []],
  ['between:0,${cap}', { n: -1, cap: '' }, ['n: between']],
  [is.stringBytes(2, ref('cap')), { n: 'a' }, ['n: string.bytes']],
  [is.stringBytes(ref('floor'), 2), { n: 'abc' }, ['n: string.bytes']],
])('a bound holds while the other is absent: case %#', (n, data, expected) => {
  expect(faultsOf({ n }, data)).toEqual(expected);
});

describe.each([
  ['2024-01-01T11:00:00+05:00', '2024-01-01T10:00:00Z'],
  ['2024-01-02T01:00:00+05:00', '2024-01-01T23:00:00Z'],
  ['2024-01-01T10:00:00Z', '2024-01-01T10:00:00.5Z'],
  ['2024-01-01T10:00:00.0001Z', '2024-01-01T10:00:00.0002Z'],
  ['2024-01-02T01:00:00+05:00', '2024-01-02'],
  ['11:00:00+05:00', '10:00:00Z'],
  ['2024-01-01', '2024-01-02'],
  ['apple', 'pear'],
])('%s comes before %s', (early, late) => {
  test.each([is.gt(ref('a')), 'if.gt:${b},${a}', Forbidden('IF b <= a')])('case %#', (b) => {
    const isValid = (data) => !faultsOf({ b }, data).length;
    expect([isValid({ a: early, b: late }), isValid({ a: late, b: early })]).toEqual([true, false]);
  });

  test('as the largest item', () => {
    expect(() => assertThat([early, late]).largest.equals(early)).toThrow('The largest item');
  });
});

describe('a condition reads a numeric member as its number', () => {
  class Child {
    @is.numeric() age = '9';
  }
  test.each([
    ['IF age < 18', true],
    ['IF age > 18', false],
    ['IF age == 12', true],
    ['IF age != 12', false],
    ['IF age IN [11, 12]', true],
    ['IF age == "12"', true],
    ['IF age == "012"', false],
    ['IF age > "9"', true],
    ['IF age > child.age', true],
    ['IF child.age < 10', true],
    ['IF children.0.age == 9', true],
    ['IF size.width >= 100', true],
  ])('%s is %s', (condition, expected) => {
    class Form {
      @Mandatory(condition) guardian;
      @Optional() @is.numeric() age = '12';
      @Valid(() => Child) child = new Child();
      @Each(Child) children = [new Child()];
      @Shape({ width: 'numeric' }) size = { width: '100' };
    }
    expect(faults(make(Form))).toEqual(expected ? ['guardian: mandatory'] : []);
  });

  test('in a shape too', () => {
    expect(faultsOf({ guardian: Mandatory('IF age < 18'), age: 'numeric' }, { age: '12' })).toEqual([
      'guardian: mandatory',
    ]);
  });
});

test.each([
  ['min:${age.value:21}', { n: 20 }, ['n: min']],
  ['min:${age.value:21}', { n: 20, age: 18 }, []],
  ['min:${age:20.5}', { n: 20, age: null }, ['n: min']],
  ['min:${$$age:21}', { n: 20 }, ['n: min']],
  ['equals:${user.role.value:guest}', { n: 'guest' }, []],
  ['equals:${role:"a:b"}', { n: 'a:b' }, []],
  ['equals:${xml:lang}', { n: 'de', 'xml:lang': 'de' }, []],
])('a reference may have a fallback: %s on %j', (n, data, expected) => {
  expect(faultsOf({ n }, data)).toEqual(expected);
});
