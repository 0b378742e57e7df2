import { DefinitionError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { readKey } from '../core/values.js';
import type { Catalogue, Names } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';

/** Returns a rule's name and its aliases. */
export const namesOf = ({ name, aliases = [] }: RuleDefinition): string[] => [name, ...aliases];

/** Returns the method name of a rule in `is` and on chains: `string.startsWith` becomes `stringStartsWith`. */
export const methodName = (name: string): string => name.replace(/\.(.)/g, (_, first: string) => first.toUpperCase());

/** Finds a rule by name or alias, or throws. A configured rule overrides one of the catalogue that has the same name. */
export function resolveRule(written: string, names: Names, catalogue: Catalogue | undefined): RuleDefinition {
  const seen = new Set<string>();
  let name = written;
  while (typeof readKey(names.aliases, name) === 'string' && !seen.has(name)) {
    seen.add(name);
    name = readKey(names.aliases, name) as string;
  }
  const configured = (names.rules ?? []).map(({ definition }) => definition);
  const rule = [catalogue?.candidate(name), ...configured].findLast((each) => each && namesOf(each).includes(name));
  if (rule) return rule;
  const rules = [...(catalogue?.rules() ?? []), ...configured];
  const known = [...rules.map((each) => each.name), ...rules.flatMap(namesOf), ...Object.keys(names.aliases ?? {})];
  const hint = suggest(
    name,
    known.filter((other) => !seen.has(other)),
  );
  const cure = catalogue
    ? ''
    : ` rulebound/mini knows only the rules in configure({ rules }): import "${methodName(name)}" from rulebound/rules, or define it, and list it there.`;
  throw new DefinitionError(
    `There is no rule "${name}"${name === written ? '' : `, which "${written}" stands for`}.${hint}${cure}`,
  );
}

/** Returns the expression of a macro, or throws if there is no such macro. */
export function resolveMacro(name: string, names: Names, builtin: Catalogue['macros'] | undefined): string {
  const macros = { ...builtin, ...names.macros };
  const text = readKey(macros, name);
  if (typeof text === 'string') return text;
  const cure = builtin ? '' : ' rulebound/mini knows only the macros in configure({ macros }): define it there.';
  throw new DefinitionError(`There is no macro "${name}".${suggest(name, Object.keys(macros))}${cure}`);
}
