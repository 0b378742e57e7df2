import { Compound, Each, Entries, is, Optional, Shape, Some, Valid, Variant, When } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { make } from '../support/faults.js';
import { executors, nest, resultsOf } from './calls.js';

// Each graph has about sixty objects, and 2 ** 60 paths to its innermost.
const LEVELS = 60;
const twice = (inner) => [inner, inner];

describe.each(executors)('%s', (_, jit) => {
  describe.each([
    ['valid', 'a'],
    ['invalid', 1],
  ])('a graph that is %s at the bottom', (verdict, name) => {
    async function expectVerdict(constraint, graph) {
      for (const result of await resultsOf(constraint, graph, { jit })) {
        expect(result.valid).toBe(verdict === 'valid');
        expect(result.issues.length === 0).toBe(result.valid);
        expect(JSON.stringify(result.issues).length).toBeLessThan(10_000_000);
      }
    }

    test.each([
      ['members', (self) => self],
      ['Variant', (_, model) => Variant('kind', { fork: model })],
      ['alternatives', (self) => Compound([[self, 'string'], self], 'or')],
      ['alternatives with messages', (self) => Compound(['string', self], 'or', { messages: { string: 'Text' } })],
      ['When', (self) => When(self, self, self)],
    ])('through %s', async (_, through) => {
      const Next = through(
        Valid(() => Fork),
        () => Fork,
      );
      class Fork {
        @Optional() @is.string() name;
        @Optional() @Next left;
        @Optional() @Next right;
      }
      const kind = 'fork';
      await expectVerdict(
        Fork,
        nest(LEVELS, { kind, name }, (next) => ({ kind, left: next, right: next })),
      );
      await expectVerdict(
        Fork,
        nest(LEVELS, make(Fork, { kind, name }), (next) => make(Fork, { kind, left: next, right: next })),
      );
    });

    test.each([
      ['Each', (inner) => Each(inner), twice],
      ['Some', (inner) => Some(inner), twice],
      ['Entries', (inner) => Entries('string', inner), (inner) => ({ a: inner, b: inner })],
      ['wildcards', (inner) => Shape({ '*': inner }), twice],
      ['choices of Each', (inner) => Compound(['null', Each(inner)], 'or'), twice],
    ])('through nested %s', async (_, wrap, hold) => {
      await expectVerdict(nest(LEVELS, 'string', wrap), nest(LEVELS, name, hold));
    });

    test('through sixty different classes', async () => {
      const holderOf = (Inner) => {
        class Holder {
          @Each(Inner) items;
        }
        return Holder;
      };
      await expectVerdict(
        nest(LEVELS, 'string', holderOf),
        nest(LEVELS, name, (inner) => ({ items: twice(inner) })),
      );
    });

    test('through objects that all refer to one another', async () => {
      class Person {
        @is.string() name = 'a';
        @Each(Valid(() => Person)) friends;
      }
      const friends = Array.from({ length: LEVELS }, () => new Person());
      for (const person of friends) person.friends = friends;
      friends.at(-1).name = name;
      await expectVerdict(Person, friends[0]);
    });
  });
});
