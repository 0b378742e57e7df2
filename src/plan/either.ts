import { MANDATORY_EITHER } from '../issues/messages.js';
import type { IssueSpec } from '../issues/raw-issue.js';
import type { Clause, Node, PresenceNode, WrittenCondition } from '../tree/nodes.js';
import { flatten } from './flatten.js';
import { issueSpecIn } from './names.js';
import type { Scope } from './scope.js';

/** The names of a clause that is true while any of them is set, if it is such a clause. */
function namesOfAny(clause: Clause): string[] | undefined {
  if (clause.op === 'set') return 'name' in clause.left ? [clause.left.name] : undefined;
  return clause.op === 'or' ? joined(clause.clauses.map(namesOfAny)) : undefined;
}

/** The names of a clause that is true while none of them is set, as in `IF NOT email AND NOT phone`. */
function namesOfNone(clause: Clause): string[] | undefined {
  if (clause.op === 'not') return namesOfAny(clause.clause);
  return clause.op === 'and' ? joined(clause.clauses.map(namesOfNone)) : undefined;
}

const joined = (lists: (string[] | undefined)[]): string[] | undefined =>
  lists.every((names) => names !== undefined) ? lists.flat() : undefined;

/** The members that can each take the place of one with this constraint. */
function substitutesOf(node: Node): string[] {
  const isWritten = node.kind === 'mandatory' && typeof node.condition === 'object';
  const names = isWritten ? namesOfNone((node.condition as WrittenCondition).clause) : undefined;
  return names?.map((name) => name.replace(/^\$\$?/, '')) ?? [];
}

/**
 * The issue of a member that is mandatory only while others are absent, which say the same of it. "Email is required"
 * beside "Phone is required" would ask for both, so the message says that one is enough.
 */
export function eitherSpec(node: PresenceNode, scope: Scope): IssueSpec | undefined {
  const { owner, planner, keys } = scope;
  const names = substitutesOf(node);
  const isMutual = (name: string) =>
    flatten(owner?.keys.get(name)?.nodes ?? [], planner)
      .flatMap(substitutesOf)
      .includes(keys.at(-1) as string);
  if (!names.length || !names.every(isMutual)) return undefined;
  const references = names.map((name, index) => ({ index, name, label: owner?.labels.get(name) }));
  return { ...issueSpecIn(scope, MANDATORY_EITHER, node.options), variant: 'either', references };
}
