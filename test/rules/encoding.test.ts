import { expect, test } from 'vitest';
import * as is from '../../src/rules/encoding.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/encoding.js';

testRules(cases);

test.each([
  [1000, true],
  [1001, false],
  [100_000, false],
])('XML that is %i elements deep gives %s', (depth, verdict) => {
  expect(is.xml.definition.test()('<a>'.repeat(depth) + '</a>'.repeat(depth))).toBe(verdict);
});
