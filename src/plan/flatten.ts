import type { ConstraintOptions } from '../core/options.js';
import type { Member } from '../metadata/model-metadata.js';
import { childrenOf, isAnnotation, traitsOf } from '../tree/kinds.js';
import type { Node } from '../tree/nodes.js';
import type { Planner } from './scope.js';

/** Adds the options of an enclosing node. The node's own take precedence, and `groups` are not inherited. */
export function withInheritedOptions<N extends Node>(node: N, { groups, ...outer }: ConstraintOptions): N {
  if (!Object.keys(outer).length) return node;
  const messages = outer.messages && { messages: { ...outer.messages, ...node.options.messages } };
  return { ...node, options: { ...outer, ...node.options, ...messages } };
}

/** Resolves expressions, drops the nodes of inactive groups, and flattens ANDs that need no step of their own. */
export function flatten(nodes: readonly Node[], planner: Planner): Node[] {
  return nodes.flatMap((node) => {
    const { options } = node;
    if (!planner.isActive(node)) return [];
    if (node.kind === 'expression')
      return flatten([withInheritedOptions(node.resolve(planner.settings), options)], planner);
    if (node.kind !== 'logic' || node.op !== 'and' || node.behavior) return [node];
    if (options.message !== undefined && node.operands.length > 1) return [node];
    return flatten(
      node.operands.map((operand) => withInheritedOptions(operand, options)),
      planner,
    );
  });
}

/** The text of the last `Label` in a flat list. */
export const labelIn = (nodes: readonly Node[]): string | undefined =>
  nodes.findLast((node) => node.kind === 'label')?.text;

/** Whether any part of a node runs under the call's groups. If none does, the node neither passes nor fails. */
export function hasActivePart(node: Node, planner: Planner): boolean {
  if (!planner.isActive(node)) return false;
  const operands = traitsOf(node).combines ? childrenOf(node, 'all', 'branch', 'test') : [];
  return !operands.length || operands.some((operand) => hasActivePart(operand, planner));
}

/** Returns the operands that have a part to run under the call's groups. */
export const activeIn = (nodes: readonly Node[], planner: Planner): Node[] =>
  nodes.filter((node) => hasActivePart(node, planner));

/** Under `strict`, input cannot set a member whose constraints the call's groups all leave out. */
export function isLeftOut({ nodes: written }: Member, nodes: readonly Node[], planner: Planner): boolean {
  return planner.strict === true && !written.every(isAnnotation) && activeIn(nodes, planner).every(isAnnotation);
}
