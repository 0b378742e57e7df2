import { inspect } from 'node:util';
import fc from 'fast-check';
import {
  Callback,
  Compound,
  createValidator,
  Each,
  Entries,
  Mandatory,
  Not,
  Optional,
  Rule,
  Shape,
  Transform,
  Tuple,
  Type,
  Valid,
  Variant,
  When,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes } from '../support/faults.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 200);

const rarely = (...values) =>
  fc.oneof({ weight: 9, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.constantFrom(...values) });
const options = fc.record(
  { message: rarely('Own'), groups: rarely('x'), stage: rarely(1), bail: rarely('member', 'all') },
  { noNullPrototype: true },
);
const callOptions = fc.record(
  { groups: rarely('x'), bail: rarely('all'), partial: rarely(true), unknown: rarely('reject', 'keep') },
  { noNullPrototype: true },
);
const node = (kind, ...parts) => fc.tuple(fc.constant(kind), options, ...parts);

const { recipe } = fc.letrec((tie) => {
  const inner = tie('recipe');
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const leaf = fc.oneof(
    { weight: 3, arbitrary: node('type', fc.constantFrom('int', 'bool', 'string', 'int[]')) },
    node('rule', fc.constantFrom('string', 'defined', 'min:1', 'null|array', 'max:${b}', 'defined|null')),
    node('transform', fc.nat(2)),
    node('mandatory', fc.constantFrom(undefined, 'IF a')),
    ...['callback', 'optional', 'self', 'variant'].map((kind) => node(kind)),
  );
  return {
    recipe: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      leaf,
      node('choice', several, fc.constantFrom('and', 'or', 'one')),
      node('tuple', several),
      node('when', fc.oneof(fc.constant('IF b'), inner), inner, inner),
      node('shape', fc.dictionary(fc.constantFrom('a', 'b', '0', '*', 'a.b'), inner, { maxKeys: 2 })),
      node('model', inner, inner),
      ...['entries', 'each', 'not'].map((kind) => node(kind, inner)),
    ),
  };
});

const objectOf = (value) => fc.record({ a: value, b: value, z: fc.constant(1) }, { requiredKeys: [] });
const { data } = fc.letrec((tie) => {
  const list = fc.array(tie('data'), { maxLength: 2 });
  const scalar = fc.constantFrom(undefined, null, '', 'ab', '3', '1', 'no', 0, 1, true);
  return {
    data: fc.oneof(
      { maxDepth: 3 },
      scalar,
      list,
      list.map((items) => new Set(items)),
      objectOf(tie('data')),
    ),
  };
});

/** Makes a recursive model from two recipes. Its functions log their calls, and `b` has a setter that may throw. */
function modelFor(recipes, log) {
  let ids = 0;
  const logged = (work) => {
    const id = ids++;
    return (value) => {
      log.push(id);
      return work(value);
    };
  };
  const modelOf = (first, second) => {
    const [A, B] = [first, second].map(constraintOf);
    class Model {
      stored;
      @A a;
      @B get b() {
        return this.stored;
      }
      set b(value) {
        if (value === 'ab') throw new Error('Refused by the setter');
        this.stored = value;
      }
    }
    return Model;
  };
  const constraintOf = ([kind, given, x, y, z]) =>
    ({
      type: () => Type(x, given),
      rule: () => Rule(x, given),
      transform: () => Transform(logged([(text) => text.trim(), (value) => [value], (value) => value][x])),
      callback: () =>
        Callback(
          logged((value) => value !== 1),
          given,
        ),
      mandatory: () => Mandatory(x, given),
      optional: () => Optional(),
      self: () => Rule([Optional(), Valid(() => Root, given)]),
      variant: () => Variant('b', { 3: () => Root, 1: () => Small }, given),
      choice: () => Compound(x.map(constraintOf), y, given),
      tuple: () => Tuple(x.map(constraintOf), given),
      when: () => When(Array.isArray(x) ? constraintOf(x) : x, constraintOf(y), constraintOf(z), given),
      shape: () => Shape(Object.fromEntries(Object.entries(x).map(([key, each]) => [key, constraintOf(each)])), given),
      model: () => Valid(modelOf(x, y), given),
      entries: () => Entries('string', constraintOf(x), given),
      each: () => Each(constraintOf(x), given),
      not: () => Not(constraintOf(x), given),
    })[kind]();
  class Small {
    @Type('int') a = 0;
  }
  const Root = modelOf(...recipes);
  return Root;
}

const print = (value) => inspect(value, { depth: null });

test('both executors, sync and async, parse to the same value or issues, and leave the input alone', {
  timeout: RUNS * 1000,
}, async () => {
  const validators = [true, false].map((jit) => createValidator({ jit }));
  const seen = new Set();
  const inputs = fc.array(objectOf(data), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(fc.tuple(recipe, recipe), inputs, callOptions, async (recipes, values, given) => {
    const log = [];
    const Model = modelFor(recipes, log);
    for (const input of values) {
      const before = print(input);
      const outcomes = [];
      for (const parse of validators.flatMap(({ safeParse, safeParseAsync }) => [safeParse, safeParseAsync])) {
        const result = await (async () => parse(Model, input, given))().catch(({ message }) => ({
          issues: [],
          message,
        }));
        outcomes.push([print(result.value), codes(result), result.message, log.splice(0)]);
        seen.add(result.valid);
      }
      expect(outcomes).toEqual(Array(4).fill(outcomes[0]));
      expect(print(input)).toBe(before);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
  expect([seen.has(true), seen.has(false)]).toEqual([true, true]);
});
