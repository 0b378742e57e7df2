import { type ModelMetadata, metadataOf } from '../metadata/model-metadata.js';
import { modelOf } from '../metadata/nested-models.js';
import { flatten } from '../plan/flatten.js';
import type { Planner } from '../plan/scope.js';
import { childrenOf } from '../tree/kinds.js';
import type { Node, RuleNode } from '../tree/nodes.js';

// Questions about nodes that several checks ask.

/** The node, if it is a built-in rule with one of these names. */
export const asRule = (node: Node | undefined, ...names: string[]): RuleNode | undefined =>
  node?.kind === 'rule' && node.rule.builtin && names.includes(node.rule.name) ? node : undefined;

/** Whether a node is a size rule that measures values of any type. */
export const isSizeRule = (node: Node): boolean => asRule(node, 'min', 'max', 'between', 'count') !== undefined;

export const isOptional = ({ kind }: Node): boolean => kind === 'optional';

/** The constraints that always apply to the value, including those in an AND that has a message or a behavior. */
export function applying(nodes: readonly Node[], planner: Planner): Node[] {
  return flatten(nodes, planner).flatMap((node) => {
    const operands = childrenOf(node, 'all');
    const isOptimistic = node.kind === 'logic' && node.behavior === 'optimistic';
    return operands.length && !isOptimistic ? applying(operands, planner) : node;
  });
}

/** The constraints that may apply to the value, in any branch. */
export function possible(nodes: readonly Node[], planner: Planner): Node[] {
  return flatten(nodes, planner).flatMap((node) => [node, ...possible(childrenOf(node, 'all', 'branch'), planner)]);
}

/** The models that a `Valid` or a `Variant` names. */
export function modelsOf(node: Node, declared: (() => unknown) | undefined, planner: Planner): ModelMetadata[] {
  const variants = node.kind === 'variant' ? [...node.models.values()].map((thunk) => thunk()) : [];
  const classes = node.kind === 'valid' ? [modelOf(node, { declared })] : variants;
  return classes.flatMap((model) => metadataOf(model, (each) => planner.isActive(each)) ?? []);
}
