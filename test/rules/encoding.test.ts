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

test.each([
  ['10,000 levels deep', '['.repeat(10_000) + ']'.repeat(10_000), true],
  ['10,001 levels deep', '['.repeat(10_001) + ']'.repeat(10_001), false],
  ['with brackets and escapes in a string', JSON.stringify({ tea: '"[{\\'.repeat(10_001) }), true],
  ['that is cut short', `[${'{},'.repeat(10_000)}`, false],
])('long JSON %s', (_kind, text, verdict) => {
  expect(is.json.definition.test()(text)).toBe(verdict);
});
