import { flatten } from '../plan/flatten.js';
import { hasNumeralRule, type ValueType, valueTypeOf, valueTypes } from '../plan/value-type.js';
import type { Clause, Node, Term } from '../tree/nodes.js';
import { isReference } from '../tree/reference.js';
import { checkName, nameInText } from './names.js';
import { applying, asRule } from './nodes.js';
import type { Site } from './site.js';

function canCompare(literal: ValueType, nodes: readonly Node[], { task }: Site): boolean {
  const types = valueTypes(flatten(nodes, task.noGroup), task.noGroup);
  if (!types?.length || literal === 'null' || types.includes(literal)) return true;
  if (literal === 'string' && types.includes('date')) return true;
  return literal === 'number' && hasNumeralRule(flatten(nodes, task.everyGroup), task.everyGroup);
}

/** The choices of a member's `in` rule, if they rule out this string. */
function choicesWithout(literal: unknown, nodes: readonly Node[], { task }: Site): readonly unknown[] | undefined {
  if (typeof literal !== 'string' || literal === '') return undefined;
  const lists = applying(nodes, task.noGroup).flatMap((node) => asRule(node, 'in') ?? []);
  return lists.find(({ args }) => !args.some(isReference) && !args.includes(literal))?.args;
}

function checkLiteral(name: string, nodes: readonly Node[], literal: unknown, isEquality: boolean, site: Site): void {
  const shown = JSON.stringify(literal);
  const choices = isEquality ? choicesWithout(literal, nodes, site) : undefined;
  if (nameInText(literal, site)?.exists) {
    site.report('reference-as-text', `In a condition, ${shown} is text. To refer to the member, remove the quotes.`);
  } else if (!canCompare(valueTypeOf(literal), nodes, site)) {
    site.report(
      'constant-condition',
      `"${name}" is never a ${valueTypeOf(literal)}, so comparing it with ${shown} always gives the same result. ` +
        'Write the value in the type of the member.',
    );
  } else if (choices) {
    site.report('constant-condition', `"${name}" is never ${shown}. Use one of ${choices.map(String).join(', ')}.`);
  }
}

/** Checks the names in a condition, and what it compares them with. */
export function checkClause(clause: Clause, site: Site): void {
  if ('clauses' in clause || 'clause' in clause) {
    for (const part of 'clauses' in clause ? clause.clauses : [clause.clause]) checkClause(part, site);
    return;
  }
  const terms: Term[] = clause.op === 'set' ? [clause.left] : [clause.left, clause.right];
  const literals = terms.flatMap((term) => ('literal' in term ? [term.literal] : []));
  const isEquality = clause.op === '==' || clause.op === '!=' || clause.op === 'in';
  if (literals.length === 2) {
    site.report('constant-condition', 'The condition compares two fixed values. Write a name without quotes.');
  }
  for (const term of terms) {
    if (!('name' in term)) continue;
    const found = checkName(term.name, site);
    // The right side of IN is a list of such values, and not one of them.
    if (!found || (clause.op === 'in' && term === clause.right)) continue;
    for (const literal of clause.op === 'in' ? literals.flat() : literals) {
      checkLiteral(term.name, found.nodes, literal, isEquality, site);
    }
  }
}
