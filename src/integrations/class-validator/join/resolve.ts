import { ValidationTypes } from 'class-validator';
import { logicNode } from '../../../constraints/logic.js';
import { OPTIONAL } from '../../../constraints/presence.js';
import { whenNode } from '../../../constraints/when.js';
import type { Class } from '../../../core/values.js';
import { ownDeclarations } from '../../../metadata/declarations.js';
import type { Layer } from '../../../metadata/inheritance.js';
import { ancestry } from '../../../metadata/model-metadata.js';
import type { Scope } from '../../../plan/scope.js';
import { custom, PASS } from '../../../runtime/steps.js';
import { mandatoryParts } from '../../../tree/filter.js';
import { isAnnotation, withDescendants } from '../../../tree/kinds.js';
import type { Node } from '../../../tree/nodes.js';
import { isOptionalEntry } from '../built-ins.js';
import { conditionsHold } from '../checks.js';
import type { Entry } from '../validator-store.js';
import { anything } from './approximate.js';
import { alwaysRuns, awaitingNode, type EntryNode, foreignNode, isEntryNode, runsUnder } from './entry-nodes.js';
import { nodesIn } from './layers.js';

// Settles what a member's decorators of both kinds mean together.

/** What `@IsOptional()` amounts to. */
const MAY_BE_NIL: Node = { ...OPTIONAL, undefined: true, null: true, blank: false };

export const isCondition = ({ type }: Entry): boolean => type === ValidationTypes.CONDITIONAL_VALIDATION;

const setsPresence = (layer: Layer): boolean =>
  withDescendants(nodesIn(layer), 'all').some(({ kind }) => kind === 'mandatory' || kind === 'optional');

/** Whether a subclass has replaced an `@IsOptional()` with a `Mandatory` or an `Optional` of ours. */
function isReplaced(node: EntryNode, layers: readonly Layer[]): boolean {
  const index = layers.findIndex((layer) => nodesIn(layer).includes(node));
  return isOptionalEntry(node.entry) && layers.slice(index + 1).some(setsPresence);
}

/** The nodes of their decorators that apply to a member of `model`, among those that it has inherited. */
export function applyingEntryNodes(model: Class, nodes: readonly Node[], layers: readonly Layer[]): EntryNode[] {
  const chain = ancestry(model);
  // What `pick` and its kind have copied is in the store again under the derived class.
  const inherited = nodes.filter(isEntryNode).filter(({ entry }) => chain.includes(entry.target));
  if (!inherited.length) return inherited;
  // In class-validator, the entries of the validated class hide those of its parents that have the same type.
  const last = chain.find((each) => !ownDeclarations(each).some(({ options }) => options.partial));
  const hiding = inherited.filter(({ entry }) => entry.target === last && alwaysRuns(entry));
  const isHidden = ({ entry }: EntryNode) =>
    entry.target !== last && hiding.some((other) => other.entry.type === entry.type);
  return inherited.filter((node) => !isHidden(node) && !isReplaced(node, layers));
}

/** Applies nodes only while all the conditions hold. */
function underConditions(conditions: readonly Entry[], operands: readonly Node[]): Node[] {
  if (!conditions.length || !operands.length) return [...operands];
  const planTest = (_: Node, { planner }: Scope) => {
    const active = conditions.filter((entry) => runsUnder(entry, planner));
    return custom((value, field) => conditionsHold(active, field.model, value));
  };
  return [
    whenNode(
      foreignNode(planTest, () => undefined),
      logicNode({ op: 'and', operands }),
      undefined,
    ),
  ];
}

/** The constraints of a member. Their conditions switch off the whole member, and so our constraints too. */
export function resolveMember(model: Class, nodes: Node[], layers: readonly Layer[]): Node[] {
  if (!nodes.some(isEntryNode)) return nodes;
  const applying = applyingEntryNodes(model, nodes, layers);
  const entries = applying.map(({ entry }) => entry);
  const optionals = entries.filter((entry) => isOptionalEntry(entry) && alwaysRuns(entry));
  const conditions = entries.filter((entry) => isCondition(entry) && !optionals.includes(entry));
  const awaits = entries.some(({ type }) => type === ValidationTypes.PROMISE_VALIDATION);

  const ours = nodes.filter((node) => !isEntryNode(node));
  const markers = ours.filter((node) => isAnnotation(node) || node.kind === 'optional');
  // An `Optional` does not switch off a `Mandatory`, and `@IsOptional()` does, though only for `undefined` and `null`.
  const unlessNil = (node: Node) =>
    mandatoryParts([node], () => true).length ? underConditions(optionals, [node]) : node;
  const checks = [
    ...ours.filter((node) => !markers.includes(node)).flatMap(unlessNil),
    ...applying.filter(({ entry }) => !isCondition(entry)).map((node) => (awaits ? awaitingNode(node) : node)),
  ];
  // These do nothing. They tell the linter that the member is checked, and which groups exist.
  const groups = entries.flatMap((entry) => entry.groups ?? []);
  const notes = [...(conditions.length ? [{}] : []), ...(groups.length ? [{ groups }] : [])];
  return [
    ...markers,
    ...(optionals.length ? [MAY_BE_NIL] : []),
    ...underConditions(conditions, checks),
    ...notes.map((options) => foreignNode(() => PASS, anything, options)),
  ];
}
