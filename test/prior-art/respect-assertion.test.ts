import { assertThat } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

test('a row of assertions ends at the first failure', () => {
  expect(codes(thrown(() => assertThat(14).integer().numberIsOdd().max(9)))).toEqual(['number.isOdd']);
});

test('a template or an error of your own', () => {
  const error = new RangeError('Oven too hot');
  expect(thrown(() => assertThat(300).max(250, '{value} is past {0}')).issues[0].message).toBe('300 is past 250');
  expect(thrown(() => assertThat(300).max(250, error))).toBe(error);
});

test.each([
  ['not', 'rye', (it) => it.not.in(['rye', 'oat']), 'not.in'],
  ['all', [180, 'hot'], (it) => it.all.integer(), '1: integer'],
  ['key', { flour: 0 }, (it) => it.key('flour').numberIsPositive(), 'flour: number.isPositive'],
  ['key present', {}, (it) => it.arrayHasKey('salt'), 'array.hasKey'],
  ['key absent', { salt: 1 }, (it) => it.not.arrayHasKey('salt'), 'not.array.hasKey'],
  ['length', 'dough', (it) => it.lengthOf.not.numberIsOdd(), 'not.number.isOdd'],
  ['largest', [20, 95, 40], (it) => it.largest.max(90), 'max'],
  ['smallest', new Set([20, 95]), (it) => it.smallest.between(30, 60), 'between'],
  ['null or', 'soon', (it) => it.nullOr.isoTime(), 'iso.time'],
])('%s', (_, value, assert, code) => {
  expect(codes(thrown(() => assert(assertThat(value))))).toEqual([code]);
});
