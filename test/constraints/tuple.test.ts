import {
  Compound,
  DefinitionError,
  Each,
  fromTree,
  Guard,
  is,
  Label,
  Not,
  Optional,
  parse,
  ref,
  schema,
  Tuple,
  Type,
  toTree,
  update,
} from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { fromRow, toRow } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { compile, TARGETS } from '../json-schema/ajv.js';
import { codes, faultsOf, make, thrown } from '../support/faults.js';

const entry = Tuple([is.string(), is.integer(), [Optional(), is.boolean()]]);

const samples = [
  [['a', 1], []],
  [['a', 1, true], []],
  [['a', 1, null], []],
  [
    [1, 'a'],
    ['0: string', '1: integer'],
  ],
  [['a', 1, 'yes'], ['2: boolean']],
  [['a'], ['tuple']],
  [['a', 1, true, 4], ['tuple']],
  [{ 0: 'a', 1: 1, length: 2 }, ['tuple']],
  ['ab', ['tuple']],
  [null, ['tuple']],
];

test.each([...samples, [new Set(['a', 1]), ['tuple']]])('a tuple validates each position of %j', (value, expected) => {
  expect(faultsOf(entry, value)).toEqual(expected);
});

test.each([
  [Tuple(['string']), 5, 'Value must be a list of 1 item'],
  [entry, [], 'Value must be a list of 2 to 3 items'],
  [entry, ['a', 'b'], 'Value (item 2) must be a whole number'],
  [Tuple([[Label('Latitude'), 'number']]), ['a'], 'Latitude must be a number'],
])('the message says what is wrong: case %#', (constraint, value, message) => {
  expect(schema(constraint).validate(value).issues[0].message).toBe(message);
});

test('an item may refer to a member of the model', () => {
  const range = schema({ most: 'integer', range: Tuple(['integer', is.lte(ref('most'))]) });
  expect(codes(range.validate({ most: 3, range: [1, 4] }))).toEqual(['range.1: lte']);
});

test('Tuple takes an array', () => {
  expect(() => Tuple(is.string())).toThrow(DefinitionError);
});

describe('parsing', () => {
  class Place {
    @is.string() name = '';
  }
  class Stop {
    @Guard() @Tuple([Type('int'), Place, [Optional(), Type('bool')], [Optional(), Type('int')]]) accessor at;
  }
  const kiel = make(Place, { name: 'Kiel' });

  test('coerces each item into a copy', () => {
    const at = Object.freeze(['7', { name: 'Kiel', admin: true }, 'on']);
    expect(parse(Stop, { at }).at).toStrictEqual([7, kiel, true]);
    expect(codes(thrown(() => parse(Stop, { at: ['x', { name: 1 }] })))).toEqual(['at.0: type', 'at.1.name: string']);
  });

  test('happens in guards and in update too', () => {
    const stop = Object.assign(new Stop(), { at: ['7', { name: 'Kiel' }] });
    expect(stop.at).toStrictEqual([7, kiel]);
    expect(update(stop, { at: ['8', { name: 'Kiel' }] }).at).toStrictEqual([8, kiel]);
  });

  test('keeps the positions of a form, where a list would close the gap', () => {
    const form = new URLSearchParams('at[0]=7&at[1][name]=Kiel&at[3]=1');
    expect(parse(Stop, form).at).toStrictEqual([7, kiel, undefined, 1]);
    form.set('at[4000000000]', '1');
    expect(codes(thrown(() => parse(Stop, form)))).toEqual(['at: tuple']);
  });

  test.each([
    [Compound([Tuple([Type('int'), Type('int')]), Type('int')], 'or'), ['1', '2'], [1, 2]],
    [Tuple([Compound([Type('int'), Place], 'or')]), [{ name: 'Kiel' }], [kiel]],
    [
      [Each(Type('int')), Tuple([is.min(1), is.max(5)])],
      ['1', '2'],
      [1, 2],
    ],
    [Each(Tuple([Type('int')])), [['1'], ['2']], [[1], [2]]],
  ])('combines with other constraints: case %#', (constraint, input, expected) => {
    expect(schema(constraint).parse(input)).toStrictEqual(expected);
  });

  test('reads back the row that it writes', () => {
    class Route {
      @Tuple([Type('float'), Place, Type('string')]) stop = [1.5, kiel, '[]'];
    }
    const cells = Object.entries(toRow(new Route())).map(([column, cell]) => [column, String(cell)]);
    expect(fromRow(Route, Object.fromEntries(cells))).toStrictEqual(new Route());
  });
});

test('a stored tuple gives the same issues', () => {
  const stored = fromTree(JSON.stringify(toTree(entry)));
  expect(samples.map(([value]) => codes(stored.validate(value)))).toEqual(samples.map(([, expected]) => expected));
  expect(() => fromTree({ version: 1, constraint: { kind: 'tuple', of: {} } })).toThrow('$.constraint.of');
});

describe('JSON Schema', () => {
  test.each(['draft-2020-12', 'draft-07'])(
    'for %s accepts what the tuple does, and its negation the rest',
    (target) => {
      const [accepts, refuses] = [entry, Not(entry)].map((each) => compile(toJsonSchema(each, { target }), target));
      for (const [value, issues] of samples)
        expect([accepts(value), refuses(value)]).toEqual([!issues.length, !!issues.length]);
    },
  );

  test('for OpenAPI 3.0, which has no positions, keeps the length and the types', () => {
    const target = 'openapi-3.0';
    const accepts = compile(toJsonSchema(entry, { target }), target);
    expect([['a', 1], ['a'], ['a', 1.5]].map((value) => accepts(value))).toEqual([true, false, false]);
    expect(() => toJsonSchema(entry, { target, unrepresentable: 'throw' })).toThrow(/positions/);
  });

  test.each(TARGETS)('for %s describes an empty tuple', (target) => {
    const accepts = compile(toJsonSchema(Tuple([]), { target }), target);
    expect([accepts([]), accepts([1])]).toEqual([true, false]);
  });
});
