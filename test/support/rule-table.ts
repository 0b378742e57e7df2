import { describe, expect, test } from 'vitest';
import { kindTest } from '../../src/core/kinds.js';
import { bindRule } from '../../src/core/rule.js';
import type { RuleCase } from './rule-case.js';

async function passes({ rule, args = [], settings = {} }: RuleCase, value) {
  const { definition } = rule;
  if (!kindTest([definition.accepts ?? 'any'].flat())(value)) return false;
  return bindRule(definition, args).test(value, { environment: settings });
}

/** Runs a family's cases. */
export function testRules(cases: RuleCase[]) {
  for (const entry of cases) {
    describe(`${entry.rule.definition.name} ${entry.args?.map(String) ?? ''}`, () => {
      test('passes valid values', async () => {
        for (const value of entry.valid) expect([value, await passes(entry, value)]).toEqual([value, true]);
      });
      test('fails near misses', async () => {
        for (const value of entry.invalid) expect([value, await passes(entry, value)]).toEqual([value, false]);
      });
    });
  }
}
