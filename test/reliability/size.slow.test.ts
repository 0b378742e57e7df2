import { Compound, createValidator, Each, Entries, is, Mandatory, Not, Shape, Some, Type, Valid } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes } from '../support/faults.js';
import { executors, resultsOf } from './calls.js';

class Line {
  @is.string() name;
}
const MILLION = 1_000_000;

describe.each(executors)('%s', (_, jit) => {
  test.each([
    ['rules', Each('string&email'), 1],
    ['choices', Each('string|null'), 1],
    ['models', Each(Line), {}],
    ['conversions', Each(Type('int')), 'x'],
    ['wildcards', Shape({ '*.name': 'string' }), {}],
  ])('a million items that fail their %s give a thousand issues', async (_, constraint, item) => {
    for (const { issues, truncated } of await resultsOf(constraint, Array(MILLION).fill(item), { jit })) {
      expect([issues.length, truncated]).toEqual([1000, true]);
    }
  });

  test('the causes of a million faulty items are bounded', async () => {
    const rows = Each(Compound([Each('string'), 'null'], 'or'));
    for (const result of await resultsOf(
      rows,
      Array.from({ length: 1000 }, () => Array(1000).fill(1)),
      { jit },
    )) {
      expect(result.truncated).toBe(true);
      expect(result.issues.flatMap(({ causes }) => causes).length).toBeLessThanOrEqual(10_000);
    }
  });

  test('a million unknown keys give a thousand issues', () => {
    const input = Object.fromEntries(Array.from({ length: MILLION }, (_, index) => [index, 1]));
    const { issues, truncated } = createValidator({ jit, unknown: 'reject' }).safeParse(Line, input);
    expect([issues.length, truncated]).toEqual([1000, true]);
  });

  const sparse = () => new Array(2 ** 32 - 1);

  test.each([
    ['Each', Each('null'), ['items']],
    ['Some', Some('string'), ['items']],
    ['Not', Not(Each('string')), ['items']],
    ['Valid', Valid(), ['items']],
    ['a wildcard', Shape({ '*': 'null' }), ['items']],
    ['an index', Shape({ 0: 'null' }), []],
    ['Entries', Entries('string', 'null'), ['entries']],
    ['a size rule', 'max:1', ['max']],
    ['a message', is.string({ message: '{value}' }), ['string']],
  ])('%s on a huge sparse array', async (_, constraint, expected) => {
    const results = await resultsOf(constraint, sparse(), { jit });
    expect(results.map(codes)).toEqual(Array(4).fill(expected));
  });

  test('a condition looks into a huge sparse array', async () => {
    const list = Object.assign(sparse(), { 4000000000: 1 });
    const results = await resultsOf(
      { a: 'defined', list: 'array', note: Mandatory('IF a IN list') },
      { a: 1, list },
      { jit },
    );
    expect(results.map(codes)).toEqual(Array(4).fill(['note: mandatory']));
  });

  test.each([
    ['text', () => 'x'.repeat(10 * MILLION)],
    ['bytes', () => new Uint8Array(10 * MILLION)],
  ])('10 MB of %s give a short message', async (_, huge) => {
    for (const { issues } of await resultsOf(Each(is.nil({ message: '{value}' })), Array(100).fill(huge()), { jit })) {
      expect(issues[0].message.length).toBeLessThan(1000);
    }
  });

  test.each(['&', '|', '^'])('an expression may join 9,001 rules with %s', (operator) => {
    for (const prefix of ['', '?', '!']) {
      const judge = createValidator({ jit }).schema(prefix + Array(9001).fill('string').join(operator));
      expect([judge.isValid(''), judge.isValid(1), judge.validate(1).valid]).toEqual([true, false, false]);
    }
  });
});
