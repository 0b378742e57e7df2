import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/datetime.js';
import { bindRule } from '../../src/tree/rule.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/datetime.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['datetimeLt', ['someday'], 'ISO 8601'],
  ['datetimeLt', [''], 'ISO 8601'],
  ['datetimeLt', ['2025-02-30'], 'ISO 8601'],
  ['datetimeLt', ['-18 yaers'], 'ISO 8601'],
  ['datetimeLt', ['today ago'], 'ISO 8601'],
  ['datetimeLt', ['+999999999 years'], 'ISO 8601'],
  ['datetimeLt', [new Date(Number.NaN)], 'ISO 8601'],
  ['datetimeLt', ['today\n'], 'ISO 8601'],
  ['datetimeFormat', ['Y-Q'], '"Q" is no format letter'],
  ['datetimeFormat', ['Y\\'], 'backslash'],
  ['datetimeFormat', [''], 'empty'],
  ['minAge', [-1], 'negative'],
  ['maxAge', [1.5], 'integer'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test('a relative argument asks the clock at each call', () => {
  const isPast = bindRule(is.datetimeLt.definition, ['now']).test;
  const verdictAt = (time) => isPast('2025-03-09', { environment: { clock: () => Date.parse(time) } });
  expect([verdictAt('2025-03-08'), verdictAt('2025-03-10')]).toEqual([false, true]);
});
