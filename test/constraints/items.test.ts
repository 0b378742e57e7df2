import { configure, Each, Entries, is, Not, Optional, Some } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

class Post {
  @Each('string') tags;
}

test.each([
  [[], []],
  ['red', ['tags: collection']],
  [undefined, ['tags: collection']],
  [{ 0: 'red', length: 1 }, ['tags: collection']],
  [['red', 4], ['tags.1: string']],
  [new Array(2), ['tags.0: string', 'tags.1: string']],
  [new Set(['red', 4]), ['tags.1: string']],
  [
    new Map([
      ['a', 'red'],
      ['b', 4],
      [7, 4],
      [{}, 4],
      [true, 4],
    ]),
    ['tags.b: string', 'tags.7: string', 'tags.3: string', 'tags.true: string'],
  ],
])('Each on %o', (tags, expected) => {
  expect(faults(make(Post, { tags }))).toEqual(expected);
});

test('items may be optional, and collections themselves', () => {
  expect(faultsOf(Each([Optional(), Each('string')]), [null, [''], [1]])).toEqual(['2.0: string']);
});

test.each([
  [[1, 'a'], []],
  [new Set([1, 'a']), []],
  [new Map([[1, 'a']]), []],
  [[1, 2], ['some']],
  [[], ['some']],
  ['a', ['collection']],
])('Some on %o', (value, expected) => {
  expect(faultsOf(Some('string'), value)).toEqual(expected);
});

test.each([
  [{}, []],
  [{ ab: 1 }, []],
  [{ a: 1, bc: '' }, ['a: min', 'bc: number']],
  [new Map([['a', '']]), ['a: min', 'a: number']],
  [[1], ['entries']],
  [new Set(), ['entries']],
  [null, ['entries']],
])('Entries on %o', (value, expected) => {
  expect(faultsOf(Entries(is.min(2), 'number'), value)).toEqual(expected);
});

test.each([
  ['Each', Each('number')],
  ['Some', Some('number')],
  ['Not', Not(Each('string'))],
])('%s refuses a collection past the limit', (_, constraint) => {
  configure({ limits: { items: 2 } });
  expect(faultsOf(constraint, [1, 2])).toEqual([]);
  expect(faultsOf(constraint, [1, 2, 3])).toEqual(['items']);
});

test('collections that nest deeply are judged like any others', () => {
  const wrap = (inner, make) => Array.from({ length: 8 }).reduce(make, inner);
  const constraint = wrap('string', (inner) => Each(inner));
  expect(
    faultsOf(
      constraint,
      wrap('', (inner) => [inner]),
    ),
  ).toEqual([]);
  expect(
    faultsOf(
      constraint,
      wrap(1, (inner) => [inner]),
    ),
  ).toEqual(['0.0.0.0.0.0.0.0: string']);
  expect(faultsOf(constraint, [[[[[[1]]]]]])).toEqual(['0.0.0.0.0.0: collection']);
});
