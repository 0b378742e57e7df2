import { CONSTRAINT_OPTIONS, checkOptions, type OptionChecks } from '../../core/options.js';

/** Whether an option is a list of one or more strings. */
export const isNameList = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string');

/** Checks the options of a rule. They are an argument of their own, which comes before the constraint's options. */
export function checkRuleOptions(options: object | undefined, checks: OptionChecks): void {
  const misplaced = Object.keys(options ?? {}).find((name) => Object.hasOwn(CONSTRAINT_OPTIONS, name));
  if (misplaced) throw new Error(`put "${misplaced}" in an object of its own, after the options of the rule.`);
  checkOptions(options, checks);
}

/** Lists alternatives for a message, as in "PNG or JPEG". */
export function listAlternatives(items: readonly string[], locale: string): string {
  try {
    return new Intl.ListFormat([locale, 'en'], { type: 'disjunction' }).format(items);
  } catch {
    // The tag is malformed.
    return items.join(', ');
  }
}
