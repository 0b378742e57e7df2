import { createValidator, Rule } from 'rulebound';
import { describe, expect, test } from 'vitest';
import type { RuleCase } from './rule-case.js';

async function verdict({ rule, args = [], settings }: RuleCase, value) {
  const result = await createValidator(settings).schema(Rule(rule.definition.name, args)).validateAsync(value);
  return [value, result.valid];
}

/** Runs a family's cases. */
export function testRules(cases: RuleCase[]) {
  for (const entry of cases) {
    describe(`${entry.rule.definition.name} ${entry.args?.map(String) ?? ''}`, () => {
      if (entry.valid.length)
        test('passes valid values', async () => {
          for (const value of entry.valid) expect(await verdict(entry, value)).toEqual([value, true]);
        });
      if (entry.invalid.length)
        test('fails near misses', async () => {
          for (const value of entry.invalid) expect(await verdict(entry, value)).toEqual([value, false]);
        });
    });
  }
}
