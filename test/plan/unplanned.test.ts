import { DefinitionError, Rule, schema, Type } from 'rulebound';
import { expect, test } from 'vitest';
import { constraint } from '../../src/metadata/constraint.js';
import { faultsOf } from '../support/faults.js';

test.each([
  [undefined, ['type']],
  [['a'], ['and']],
  [[1], []],
])('a list type under a message is still judged: %o', (value, expected) => {
  expect(faultsOf(Rule(Type('int[]'), { message: 'Numbers, please' }), value)).toEqual(expected);
});

test('a node without a plan is a mistake, and never a pass', () => {
  const bare = constraint({ kind: 'callback', callback: () => false, options: {} });
  expect(() => schema(bare).isValid(1)).toThrow(DefinitionError);
});
