import { readdirSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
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

/** Whether a value comes back from JSON as it was. */
export function isJson(value: unknown): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), value);
  } catch {
    return false;
  }
}

/** A rule with its arguments as an expression, if they can be written in one. */
export function expressionOf(name: string, args: unknown[] = []): string | undefined {
  if (!isJson(args)) return undefined;
  return args.length > 0 ? `${name}:${args.map((arg) => JSON.stringify(arg))}` : name;
}

/** The calls that a case needs. They never reach DNS, or a file outside the samples. */
export const validatorFor = ({ settings }: RuleCase, more = {}) =>
  createValidator({ resolveDomain: () => false, fileRoot, ...settings, ...more });
