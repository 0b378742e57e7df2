import { configure, Optional } from 'rulebound';
import { deserialize, fromRow, serialize, toPlain, toRow } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';
import { Author, Link, nest, Order, textOf } from './models.js';

class Box {
  @Optional() held;
}

const classes = [Author, Link, Box];
const copy = (value) => deserialize(serialize(value, { classes }), { classes });
const box = (held) => make(Box, { held });
const DEEP = 20_000;

describe('graphs', () => {
  test('plain data may be nested to any depth', () => {
    const text = serialize(nest(DEEP, (inner) => [inner]));
    expect(serialize(deserialize(text))).toBe(text);
  });

  test.each([
    ['linked by Valid', (next) => make(Link, { next })],
    ['that merely hold each other', box],
  ])('models %s get one issue past the depth', (_, wrap) => {
    expect(thrown(() => copy(nest(DEEP, wrap))).issues.map(({ code }) => code)).toEqual(['depth']);
  });

  test('a long path is whole in the error, and short in its message', () => {
    const error = thrown(() => serialize(nest(DEEP, (inner) => [inner], Symbol())));
    expect(error.path).toHaveLength(DEEP);
    expect(error.message.length).toBeLessThan(200);
  });

  test('issues are truncated', () => {
    const { result } = thrown(() => copy(Array.from({ length: 1500 }, () => make(Author, { name: '' }))));
    expect([result.issues.length, result.truncated]).toEqual([1000, true]);
  });

  test('sharing 60 levels deep is kept', () => {
    const back = copy(nest(60, (inner) => box([inner, inner])));
    expect(back.held[0]).toBe(back.held[1]);
  });

  test('holes are limited in one array, in many, and in one that is shared', () => {
    const sparse = () => Object.assign([], { 8999999: 1 });
    const node = ['sparse', 9e6, {}];
    expect(copy(sparse())).toHaveLength(9e6);
    expect(() => serialize(Array(2 ** 32 - 1))).toThrow('limits.items');
    expect(() => serialize([sparse(), sparse()])).toThrow('holes in all');
    expect(() => deserialize(textOf([['sparse', 2 ** 32 - 1, {}]]))).toThrow('limits.items');
    expect(() => deserialize(textOf([['array', [[1], [1]]], node]))).toThrow('holes in all');
    const many = Array.from({ length: 2000 }, (_, index) => [index + 1]);
    expect(() => deserialize(textOf([['array', many], ...many.map(() => node)]))).toThrow('holes in all');
  });

  test.each([[[1, 2, 3]], [new Set([1, 2, 3])], [{ a: 1, b: 2, c: 3 }]])(
    'limits.items holds both ways: %o',
    (value) => {
      const text = serialize(value);
      configure({ limits: { items: 2 } });
      expect(() => serialize(value)).toThrow('more than 2 items');
      expect(() => deserialize(text)).toThrow('more than 2 items');
    },
  );
});

describe.each([toPlain, toRow])('%o', (flatten) => {
  const cycle = box(undefined);
  cycle.held = [cycle];

  test.each([
    ['depth', nest(DEEP, (inner) => [inner], 1), /nested too deeply/],
    ['a cycle', [cycle], /cycle|Name its class/],
    ['a cycle of plain data', nest(1, (list) => Object.assign(list, [list]), []), /At held.0: A cycle/],
    ['sharing 60 levels deep', nest(60, (inner) => [inner, inner], 1), /repeat more than|at most 100,000/],
    ['a huge sparse array', Array(2 ** 32 - 1), /limits.items/],
    ['a long sparse array', Object.assign([], { 8999999: 1 }), /a hole/],
  ])('refuses %s', (_, held, message) => {
    expect(() => flatten(box(held))).toThrow(message);
  });
});

describe('fromRow', () => {
  test('reads the deepest row that toRow writes', () => {
    const held = nest(1023, (inner) => ({ inner }), 1);
    expect(JSON.stringify(fromRow(Box, toRow(box(held))).held)).toBe(JSON.stringify(held));
  });

  test('a huge index gives only the order', () => {
    expect(fromRow(Order, { [`tags.${'9'.repeat(30)}`]: 'c', 'tags.4000000000': 'b', 'tags.7': 'a' }).tags).toEqual([
      'a',
      'b',
      'c',
    ]);
  });

  test.each([
    [{ tags: '[#4000000000]' }, ['tags: form']],
    [{ [`tags${'.0'.repeat(DEEP)}`]: 'a' }, ['tags: form']],
    [Object.fromEntries(Array.from({ length: 100_000 }, (_, index) => [`tags.${index}`, 'a'])), ['form']],
  ])('a row cannot ask for more than it holds: %#', (row, expected) => {
    expect(codes(thrown(() => fromRow(Order, row)))).toEqual(expected);
  });
});
