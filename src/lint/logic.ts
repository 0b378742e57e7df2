import { flatten } from '../plan/flatten.js';
import { presenceOf } from '../plan/presence.js';
import type { Planner } from '../plan/scope.js';
import { valueTypes } from '../plan/value-type.js';
import { childrenOf, isAnnotation } from '../tree/kinds.js';
import type { LogicNode, Node, RuleNode, WhenNode } from '../tree/nodes.js';
import { applying, asRule, isOptional, isSizeRule } from './nodes.js';
import type { Site } from './site.js';

// Logic that is always true, can never fire, or can never hold.

const USE_AND = 'A "|" means "or". Join rules that must all hold with "&".';

/** Whether a constraint fails a missing value. */
function needsValue(node: Node, planner: Planner): boolean {
  return isSizeRule(node) || valueTypes(flatten([node], planner), planner)?.includes('null') === false;
}

const isSameRule = (a: Node, b: Node): boolean =>
  a.kind === 'rule' && b.kind === 'rule' && a.rule === b.rule && a.args.every((arg, at) => arg === b.args[at]);

function areOpposites(a: Node, b: Node): boolean {
  if (b.kind === 'not') return isSameRule(a, b.operand);
  return Boolean(asRule(a, 'required', 'defined') && asRule(b, 'empty'));
}

/** Whether a rule lets through what `other` is there to reject, as each rule between Laravel's pipes does. */
function defeats(rule: RuleNode, other: Node, choice: LogicNode, planner: Planner): boolean {
  if (asRule(rule, 'required', 'defined')) return needsValue(other, planner);
  if (asRule(rule, 'string')) return `${valueTypes(flatten([other], planner), planner)}` === 'string';
  // In parentheses, as in `string&(email|max:0)`, a size is a deliberate alternative.
  if (!choice.inline || choice.grouped || !asRule(rule, 'min', 'max', 'between') || rule.args.at(-1) === 0)
    return false;
  return other.kind === 'rule' && !other.rule.bounds && !asRule(other, 'in', 'equals') && !isSizeRule(other)
    ? needsValue(other, planner)
    : false;
}

/** Checks the alternatives of an OR. */
export function checkAlternatives(choice: LogicNode, { planner, report }: Site): void {
  const alternatives = choice.operands.flatMap((operand) => {
    const nodes = flatten([operand], planner);
    return nodes.length === 1 ? nodes : nodes.length ? operand : [];
  });
  for (const rule of alternatives) {
    const others = alternatives.filter((other) => other !== rule);
    if (rule.kind !== 'rule' || !others.length) continue;
    if (asRule(rule, 'allowed')) {
      report('always-true', `"${rule.name}" holds for every value, and so does a choice with it. Use Optional().`);
    } else if (others.some((other) => areOpposites(rule, other))) {
      report('always-true', `Every value is either "${rule.name}" or its opposite. Remove one of the alternatives.`);
    } else if (others.some((other) => defeats(rule, other, choice, planner))) {
      report('always-true', `A value that passes "${rule.name}" skips the other alternatives. ${USE_AND}`);
    } else {
      continue;
    }
    return;
  }
}

/** The `required` and `defined` rules of a list, with those in the branches of its `When`s. */
function requiredRules(nodes: readonly Node[], planner: Planner): RuleNode[] {
  return applying(nodes, planner).flatMap((node) =>
    node.kind === 'when'
      ? requiredRules(childrenOf(node, 'branch'), planner)
      : (asRule(node, 'required', 'defined') ?? []),
  );
}

function checkRequired(written: readonly Node[], { planner, task, report }: Site): void {
  const skipsMissing = (under: Planner) => {
    const { skipsUndefined, required } = presenceOf(flatten(written, under));
    return skipsUndefined && !required;
  };
  const [rule] = skipsMissing(planner) ? requiredRules(written, planner) : [];
  // An `Optional` of one group may waive a rule that the other calls enforce.
  if (!rule || (!skipsMissing(task.noGroup) && requiredRules(written, task.noGroup).length)) return;
  report(
    'never-fires',
    `"${rule.name}" never sees a missing value, since Optional or a conditional Mandatory skips it. ` +
      'Use Mandatory() to require the value, or "~empty" to reject only a blank one.',
  );
}

function checkSizes(nodes: readonly Node[], { report }: Site): void {
  const boundsOf = (...names: string[]) =>
    nodes.flatMap((node) => asRule(node, ...names)?.args.filter((arg) => typeof arg === 'number') ?? []);
  for (const [lower, upper] of [
    ['min', 'max'],
    ['minLength', 'maxLength'],
    ['minItems', 'maxItems'],
    ['gte', 'lte'],
  ] as const) {
    const [least, most] = [Math.max(...boundsOf(lower)), Math.min(...boundsOf(upper))];
    if (least > most) report('contradiction', `Nothing passes both ${lower}:${least} and ${upper}:${most}. Swap them.`);
  }
}

/** Checks constraints that must all hold. */
export function checkList(written: readonly Node[], site: Site): void {
  const { planner, report } = site;
  const nodes = applying(written, planner);
  checkRequired(written, site);
  checkSizes(nodes, site);
  if (valueTypes(nodes, planner, true)?.length === 0) {
    const wanted = new Set(nodes.flatMap((node) => valueTypes([node], planner)?.join(' or ') || []));
    report(
      'contradiction',
      `No value has all the types that these constraints want (${[...wanted].join('; ')}). ` +
        'Remove one, or make them alternatives.',
    );
  }
  if (!nodes.some(isOptional) && nodes.some((node) => asRule(node, 'allowed')?.name === 'optional')) {
    if (nodes.some((node) => needsValue(node, planner))) {
      report('never-fires', 'The rule "optional" does not skip the other rules. Use Optional().');
    }
  }
}

/** An `Optional` in a branch skips only the constraints of that branch. */
export function checkBranches(node: WhenNode, { planner, written, report }: Site): void {
  const branches = childrenOf(node, 'branch').map((branch) => flatten([branch], planner));
  if (!branches.flat().some(isOptional)) return;
  const beside = applying(written, planner).filter(({ kind }) => kind !== 'when');
  const isOverruled =
    !beside.some(isOptional) &&
    beside.some((other) => other.kind === 'mandatory' || asRule(other, 'required') || needsValue(other, planner));
  if (!isOverruled && !branches.flat().every((each) => isOptional(each) || isAnnotation(each))) return;
  report(
    'never-fires',
    'An Optional inside a When does not skip the constraints outside it. ' +
      "Move them into the branch, or use Mandatory('UNLESS …').",
  );
}
