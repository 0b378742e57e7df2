import { ValidationTypes } from 'class-validator';
import type { Class } from '../../../core/values.js';
import { designType } from '../../../metadata/declarations.js';
import { inherit } from '../../../metadata/inheritance.js';
import { type Member, metadataOf } from '../../../metadata/model-metadata.js';
import { modelOf } from '../../../metadata/nested-models.js';
import { flatten } from '../../../plan/flatten.js';
import { planMetadata } from '../../../plan/model.js';
import { type ModelPlan, type Plan, type Planner, planned, planOf } from '../../../plan/scope.js';
import { check, PASS, when } from '../../../runtime/steps.js';
import { childrenOf, traitsOf } from '../../../tree/kinds.js';
import type { Node, ValidNode } from '../../../tree/nodes.js';
import type { Entry } from '../validator-store.js';
import { isEntryNode } from './entry-nodes.js';
import { isPublic } from './published.js';
import { applyingEntryNodes } from './resolve.js';

// The part of a model that class-validator cannot check by itself, for the calls that it leads.

/** A member, with its constraints sorted by who checks them. */
export interface SplitMember {
  /** Our constraints of all groups. */
  readonly written: readonly Node[];
  /** Those that the call's groups let run, as a flat list. */
  readonly ours: readonly Node[];
  /** Their entries that apply. */
  readonly theirs: readonly Entry[];
  /** The class of a plain `Valid` or `Each(Valid)`. class-validator descends into that, and so reports `children`. */
  readonly nestedModel: Class | undefined;
}

const validIn = (node: Node): Node => (node.kind === 'each' ? node.item : node);

/** Whether a node leaves the value as it is, and applies under no condition. */
const isPlain = (node: Node): boolean =>
  !traitsOf(node).parsing && !childrenOf(node, 'all', 'branch').length && !('condition' in node && node.condition);

function nestedModelOf(nodes: readonly Node[], model: Class, { key }: Member): Class | undefined {
  const [only, ...others] = nodes.filter((node) => !isPlain(node));
  const valid = only && !others.length ? validIn(only) : undefined;
  if (valid?.kind !== 'valid' || Object.keys({ ...only?.options, ...valid.options }).length) return undefined;
  const nested = modelOf(valid, { declared: () => designType(model, key) });
  return metadataOf(nested) && nested;
}

export function splitMember(model: Class, member: Member, planner: Planner): SplitMember {
  const { nodes } = inherit(member.layers, (node) => planner.isActive(node));
  const written = nodes.filter((node) => !isEntryNode(node));
  const ours = flatten(written, planner);
  const theirs = applyingEntryNodes(model, nodes, member.layers).map(({ entry }) => entry);
  const mayNest = isPublic(member) && member.kind !== 'method' && !theirs.some(isNestedEntry);
  return { written, ours, theirs, nestedModel: mayNest ? nestedModelOf(ours, model, member) : undefined };
}

const isNestedEntry = ({ type }: Entry): boolean => type === ValidationTypes.NESTED_VALIDATION;

/** Makes a `Valid` pass any instance of its class, whose members class-validator goes on to check. */
function withoutDescent(node: Node, model: Class): Node {
  if (node.kind === 'each') return { ...node, item: withoutDescent(node.item, model) };
  if (node.kind !== 'valid') return node;
  const isInstance = check((value) => value instanceof model);
  return planned<ValidNode>(node, (_, scope) => when(isInstance, PASS, (planOf(node) as Plan<Node>)(node, scope)));
}

/** Plans only our constraints of a class, without what class-validator checks. */
export function planOurs(model: Class, planner: Planner): ModelPlan {
  const { metadata } = planner.model(model);
  const members = metadata.members.map((member): Member => {
    const { ours, nestedModel } = splitMember(model, member, planner);
    const nodes = ours.map((node) => (nestedModel ? withoutDescent(node, nestedModel) : node));
    return { ...member, nodes, guarded: false };
  });
  return planMetadata({ ...metadata, members }, planner);
}
