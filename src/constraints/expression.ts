import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';
import type { ConstraintOptions } from '../core/options.js';
import type { Slot } from '../core/slot.js';
import { setupOf } from '../plan/setup.js';
import type { Catalogue, ExpressionNode, Names, Node } from '../tree/nodes.js';

interface ExpressionLanguage {
  readonly checkSyntax: (text: string, limits: Limits) => void;
  readonly resolve: (text: string, names: Names, catalogue: Catalogue | undefined) => Node;
  readonly resolveName: (
    name: string,
    args: readonly unknown[],
    names: Names,
    catalogue: Catalogue | undefined,
  ) => Node;
}

/** It is empty in a bundle of `rulebound/mini` that has neither `configure` nor `createValidator`. */
export const expressionLanguage: Slot<ExpressionLanguage> = {};

function languageFor(text: string): ExpressionLanguage {
  if (expressionLanguage.part) return expressionLanguage.part;
  throw new DefinitionError(
    `"${text}" names rules, and rulebound/mini knows only the rules in configure({ rules }): import them from rulebound/rules, and list them there.`,
  );
}

/** The catalogue that an expression gets if it is created now. It keeps that one, whichever entry validates by it. */
let currentCatalogue: Catalogue | undefined;

/** Gives a catalogue to the expressions that `create` makes, however deep in a constraint they are. */
export function withCatalogue<T>(catalogue: Catalogue, create: () => T): T {
  const outer = currentCatalogue;
  currentCatalogue = catalogue;
  try {
    return create();
  } finally {
    currentCatalogue = outer;
  }
}

/** Creates the node for an expression. Its syntax is checked at once, and its names at first use. */
export function expressionNode(
  text: string,
  options: ConstraintOptions = {},
  { limits }: Names = setupOf().settings,
): ExpressionNode {
  expressionLanguage.part?.checkSyntax(text, limits);
  const catalogue = currentCatalogue;
  return { kind: 'expression', text, options, resolve: (names) => languageFor(text).resolve(text, names, catalogue) };
}

/** Creates the node for a rule that is given by name, with values for arguments. */
export function namedRuleNode(name: string, args: readonly unknown[], options: ConstraintOptions = {}): ExpressionNode {
  const catalogue = currentCatalogue;
  const resolve = (names: Names) => languageFor(name).resolveName(name, args, names, catalogue);
  return { kind: 'expression', text: name, options, resolve };
}
