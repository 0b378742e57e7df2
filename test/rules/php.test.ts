import { expect, test } from 'vitest';
import * as is from '../../src/rules/php.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/php.js';

testRules(cases);

test('serialized data may be of any depth', () => {
  const nested = `${'a:1:{i:0;'.repeat(100_000)}N;${'}'.repeat(100_000)}`;
  expect([nested, nested.slice(0, -1)].map(is.serialized.definition.test())).toEqual([true, false]);
});
