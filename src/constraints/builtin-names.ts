import { CATALOGUE } from '../rules/catalogue.js';
import { withCatalogue } from './expression.js';
import { useExpressionLanguage } from './expression-language.js';
import { toNode } from './operand.js';

useExpressionLanguage();

/** Wraps a function, so that the expressions which it creates know the built-in rules and macros. */
export function withBuiltinNames<Create extends (...args: never[]) => unknown>(create: Create): Create {
  const wrapped = (...args: never[]) => withCatalogue(CATALOGUE, () => create(...args));
  return Object.defineProperties(wrapped, { name: { value: create.name }, length: { value: create.length } }) as Create;
}

/** `toNode` for a function that `rulebound/mini` lacks. */
export const toNodeWithBuiltinNames: typeof toNode = /* @__PURE__ */ withBuiltinNames(toNode);
