import type { Planner } from '../plan/scope.js';
import { parseExpression } from '../syntax/expression.js';
import type { ExpressionNode, LogicNode, Node } from '../tree/nodes.js';
import type { Report } from './finding.js';
import { asRule } from './nodes.js';

// Mistakes in how an expression is written: its comments and its prefix.

/** An operator and a rule in the form that expressions have, which prose such as "letters & digits" lacks. */
const MORE_RULES = /[&|^][~([a-z]|[&|^] ~?[a-z][\w.]*:\S/i;

function checkComments({ text }: ExpressionNode, planner: Planner, report: Report): void {
  if (!text.includes('#') && !text.includes('//')) return;
  for (const { start, marker, body } of parseExpression(text, planner.settings.limits).comments) {
    const splitsWord = /\S/.test(text.charAt(start - 1)) && !body.startsWith(' ');
    if (!splitsWord && !MORE_RULES.test(body)) continue;
    report(
      'cut-off',
      `"${marker}" starts a comment, so "${marker}${body}" is ignored. Put the argument in quotes, or remove the comment.`,
    );
  }
}

function checkPrefix({ op, operands, behavior }: LogicNode, text: string, report: Report): void {
  const [first, second] = operands;
  const isFlat = operands.every(({ kind }) => kind === 'rule');
  if (behavior === 'pessimistic') {
    const negated = second ? op === 'and' && asRule(first, 'empty', 'null', 'forbidden') : first;
    if (negated && negated.kind === 'rule') {
      report(
        'never-fires',
        `The "!" of "${text}" means "stop at the first failure", and negates nothing. Write "~${negated.name}" to negate.`,
      );
    } else if (op === 'or' && isFlat) {
      report('never-fires', `In "${text}" only the first rule counts, since "!" stops at a failure. Remove the "!".`);
    }
  } else if (op === 'and' && second && isFlat) {
    report('never-fires', `In "${text}" only the first rule counts, since "?" stops at a pass. Remove the "?".`);
  }
}

/** Checks the text of an expression. */
export function checkExpression(node: ExpressionNode, planner: Planner, report: Report): void {
  checkComments(node, planner, report);
  const resolved: Node = node.resolve(planner.settings);
  if (resolved.kind === 'logic' && resolved.behavior) checkPrefix(resolved, node.text.trim(), report);
}
