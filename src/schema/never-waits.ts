import type { Class } from '../core/values.js';
import { isComputed } from '../metadata/model-metadata.js';
import { flatten } from '../plan/flatten.js';
import type { Planner } from '../plan/planner.js';
import { builtinRules } from '../rules/catalogue.js';
import type { Condition, Node } from '../tree/nodes.js';

/** Whether nothing in a tree, or in the models that it names, can return a promise. */
export function neverWaits(root: Node, planner: Planner): boolean {
  const rules = new Set(builtinRules());
  const seen = new Set<Class>();
  const all = (...nodes: (Node | undefined)[]): boolean =>
    flatten(
      nodes.filter((node) => node !== undefined),
      planner,
    ).every(one);
  const isWritten = (condition: Condition | undefined) => typeof condition !== 'function';
  const model = (named: (() => Class) | undefined): boolean => {
    const type = named?.();
    if (!type || seen.has(type)) return type !== undefined;
    seen.add(type);
    const { members, nodes } = planner.model(type).metadata;
    return all(...nodes) && members.every((member) => !isComputed(member) && all(...member.nodes));
  };
  const one = (node: Node): boolean => {
    switch (node.kind) {
      case 'rule':
        // A rule waits for the content of a Blob.
        return rules.has(node.rule) && !node.rule.async && !node.rule.accepts?.includes('blob');
      case 'logic':
        return all(...node.operands);
      case 'not':
        return all(node.operand);
      case 'when':
        return ('kind' in node.test ? all(node.test) : isWritten(node.test)) && all(node.consequent, node.otherwise);
      case 'shape':
        return node.entries.every(([, inner]) => all(inner));
      case 'each':
      case 'some':
        return all(node.item);
      case 'entries':
        return all(node.keys, node.values);
      case 'valid':
        return model(node.model);
      case 'variant':
        return [...node.models.values()].every(model);
      case 'mandatory':
      case 'forbidden':
        return isWritten(node.condition);
      default:
        return ['optional', 'label', 'override', 'type', 'transform'].includes(node.kind);
    }
  };
  planner.root(root);
  return all(root);
}
