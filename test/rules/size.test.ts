import { Ajv2020 } from 'ajv/dist/2020.js';
import fc from 'fast-check';
import { schema } from 'rulebound';
import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/size.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/size.js';

testRules(cases);

test.each([
  ['greater than the maximum', () => is.between(4, 2)],
  ['not NaN', () => is.min(Number.NaN)],
  ['not a string', () => is.max('4')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['a', [2], 'characters'],
  [[], [2], 'items'],
  [{}, [2], 'items'],
  [1, [2], 'be at least {0}'],
  [new Date(1), [2], 'be at least {0}'],
])('the message for %o and the arguments %o fits them', (value, args, message) => {
  const { definition } = is.min;
  expect(definition.message[definition.variant(value, args)]).toContain(message);
});

test('a string is measured in code points, whatever its mix of surrogates', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '🍵', '\ud83c', '\udf75') });
  const property = fc.property(text, fc.nat(8), fc.nat(8), (value, least, more) => {
    const { length } = [...value];
    expect(is.between.definition.test(least, least + more)(value)).toBe(length >= least && length <= least + more);
  });
  fc.assert(property, { seed: 7, numRuns: 2000 });
});

test.each([
  [0, 1],
  [1, 2],
  [0.5, 1.5],
  [-3, -1],
  [-Infinity, 0],
  [2n, Infinity],
])('the JSON Schema for %s to %s agrees with the rule on every JSON type', (least, most) => {
  const { definition } = is.between;
  const fits = new Ajv2020({ strict: false }).compile(definition.jsonSchema(least, most));
  const values = [null, false, true, -2, 0, 0.7, 2, 3, '', '🍵', 'ab', 'tea', [], [1], [1, 2, 3], {}, { a: 1, b: 2 }];
  expect(values.filter((value) => fits(value))).toEqual(values.filter((value) => definition.test(least, most)(value)));
});

test.each([2n ** 53n + 1n, Infinity])('a minimum of %s, which JSON cannot hold, has no schema', (least) => {
  expect(is.min.definition.jsonSchema(least)).toBeUndefined();
});

test('a file or a buffer has no size, so no maximum lets it pass', () => {
  const values = [new Blob(['abc']), new File([], 'a'), new ArrayBuffer(9), { a: 1 }];
  expect(values.map((value) => schema('max:5').isValid(value))).toEqual([false, false, false, true]);
});
