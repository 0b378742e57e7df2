import type { Catalogue, Names } from '../tree/nodes.js';
import type { RuleDefinition } from '../tree/rule.js';
import * as builtin from './index.js';
import { MACROS } from './macros.js';
import { methodName, resolveRule } from './names.js';

// A bundle that uses this module holds every built-in rule, so nothing that `rulebound/mini` exports may import it.

type Factories = Readonly<Record<string, { readonly definition: RuleDefinition }>>;

/** Lists every built-in rule once, however many aliases it has. */
export const builtinRules = (): RuleDefinition[] => [
  ...new Set(Object.values(builtin as Factories).map(({ definition }) => definition)),
];

/** The built-in rules and macros. */
export const CATALOGUE: Catalogue = {
  macros: MACROS,
  // The module's exports serve as the lookup table, so no map has to be built.
  candidate: (name) => (builtin as Factories)[methodName(name)]?.definition,
  rules: builtinRules,
};

/** Finds a configured or built-in rule by name or alias, or throws. */
export const findRule = (written: string, names: Names): RuleDefinition => resolveRule(written, names, CATALOGUE);
