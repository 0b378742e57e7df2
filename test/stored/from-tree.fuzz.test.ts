import fc from 'fast-check';
import { DefinitionError, fromTree, toTree } from 'rulebound';
import { expect, test } from 'vitest';
import { awkwardText, constraints, samples, seeded } from '../schema/arbitraries.js';

const runs = seeded(Number(process.env.FUZZ_RUNS ?? 300));

const words = fc.constantFrom(
  ...'kind of keys key name args options test otherwise condition inline behavior path ref date object messages __proto__ constructor'.split(
    ' ',
  ),
  ...'rule and or one none not when shape each type schema valid min equals int[] a.result this.result *.* optimistic'.split(
    ' ',
  ),
);
const junk = fc.oneof(words, awkwardText, fc.jsonValue({ maxDepth: 2 }), fc.dictionary(words, words, { maxKeys: 2 }));

const slotsOf = (holder) =>
  Object.entries(holder).flatMap(([key, value]) => [
    [holder, key],
    ...(value && typeof value === 'object' ? slotsOf(value) : []),
  ]);

function damage(tree, [where, how, word, value]) {
  const slots = slotsOf(tree);
  const [holder, key] = slots[where % slots.length] ?? [tree, word];
  const [other, otherKey] = slots[(where * 7) % slots.length] ?? [tree, word];
  const put = (at, item) =>
    Object.defineProperty(holder, at, { value: structuredClone(item), enumerable: true, configurable: true });
  if (how === 'drop') delete holder[key];
  else put(how === 'add' ? word : key, how === 'move' ? other[otherKey] : value);
}

/** Reading gives a schema that can judge anything, or else says where the tree is wrong. */
function expectSchemaOrRefusal(input) {
  let read;
  try {
    read = fromTree(input);
  } catch (error) {
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.where).toMatch(/^\$/);
    expect(error.message).not.toMatch(/[\n\u2028]/);
    return;
  }
  for (const value of samples) expect(read.validate(value).valid).toBe(read.isValid(value));
}

test('a damaged tree', () => {
  const change = fc.tuple(fc.nat(), fc.constantFrom('drop', 'add', 'set', 'move'), words, junk);
  const property = fc.property(constraints, fc.array(change, { minLength: 1, maxLength: 2 }), (constraint, changes) => {
    const tree = toTree(constraint);
    for (const each of changes) damage(tree, each);
    expectSchemaOrRefusal(tree);
  });
  fc.assert(property, runs);
});

test('text that is cut short, and any other value', () => {
  const cut = fc
    .tuple(constraints, fc.nat(200))
    .map(([constraint, end]) => JSON.stringify(toTree(constraint)).slice(0, end));
  const foreign = fc.anything({ withBigInt: true, withDate: true, withMap: true, withSparseArray: true });
  const wrapped = foreign.map((constraint) => ({ version: 1, constraint }));
  fc.assert(fc.property(fc.oneof(cut, foreign, wrapped), expectSchemaOrRefusal), runs);
});
