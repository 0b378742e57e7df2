import { builtinRules } from '../rules/catalogue.js';
import type * as builtin from '../rules/index.js';
import { methodName, namesOf } from '../rules/names.js';
import type { RuleDefinition } from '../tree/rule.js';

/** Every built-in rule, by the name of its method. */
export type Catalogue = typeof builtin;

/**
 * Adds a method to a prototype for each built-in rule and alias, unless they were already added. `call` receives the
 * name that the rule has in expressions.
 */
export function addRuleMethods<Self extends object>(
  prototype: Self,
  call: (self: Self, rule: RuleDefinition, name: string, args: unknown[]) => unknown,
): void {
  if ('required' in prototype) return;
  for (const definition of builtinRules()) {
    for (const name of namesOf(definition)) {
      const value = function (this: Self, ...args: unknown[]) {
        return call(this, definition, name, args);
      };
      Object.defineProperty(prototype, methodName(name), { value, writable: true, configurable: true });
    }
  }
}
