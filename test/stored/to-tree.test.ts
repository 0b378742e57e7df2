import {
  Callback,
  Compound,
  configure,
  DefinitionError,
  Derived,
  defineRule,
  defineType,
  Each,
  fromTree,
  is,
  Mandatory,
  Override,
  Rule,
  ref,
  Shape,
  schema,
  Transform,
  Type,
  toTree,
  Valid,
  Variant,
  v,
  When,
} from 'rulebound';
import { expect, test, vi } from 'vitest';
import { faultsOf, thrown } from '../support/faults.js';

class Pet {
  @is.string() name = 'Rex';
}

const cents = defineType({ name: 'cents', convert: (value) => Number(value) * 100 });
const foreign = { '~standard': { version: 1, vendor: 'other', validate: (value) => ({ value }) } };

test('aliases and macros are written out, and needless parentheses dropped', () => {
  configure({ aliases: { whole: 'int' }, macros: { few: 'max:3' } });
  const of = [
    { kind: 'rule', name: 'integer' },
    { kind: 'rule', name: 'max', args: [3] },
  ];
  for (const way of [
    'whole&[few]',
    '((int)&max:3)',
    v.int().max(3),
    [is.integer(), 'max:3'],
    Rule(Compound(['long', Rule('max', [3])])),
  ]) {
    expect(toTree(way)).toStrictEqual({ version: 1, constraint: { kind: 'and', of } });
  }
});

test.each([
  [undefined],
  [null],
  [-0],
  [Number.NaN],
  [-Infinity],
  [10n ** 30n],
  [new Date(86_400_000)],
  [/a\/b/giu],
  ['${a}'],
  [ref('a')],
  [[1, [undefined]]],
  [new Set([1n])],
  [new Map([[{ a: 1 }, new Date(0)]])],
  [{ date: 'x', ref: { bigint: '1' } }],
  [JSON.parse('{"__proto__":1}')],
])('the argument %o comes back', (arg) => {
  const seen = vi.fn(() => () => true);
  const probe = defineRule({ name: 'probe', params: ['any'], test: seen, message: 'No' });
  const text = JSON.stringify(toTree(probe([arg])));
  configure({ rules: [probe] });
  fromTree(text, { allow: ['probe'] });
  expect(seen.mock.calls).toStrictEqual([[[arg]], [[arg]]]);
});

test('a list that is the one choice does not become the choices', () => {
  expect(fromTree(toTree(is.in([[1, 2]]))).isValid(1)).toBe(false);
});

test('a type of your own is stored by its name', () => {
  configure({ types: [cents] });
  expect(fromTree(toTree(Type(cents, { localized: false }))).parse('2')).toBe(200);
  expect(fromTree(toTree(Type('cents[][]'))).parse([['2']])).toEqual([[200]]);
});

test('Valid() and Override() hold no class', () => {
  const read = fromTree(toTree([Override(), Valid()]));
  expect([faultsOf(read, new Pet()), faultsOf(read, {})]).toEqual([[], ['valid']]);
});

test('the tree shares nothing with the constraint', () => {
  const constraint = is.email({ groups: ['a'] });
  toTree(constraint).constraint.options.groups.push('b');
  expect(toTree(constraint).constraint.options).toEqual({ groups: ['a'] });
});

const nested = (depth) => (depth ? Each(nested(depth - 1)) : 'int');
const doubled = (depth) => Array.from({ length: depth }).reduce((inner) => [inner, inner], [1]);

test.each([
  [
    { a: Shape({ b: ['int', Callback(() => true)] }) },
    '$.constraint.keys[0].of.keys[0].of.of[1] (key a.b): A callback is a function',
  ],
  [Derived(String, 'int'), '$.constraint: Derived holds a function'],
  [Transform(String), 'Transform holds a function'],
  [Each(Pet), '$.constraint.of: A model is a class'],
  [Variant('kind', { pet: () => Pet }), 'Variant holds classes'],
  [foreign, 'another library'],
  [Mandatory(() => true), 'The condition is a function'],
  [When(() => true, 'int'), 'The condition is a function'],
  [is.email({ message: () => 'No' }), '$.constraint.options.message: A stored tree holds only JSON, not a function'],
  [schema('int', { messages: { int: () => 'No' } }), '$.constraint.messages.int'],
  [schema('int', { unknown: 'reject' }), 'option "unknown"'],
  [is.objectIsInstanceOf(Pet), 'object.isInstanceOf.args[0]'],
  [is.equals(new Pet()), 'no form for this Pet'],
  [is.equals(Symbol('s')), 'no form for a symbol'],
  [is.equals(new Date(Number.NaN)), 'no form for this Date'],
  [is.equals(doubled(60)), 'more than 65536 values'],
  [Type(cents), 'configure({ types })'],
  [defineRule({ name: 'email', test: () => () => true, message: 'No' })(), 'stands for another rule'],
  [{ a: 'emial' }, '(key a): column 1: There is no rule "emial"'],
  [nested(129), 'nested deeper'],
  [[], 'at least one constraint'],
])('what cannot be stored is named: %#', (constraint, reason) => {
  const error = thrown(() => toTree(constraint));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain(reason);
});

test('a message that is keyed by a configured alias is not lost in silence', () => {
  configure({ aliases: { whole: 'integer' } });
  expect(() => toTree(Rule('whole', { messages: { whole: 'No' } }))).toThrow('Key its message by "integer"');
  expect(() => toTree(schema({ a: '~whole' }, { messages: { a: { 'not.whole': 'No' } } }))).toThrow(DefinitionError);
});

test('the deepest tree that is written can be read', () => {
  expect(fromTree(toTree(nested(128))).isValid([[]])).toBe(true);
});

test('a constraint that shares its parts 60 levels deep is refused', () => {
  let shared = is.string();
  for (let level = 0; level < 60; level++) shared = Shape({ left: shared, right: shared });
  expect(() => toTree(shared)).toThrow(/larger than the limit/);
});
