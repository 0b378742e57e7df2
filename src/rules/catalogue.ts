import { DefinitionError } from '../core/errors.js';
import { suggest } from '../core/suggest.js';
import { readKey } from '../core/values.js';
import type { Names } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';
import * as builtin from './index.js';

/** The built-in macros. */
export const MACROS: Readonly<Record<string, string>> = {
  nullable: 'null^~empty',
  alnumDash: 'matches:"/^[A-Za-z0-9_-]+$/"',
  twitterHandle: 'matches:"/^[A-Za-z_][A-Za-z0-9_]{0,14}$/"',
  gmail: 'email&string.contains:"@gmail."',
  eduMail: 'email&string.endsWith:".edu"',
};

type Factories = Readonly<Record<string, { readonly definition: RuleDefinition }>>;

/** Returns a rule's name and its aliases. */
export const namesOf = ({ name, aliases = [] }: RuleDefinition): string[] => [name, ...aliases];

/** Returns the method name of a rule in `is` and on chains: `string.startsWith` becomes `stringStartsWith`. */
export const methodName = (name: string): string => name.replace(/\.(.)/g, (_, first: string) => first.toUpperCase());

/** Lists every built-in rule once, however many aliases it has. */
export const builtinRules = (): RuleDefinition[] => [
  ...new Set(Object.values(builtin as Factories).map(({ definition }) => definition)),
];

function lookUpRule(name: string, { rules = [] }: Names): RuleDefinition | undefined {
  // The module's exports serve as the lookup table, so no map has to be built.
  const exported = (builtin as Factories)[methodName(name)];
  return [exported, ...rules].findLast((rule) => rule?.definition && namesOf(rule.definition).includes(name))
    ?.definition;
}

/** Finds a rule by name or alias, or throws. A configured rule overrides a built-in rule of the same name. */
export function findRule(written: string, names: Names): RuleDefinition {
  const seen = new Set<string>();
  let name = written;
  while (typeof readKey(names.aliases, name) === 'string' && !seen.has(name)) {
    seen.add(name);
    name = readKey(names.aliases, name) as string;
  }
  const rule = lookUpRule(name, names);
  if (rule) return rule;
  const rules = [...builtinRules(), ...(names.rules ?? []).map(({ definition }) => definition)];
  const known = [...rules.map((each) => each.name), ...rules.flatMap(namesOf), ...Object.keys(names.aliases ?? {})];
  const hint = suggest(
    name,
    known.filter((other) => !seen.has(other)),
  );
  throw new DefinitionError(
    `There is no rule "${name}"${name === written ? '' : `, which "${written}" stands for`}.${hint}`,
  );
}

/** Returns the expression of a macro, or throws if there is no such macro. */
export function findMacro(name: string, names: Names): string {
  const macros = { ...MACROS, ...names.macros };
  const text = readKey(macros, name);
  if (typeof text === 'string') return text;
  throw new DefinitionError(`There is no macro "${name}".${suggest(name, Object.keys(macros))}`);
}
