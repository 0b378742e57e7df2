// What the project "mini" imports as `rulebound`: `rulebound/mini`, with every rule and macro configured.
import { type Configuration, createValidator as createBareValidator } from 'rulebound/mini';
import * as is from 'rulebound/rules';
import { MACROS } from '../../src/rules/macros.js';

export * from 'rulebound/mini';
// These modules add no compiler and no linter to the engine. They let the files that also test a chain or a tree load.
export * from '../../src/full/additions.js';
export { is };

export const builtinNames = { rules: [...new Set(Object.values(is))], macros: MACROS };

export function createValidator(configuration: Configuration = {}) {
  const { rules = [], macros } = configuration;
  return createBareValidator({
    ...configuration,
    rules: [...builtinNames.rules, ...rules],
    macros: { ...builtinNames.macros, ...macros },
  });
}
