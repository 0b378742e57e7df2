import { withBuiltinNames } from '../constraints/builtin-names.js';
import { callbackNode } from '../constraints/callback.js';
import { expressionNode } from '../constraints/expression.js';
import { withPathReferences } from '../constraints/expression-language.js';
import { DefinitionError } from '../core/errors.js';
import type { ConstraintOptions } from '../core/options.js';
import { CATALOGUE, findRule } from '../rules/catalogue.js';
import { calledRuleNode, requireName, ruleNode } from '../rules/define-rule.js';
import { argumentsOf, isSameValue } from '../stored/values.js';
import { printRule } from '../syntax/print.js';
import type { Names, Node, RuleNode } from '../tree/nodes.js';
import { writtenReference } from '../tree/reference.js';
import { paramsOf, type RuleDefinition } from '../tree/rule.js';

/** One operand of a chain. */
export interface Link {
  /** The operand as an expression, or an approximation if it has none. */
  readonly text: string;
  readonly resolve: (names: Names) => Node;
  /** Throws unless `text` means exactly what the operand does. */
  readonly requirePrintable: (names: Names) => void;
}

export function unprintable(reason: string, cause?: unknown): never {
  throw new DefinitionError(`This chain cannot be written as an expression: ${reason}.`, { cause });
}

/** The `datetime` rules read a Date and its ISO text alike, and an expression can hold only the text. */
const withDatesAsText = (rule: RuleDefinition, args: readonly unknown[]): readonly unknown[] =>
  rule.name.startsWith('datetime.')
    ? args.map((arg) => (arg instanceof Date && /^\d/.test(arg.toJSON()) ? arg.toJSON() : arg))
    : args;

/**
 * The `if` rules validate their first argument, where a constant would make no sense, so `'${…}'` is a reference there.
 * Every other string stays text, as it may come from a user.
 */
function withSubject(rule: RuleDefinition, args: readonly unknown[]): readonly unknown[] {
  const [subject, ...rest] = args;
  const path = /^if(?:\.|$)/.test(rule.name) && typeof subject === 'string' && /^\$\{([^{}]+)\}$/.exec(subject)?.[1];
  return path ? [writtenReference(path), ...rest] : args;
}

/** Reads the text back, since whether an argument survives depends on the parameter that takes it. */
function requireSameRule(text: string, node: RuleNode, names: Names): void {
  const [option] = Object.keys(node.options);
  if (option) unprintable(`"${node.name}" has the option "${option}"`);
  const reason = `an argument of "${node.name}" has no text that means the same`;
  let read: Node;
  try {
    read = withBuiltinNames(expressionNode)(text, {}, names).resolve(names);
  } catch (cause) {
    unprintable(reason, cause);
  }
  if (read.kind !== 'rule' || !isSameValue(read.args, node.args)) unprintable(reason);
}

/** A built-in rule. Its arguments are checked at once, but a configured rule may override it, as in an expression. */
export function ruleLink(rule: RuleDefinition, name: string, given: readonly unknown[]): Link {
  const node = calledRuleNode(rule, withSubject(rule, withDatesAsText(rule, given)), name);
  const args = argumentsOf(node);
  const text = printRule(name, args, paramsOf(rule));
  const resolve = (names: Names) => {
    const found = findRule(name, names);
    return withPathReferences(found === rule ? node : ruleNode(found, args, node.options, name), CATALOGUE);
  };
  return { text, resolve, requirePrintable: (names) => requireSameRule(text, resolve(names), names) };
}

/** A placeholder for a rule that only the configuration of a later call defines. */
const unknownRule = (name: string, args: readonly unknown[]): RuleDefinition => ({
  name,
  params: args.map(() => 'any?' as const),
  test: () => Boolean,
  message: name,
});

/** A rule that is looked up at first use. */
export function namedLink(name: string, args: readonly unknown[]): Link {
  requireName(name, 'rule');
  const text = printRule(name, args);
  const resolve = (names: Names) => {
    const rule = findRule(name, names);
    return withPathReferences(calledRuleNode(rule, withDatesAsText(rule, args), name), CATALOGUE);
  };
  const requirePrintable = (configured: Names) => {
    let names = configured;
    try {
      findRule(name, names);
    } catch {
      names = { limits: names.limits, rules: [{ definition: unknownRule(name, args) }] };
    }
    requireSameRule(text, resolve(names), names);
  };
  return { text, resolve, requirePrintable };
}

export function macroLink(name: string): Link {
  requireName(name, 'macro');
  const { text, resolve } = withBuiltinNames(expressionNode)(`[${name}]`);
  return { text, resolve, requirePrintable: () => {} };
}

export function callbackLink(callback: unknown, options: ConstraintOptions | undefined): Link {
  const node = callbackNode(callback, options);
  return { text: node.kind, resolve: () => node, requirePrintable: () => unprintable('it contains a callback') };
}
