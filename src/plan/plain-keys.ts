import type { Class } from '../core/values.js';
import { foreignMetadata } from '../metadata/foreign.js';
import type { Member } from '../metadata/model-metadata.js';
import { modelOf } from '../metadata/nested-models.js';
import { childrenOf, isPureRule, traitsOf, withDescendants } from '../tree/kinds.js';
import type { Clause, Condition, Node } from '../tree/nodes.js';
import { coercionNodes } from './choices.js';
import { isLeftOut } from './flatten.js';
import type { ModelPlan, Planner, Scope } from './scope.js';

// A plain object is valid for a class if `parse` would make a valid instance of it. Many classes only copy their input,
// and then compiled code can validate the object itself.

/** Whether a condition names nothing but whole members, which a plain object has as an instance would. */
function readsMembers(condition: Node | Condition | undefined, members: readonly string[]): boolean {
  const reads = (clause: Clause): boolean => {
    if ('clauses' in clause) return clause.clauses.every(reads);
    if (clause.op === 'not') return reads(clause.clause);
    const terms = clause.op === 'set' ? [clause.left] : [clause.left, clause.right];
    return terms.every((term) => 'literal' in term || members.includes(term.name));
  };
  return typeof condition !== 'function' && (!condition || 'kind' in condition || reads(condition.clause));
}

/** Whether a constraint tests only the value or its siblings, and changes nothing. */
function onlyTests(node: Node, members: readonly string[], planner: Planner): boolean {
  if (node.kind === 'rule') return isPureRule(node);
  if (node.kind === 'mandatory' || node.kind === 'forbidden') return readsMembers(node.condition, members);
  if (node.kind === 'optional' || node.kind === 'absent' || node.kind === 'label' || node.kind === 'writeOnly')
    return true;
  if (node.kind === 'when' ? !readsMembers(node.test, members) : !traitsOf(node).combines)
    return node.kind === 'override';
  const children = coercionNodes(childrenOf(node, 'all', 'branch', 'test'), planner);
  return children.every((child) => onlyTests(child, members, planner));
}

/** Whether a constraint has the same result on a model or a list of models, and on their input. */
const ignoresContents = (node: Node, isList: boolean): boolean =>
  node.kind === 'rule'
    ? isList && (node.rule.bounds === true || node.rule.name === 'array')
    : !childrenOf(node, 'all', 'branch', 'test').length;

/** Whether the constraints on a value have the same result on its input as on what `parse` makes of that. */
function keepsInput(
  written: readonly Node[],
  members: readonly string[],
  scope: Pick<Scope, 'planner' | 'declared'>,
): boolean {
  const { planner } = scope;
  const nodes = coercionNodes(written, planner);
  const [container, ...more] = nodes.filter((node) => traitsOf(node).parsing);
  const others = nodes.filter((node) => node !== container);
  if (more.length || !others.every((node) => onlyTests(node, members, planner))) return false;
  if (!container) return true;
  if (container.kind === 'valid') {
    const model = modelOf(container, scope);
    return !!model && !!plainKeysOf(model, planner) && others.every((node) => ignoresContents(node, false));
  }
  const isFlat =
    container.kind === 'each' && !withDescendants([container.item], 'all').some((node) => traitsOf(node).parsing);
  return (
    container.kind === 'each' &&
    keepsInput([container.item], [], { planner }) &&
    (isFlat || others.every((node) => ignoresContents(node, true)))
  );
}

function planPlainKeys({ metadata, fields, size }: ModelPlan, planner: Planner): readonly string[] | false {
  const { members, nodes, options } = metadata;
  if (size === Infinity || nodes.length || options.create || planner.unknownKeys(metadata) === 'reject') return false;
  if (foreignMetadata()?.inputReader(metadata.model, planner as never)) return false;
  const names = members.map(({ name }) => name);
  const isCopied = ({ name, inputKey, plain, writable, hasSetter }: Member) =>
    plain && writable && !hasSetter && inputKey === name && !(name in Object.prototype);
  const isPlain = [...fields].every(
    ([member, field]) =>
      isCopied(member) && !isLeftOut(member, field.nodes, planner) && keepsInput(member.nodes, names, field.scope),
  );
  return isPlain && names;
}

/** The members of a class whose step can validate a plain object as it is, or else `undefined`. */
export function plainKeysOf(model: Class, planner: Planner): readonly string[] | undefined {
  const plan = planner.findNested(model);
  return (plan && planner.memoize(planPlainKeys, plan)) || undefined;
}
