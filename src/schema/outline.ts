import { isCountedByRule } from '../constraints/behavior.js';
import type { Planner } from '../plan/scope.js';
import { MACROS } from '../rules/macros.js';
import { resolveMacro } from '../rules/names.js';
import { expandMacros, printBehavior, printRule, SIGNS } from '../syntax/print.js';
import { childrenOf } from '../tree/kinds.js';
import type { CallbackNode, ExpressionNode, LogicNode, Node, RuleNode } from '../tree/nodes.js';
import { paramsOf } from '../tree/rule.js';

// The three one-line forms of a tree of rules and logic that `explain` shows.

export type Leaf = RuleNode | CallbackNode;

/** Prints a node. `bare` means that a list of operands needs no parentheses in this position. */
type Write = (node: Node, bare: boolean) => string;

function writeLogic({ op, operands, inline, grouped }: LogicNode, bare: boolean, write: Write, prefix = ''): string {
  if (op === 'one') return `${prefix}one(${operands.map((operand) => write(operand, true)).join(', ')})`;
  const enclosed = grouped || (!bare && (operands.length > 1 || prefix !== ''));
  const leads = (index: number) => (operands.length > 1 ? inline === true && index === 0 : bare || enclosed);
  const row =
    op === 'not'
      ? operands.map((operand) => `~${write(operand, false)}`).join('&')
      : operands.map((operand, index) => write(operand, leads(index))).join(SIGNS[op]);
  return enclosed ? `(${prefix}${row})` : prefix + row;
}

function outlineText(
  tree: Node,
  planner: Planner,
  printText: (text: string) => string,
  prefixOf: typeof printBehavior,
) {
  const writeExpression = ({ text, resolve }: ExpressionNode, bare: boolean) => {
    const node = resolve(planner.settings);
    // The text of `Rule(name, args)` is the name alone.
    if (node.kind === 'rule' && node.name === text) return write(node, bare);
    return bare || node.kind !== 'logic' || node.grouped ? printText(text) : `(${printText(text)})`;
  };
  const write: Write = (node, bare) => {
    if (node.kind === 'rule') return printRule(node.name, node.args, paramsOf(node.rule));
    if (node.kind === 'expression') return writeExpression(node, bare);
    if (node.kind === 'texts') return write(node.operand, bare);
    if (node.kind === 'not') return `~${write(node.operand, false)}`;
    return node.kind === 'logic' ? writeLogic(node, bare, write, prefixOf(node.behavior)) : node.kind;
  };
  return write(tree, true);
}

/** A tree with its expressions as they were written. */
export const outlineWritten = (tree: Node, planner: Planner): string =>
  outlineText(tree, planner, String, printBehavior);

/** A tree with its macros expanded, and without prefixes. */
export function outlineRules(tree: Node, planner: Planner): string {
  const macro = (name: string) => resolveMacro(name, planner.settings, MACROS);
  return outlineText(
    tree,
    planner,
    (text) => expandMacros(text, macro),
    () => '',
  );
}

/** A tree with a digit for each rule. One that did not run, and that no `?` or `!` has counted, is a `-`. */
export function outlineResults(tree: Node, planner: Planner, results: ReadonlyMap<Node, boolean>): string {
  const ran = (node: Node): boolean => {
    if (node.kind === 'expression') return ran(node.resolve(planner.settings));
    return results.has(node) || childrenOf(node, 'all', 'branch', 'test').some(ran);
  };
  // It is `~rule` that is counted as passed or failed, so the rule itself shows the opposite.
  const counted = (node: Node, passed: boolean): string =>
    node.kind === 'not' ? `~${counted(node.operand, !passed)}` : String(Number(passed));
  const write = (node: Node, bare: boolean, deciding?: boolean): string => {
    if (!planner.isActive(node)) return '-';
    if (deciding !== undefined && !isCountedByRule(node) && !ran(node)) return counted(node, deciding);
    if (node.kind === 'expression') return write(node.resolve(planner.settings), bare, deciding);
    if (node.kind === 'texts') return write(node.operand, bare, deciding);
    if (node.kind === 'not') return `~${write(node.operand, false, deciding)}`;
    if (node.kind !== 'logic') return results.has(node) ? String(Number(results.get(node))) : '-';
    const inside = node.behavior ? node.behavior === 'optimistic' : deciding;
    return writeLogic(node, bare, (operand, leads) => write(operand, leads, inside));
  };
  return write(tree, true);
}
