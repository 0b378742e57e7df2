import { ValidationTypes } from 'class-validator';
import { memoize } from '../../../core/memoize.js';
import type { Class } from '../../../core/values.js';
import { designType } from '../../../metadata/declarations.js';
import { inherit } from '../../../metadata/inheritance.js';
import { type Member, metadataOf } from '../../../metadata/model-metadata.js';
import { modelOf } from '../../../metadata/nested-models.js';
import { flatten } from '../../../plan/flatten.js';
import { planMetadata } from '../../../plan/model.js';
import { type ModelPlan, type Plan, type Planner, planned, planOf } from '../../../plan/scope.js';
import { PASS, type Step, when } from '../../../runtime/steps.js';
import { childrenOf, traitsOf } from '../../../tree/kinds.js';
import type { Node, ValidNode } from '../../../tree/nodes.js';
import { hasItems } from '../checks.js';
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

const inheritedNodes = ({ layers }: Member, planner: Planner): Node[] =>
  inherit(layers, (node) => planner.isActive(node)).nodes;

/** Their entries that apply to a member. This looks up no name and no nested class. */
export const theirEntries = (model: Class, member: Member, planner: Planner): Entry[] =>
  applyingEntryNodes(model, inheritedNodes(member, planner), member.layers).map(({ entry }) => entry);

const noSplits = (): Map<unknown, SplitMember> => new Map();

/** It is memoized, since the entries and the plan must agree on who descends into a nested model. */
export function splitMember(model: Class, member: Member, planner: Planner): SplitMember {
  const split = (): SplitMember => {
    const written = inheritedNodes(member, planner).filter((node) => !isEntryNode(node));
    const ours = flatten(written, planner);
    const theirs = theirEntries(model, member, planner);
    const isNestedByThem = theirs.some(({ type }) => type === ValidationTypes.NESTED_VALIDATION);
    const mayNest = isPublic(member) && member.kind !== 'method' && !isNestedByThem;
    return { written, ours, theirs, nestedModel: mayNest ? nestedModelOf(ours, model, member) : undefined };
  };
  return isPublic(member) ? memoize(planner.memoize(noSplits, model), member.name, split) : split();
}

/** Makes a `Valid` pass the instances whose members class-validator goes on to check. */
function withoutDescent(node: Node, model: Class, isItem = false): Node {
  if (node.kind === 'each') return { ...node, item: withoutDescent(node.item, model, true) };
  if (node.kind !== 'valid') return node;
  // class-validator goes by `constructor`, and knows no collections but arrays, Sets and Maps.
  const test = (value: unknown, container: unknown) =>
    value instanceof model &&
    !hasItems(value) &&
    !Object.hasOwn(value, 'constructor') &&
    (!isItem || hasItems(container));
  const isLeftToThem: Step = { kind: 'test', test, extra: 'container' };
  return planned<ValidNode>(node, (_, scope) => when(isLeftToThem, PASS, (planOf(node) as Plan<Node>)(node, scope)));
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
