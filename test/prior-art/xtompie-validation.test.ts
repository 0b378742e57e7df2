import { Callback, Derived, is, Mandatory, Optional, Shape, schema, Transform, Type, validateAsync } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, faultsOf, make } from '../support/faults.js';

test('later groups run only if the earlier ones passed, and can ask a database', async () => {
  @Callback((club) => club.name !== club.motto, { path: 'motto', code: 'same' })
  class Club {
    @Callback(async (name, { data }) => !data.has(name), { stage: 2, code: 'taken' }) @is.min(3) name = 'Rooks';
    @Mandatory() motto = 'Think twice';
  }
  const issues = async (fields) => codes(await validateAsync(make(Club, fields), { context: new Set(['Rooks']) }));
  expect(await issues({ name: 'R', motto: 'R' })).toEqual(['name: min']);
  expect(await issues({ motto: 'Rooks' })).toEqual(['motto: same']);
  expect(await issues({})).toEqual(['name: taken']);
});

test('the target is a key, a nested key, a method or what a function takes', () => {
  class Clock {
    @is.min(1) minutes() {
      return 0;
    }
  }
  expect(faults(new Clock())).toEqual(['minutes: min']);
  expect(
    faultsOf([Shape({ 'white.rating': 'min:1000' }), Derived((game) => game.moves.at(-1), 'alnum')], {
      white: { rating: 1200 },
      moves: ['e4', '?'],
    }),
  ).toEqual(['alnum']);
  expect(faultsOf({ 'white.rating': 'min:1000' }, { white: { rating: 900 } })).toEqual(['white.rating: min']);
});

test('filters run before the rules', () => {
  const move = schema({
    square: [Type('string'), Transform((text) => text.toLowerCase()), 'in:d4,e4'],
    note: [Optional(), 'string'],
  });
  expect(move.parse({ square: ' E4 ' })).toEqual({ square: 'e4' });
});
