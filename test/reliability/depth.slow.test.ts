import {
  Callback,
  Compound,
  createValidator,
  Derived,
  Each,
  Entries,
  Not,
  Optional,
  Shape,
  Some,
  Valid,
  Variant,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { make } from '../support/faults.js';
import { executors, nest, resultsOf } from './calls.js';

const same = (value) => value;
const routes = [
  ['Valid', same, same],
  ['Each', (self) => Each(self), (next) => [next]],
  ['Some', (self) => Some(self), (next) => [next]],
  ['Entries', (self) => Entries('string', self), (next) => ({ key: next })],
  ['Shape', (self) => Shape({ 'a.*': self }), (next) => ({ a: [next] })],
  ['a choice', (self) => Compound(['string', self], 'or'), same],
  ['Not', (self) => Not(Not([self, 'object'])), same],
  ['When', (self) => When('object', self), same],
  ['the test of When', (self) => When(self, 'object'), same],
  ['Derived', (self) => Derived(same, self), same],
  ['Variant', (_, model) => Variant('kind', { link: model }), same],
  [
    'several at once',
    (self) => Each(Compound(['string', When('object', self, { code: 'own' })], 'or')),
    (next) => [next],
  ],
];

describe.each(executors)('%s', (_, jit) => {
  describe.each(routes)('through %s', (route, through, hold) => {
    const Next = through(
      Valid(() => Link),
      () => Link,
    );
    class Link {
      @Optional() @Next next;
    }
    const plain = (next) => ({ kind: 'link', next: next && hold(next) });

    describe.each([
      ['plain objects', plain],
      ['instances', (next) => make(Link, plain(next))],
    ])('%s', (_, link) => {
      // With many constraints between two levels, the stack may end before the limit does.
      const levels = route === 'several at once' ? 100 : 256;

      test(`${levels} deep are valid`, async () => {
        const results = await resultsOf(Link, nest(levels, undefined, link), { jit });
        expect(results.map(({ valid }) => valid)).toEqual([true, true, true, true]);
      });

      test.each([256, Infinity])('100,000 deep are refused, with a limit of %d', async (depth) => {
        for (const result of await resultsOf(Link, nest(100_000, undefined, link), { jit, limits: { depth } })) {
          expect(result.issues.filter(({ code }) => code === 'depth')).toHaveLength(1);
          expect(String(result)).toMatch(/^Invalid/);
          expect(JSON.stringify(result).length).toBeLessThan(10_000_000);
        }
      });

      test('a cycle ends', async () => {
        const first = link();
        first.next = hold(nest(3, first, link));
        const results = await resultsOf(Link, first, { jit });
        expect(results.map(({ valid }) => valid)).toEqual([true, true, true, true]);
      });
    });
  });

  test('a call that waits at every level is refused too', async () => {
    class Link {
      @Callback(async () => true) name;
      @Optional() @Valid(() => Link) next;
    }
    const result = await createValidator({ jit }).safeParseAsync(
      Link,
      nest(100_000, undefined, (next) => ({ next })),
    );
    expect(result.issues).toMatchObject([{ code: 'depth' }]);
  });

  test('deep data that no constraint enters is not walked', async () => {
    const results = await resultsOf(
      { a: 'array&min:1&~in:[1]' },
      { a: nest(100_000, [], (inner) => [inner]) },
      { jit },
    );
    expect(results.map(({ valid }) => valid)).toEqual([true, true, true, true]);
  });
});
