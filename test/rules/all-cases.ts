import { readdirSync } from 'node:fs';
import { createValidator } from 'rulebound';
import type { RuleCase } from '../support/rule-case.js';
import { fileRoot } from './samples/folder.js';

const families = readdirSync(new URL('./cases', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));

/** The cases of each family of rules, by the name of its file. */
export const casesByFamily: Record<string, RuleCase[]> = Object.fromEntries(
  await Promise.all(families.map(async (family) => [family, (await import(`./cases/${family}.ts`)).cases])),
);

export const allCases = Object.values(casesByFamily).flat();

/** The first case of each rule. */
export const firstCases = allCases.filter(
  ({ rule }, index) => allCases.findIndex((each) => each.rule === rule) === index,
);

export const titled = (cases: RuleCase[]) => cases.map((entry) => [entry.rule.definition.name, entry] as const);

/** The calls that a case needs. They never reach DNS, or a file outside the samples. */
export const validatorFor = ({ settings }: RuleCase, more = {}) =>
  createValidator({ resolveDomain: () => false, fileRoot, ...settings, ...more });
