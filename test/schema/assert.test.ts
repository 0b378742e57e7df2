import { assertThat, configure, DefinitionError, defineRule, is, ValidationError } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

function outcome(value, assert) {
  try {
    assert(assertThat(value));
    return [];
  } catch (error) {
    if (error instanceof ValidationError) return codes(error);
    throw error;
  }
}

const messageOf = (work) => thrown(work).issues[0].message;

test.each([
  [5, (it) => it.integer().not.in([2, 3]).max(5), []],
  ['a', (it) => it.integer().email(), ['integer']],
  [2, (it) => it.not.in([2, 3]), ['not.in']],
  [2, (it) => it.not.not.equals(3), ['equals']],
  [2, (it) => it.not.string().integer(), []],
  [[1, 'b', 'c'], (it) => it.all.integer(), ['1: integer']],
  [new Set([1, 'b']), (it) => it.all.not.string(), ['1: not.string']],
  [[1, 'b'], (it) => it.not.all.string(), []],
  [['a'], (it) => it.not.all.string(), ['some']],
  ['ab', (it) => it.all.string(), ['collection']],
  ['ab', (it) => it.not.all.integer(), ['collection']],
  [null, (it) => it.nullOr.email(), []],
  [undefined, (it) => it.nullOr.lengthOf.min(1), []],
  ['', (it) => it.nullOr.email(), ['email']],
  [null, (it) => it.nullOr.email().string(), ['string']],
  [null, (it) => it.not.nullOr.email(), ['not.null']],
  ['a', (it) => it.not.nullOr.email(), []],
  [[null, 'x'], (it) => it.all.nullOr.integer(), ['1: integer']],
  [{ 'a.b': 1, '*': 'x' }, (it) => it.key('a.b').integer().key('*').string(), []],
  [{ a: [{ b: 1 }] }, (it) => it.key('a').key(0).key('b').string(), ['a.0.b: string']],
  [new Map([['a', 1]]), (it) => it.not.key('a').integer(), ['a: not.integer']],
  [{}, (it) => it.key('constructor').defined(), ['constructor: defined']],
  [5, (it) => it.not.key('a').integer(), ['shape']],
  ['a😀', (it) => it.lengthOf.equals(2), []],
  [[new Map([[1, 1]]), new Uint8Array(1), [0]], (it) => it.all.lengthOf.equals(1), []],
  [[1, 2], (it) => it.lengthOf.not.equals(2), ['not.equals']],
  [5, (it) => it.lengthOf.min(0), ['lengthOf']],
  [{}, (it) => it.not.lengthOf.equals(3), ['lengthOf']],
  [null, (it) => it.lengthOf.not.equals(3), ['lengthOf']],
  [[3, 10n, -1], (it) => it.largest.equals(10n).smallest.equals(-1), []],
  [new Set(['b', 'c', 'a']), (it) => it.largest.equals('c').smallest.equals('b'), ['equals']],
  [[new Date(2), new Date(1)], (it) => it.smallest.equals(new Date(1)), []],
  [[], (it) => it.not.largest.equals(1), ['largest']],
  ['abc', (it) => it.smallest.not.equals(1), ['smallest']],
  [[1, '2'], (it) => it.largest.min(0), ['largest']],
  [[1, Number.NaN], (it) => it.largest.min(0), ['largest']],
  [[new Date(Number.NaN)], (it) => it.largest.defined(), ['largest']],
  [{ rows: [[1], [7]] }, (it) => it.key('rows').all.largest.max(5), ['rows.1: max']],
])('%o under %s', (value, assert, expected) => {
  expect(outcome(value, assert)).toEqual(expected);
});

test.each([
  [() => assertThat(7, '{value} is over {0}').max(5), '7 is over 5'],
  [() => assertThat(7, 'General').max(5, 'Own {0}'), 'Own 5'],
  [() => assertThat(7, 'General').max(9, 'Own').max(5), 'General'],
  [() => assertThat(7, 'General').max(5, { message: 'Option' }), 'Option'],
  [() => assertThat(7).not.equals(7, 'Not {0}'), 'Not 7'],
  [() => assertThat([1, 'x']).all.integer('{value} at {path}'), 'x at 1'],
  [() => assertThat(7).all.integer('Lists only'), 'Lists only'],
  [() => assertThat(7, 'Has no length').lengthOf.min(1), 'Has no length'],
  [() => assertThat('c').in(['a', 'b'], 'Pick'), 'Pick'],
  [() => assertThat('c').in('a', 'b c'), 'Value must be a or b c'],
  [() => assertThat('c').stringContains('a', 'Needs'), 'Needs'],
  [() => assertThat('c').uuid('Not an id'), 'Not an id'],
  [() => assertThat('abc').lengthOf.equals(2), 'The length must be equal to 2'],
  [() => assertThat([4], undefined, { locale: 'xx' }).largest.equals(2), 'Value must be equal to 2'],
  [
    () =>
      assertThat({ a: 1 }, undefined, { labels: { a: 'Ay' } })
        .key('a')
        .equals(2),
    'Ay must be equal to 2',
  ],
])('the message of %s', (work, message) => {
  expect(messageOf(work)).toBe(message);
});

test("the caller's error is thrown as it is", () => {
  const [general, own] = [new RangeError('general'), new TypeError('own')];
  expect(thrown(() => assertThat(1, general).integer().string())).toBe(general);
  expect(thrown(() => assertThat(1, general).in(2, 3, own))).toBe(own);
  expect(messageOf(() => assertThat(1, general).string('Text'))).toBe('Text');
  expect(outcome(own, (it) => it.equals(own))).toEqual([]);
});

test('a modifier does not change the assertion that it was taken from', () => {
  const it = assertThat(1);
  it.not.string();
  expect(codes(thrown(() => it.string()))).toEqual(['string']);
});

test('configured rules apply, and defaults for whole objects do not', () => {
  const even = defineRule({ name: 'even', accepts: 'number', test: () => (value) => value % 2 === 0, message: 'Odd' });
  configure({ rules: [even], partial: true, unknown: 'reject' });
  expect(outcome({ a: 2, b: 3 }, (it) => it.key('a').rule('even').key('c').rule('even'))).toEqual(['c: even']);
});

test('every rule and alias is a method', () => {
  configure({ resolveDomain: async () => false });
  expect(Object.keys(is).filter((name) => typeof assertThat(1)[name] !== 'function')).toEqual([]);
});

test.each([
  () => assertThat(1, 5),
  () => assertThat(1).key(),
  () => assertThat(1).rule('nothing'),
  () => assertThat(1).uuid('v99'),
  () => assertThat(1, new Error('own')).between(1),
])('%s is a mistake', (work) => {
  expect(work).toThrow(DefinitionError);
});
