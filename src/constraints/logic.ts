import type { MessageDefinition } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { pathOf } from '../core/path.js';
import { AND, NOT, ONE, OR, XOR } from '../issues/messages.js';
import { issueSpec, type RawIssue } from '../issues/raw-issue.js';
import { flatten } from '../plan/flatten.js';
import { planList, scopeAmong } from '../plan/list.js';
import { planRule } from '../plan/rule.js';
import type { Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { isolate, type Outcome, quietly, replay } from '../runtime/isolate.js';
import {
  after,
  all,
  custom,
  fail,
  type MaybePromise,
  PASS,
  type Step,
  skipsAfterFailure,
  when,
} from '../runtime/steps.js';
import type { LogicNode, Node, NotNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { referenceSource } from './references.js';

type Combining = 'and' | 'or' | 'xor' | 'one';

const HOLDS: Record<Combining, (passed: number, count: number) => boolean> = {
  and: (passed, count) => passed === count,
  or: (passed) => passed > 0,
  xor: (passed) => passed % 2 === 1,
  one: (passed) => passed === 1,
};

const MESSAGES: Record<LogicNode['op'], MessageDefinition> = { and: AND, or: OR, xor: XOR, one: ONE, not: NOT };

/** Alternatives are compiled in line up to this many, since each nests in the one before. */
const MOST_IN_LINE = 16;

/** The one cause worth telling: in `null|email`, nobody needs to hear that the value might also have been absent. */
function mainCauseOf(outcomes: readonly Outcome[], field: FieldContext): RawIssue | undefined {
  const isAbsence = (issue: RawIssue) => ['null', 'empty', 'forbidden'].includes(issue.spec.definition.code);
  const telling = outcomes.filter(({ issues }) => !issues?.length || !issues.every(isAbsence));
  const mainCause = telling.length === 1 && outcomes.every(({ ok }) => !ok) ? telling[0]?.issues?.[0] : undefined;
  return mainCause && !mainCause.spec.subpath && pathOf(mainCause.field).length === pathOf(field).length
    ? mainCause
    : undefined;
}

const bailsIn = (scope: Scope): boolean => scope.bails || Boolean(scope.planner.bail);

/** Validates each operand apart from the others, and combines the verdicts. An `exhaustive` OR does not stop at a pass. */
function combine(op: Combining, steps: readonly Step[], exhaustive: boolean, scope: Scope): Step {
  const spec = issueSpec(MESSAGES[op]);
  const skipAfterFailure = steps.some(skipsAfterFailure);
  const stopsAtPass = op === 'or' && !exhaustive;

  const conclude = (outcomes: readonly Outcome[], value: unknown, field: FieldContext) => {
    if (HOLDS[op](outcomes.filter(({ ok }) => ok).length, steps.length)) return true;
    if (op === 'and') {
      const failing = outcomes.filter(({ issues }) => issues?.length);
      for (const outcome of bailsIn(scope) ? failing.slice(0, 1) : failing) replay(field.run, outcome);
      return false;
    }
    const causes = outcomes.flatMap(({ issues }) => issues ?? []);
    return field.run.report({ spec, field: field, value, causes, mainCause: mainCauseOf(outcomes, field) });
  };
  const from = (
    outcomes: Outcome[],
    value: unknown,
    field: FieldContext,
    failedBefore: boolean,
  ): MaybePromise<boolean> => {
    let failed = failedBefore;
    while (outcomes.length < steps.length && !(stopsAtPass && outcomes.at(-1)?.ok)) {
      failed ||= op === 'and' && outcomes.at(-1)?.ok === false;
      const outcome = isolate(field.run, () => execute(steps[outcomes.length] as Step, value, field, failed));
      if (outcome instanceof Promise) {
        return outcome.then((kept) => {
          outcomes.push(kept);
          return from(outcomes, value, field, failed);
        });
      }
      outcomes.push(outcome);
    }
    return conclude(outcomes, value, field);
  };
  const inLine = stopsAtPass && steps.length <= MOST_IN_LINE;
  return custom(
    (value, field, failed) =>
      (op !== 'and' && failed && skipAfterFailure) || from([], value, field, op === 'and' && failed),
    {
      skipAfterFailure,
      quiet: inLine ? steps.reduceRight((others, step) => when(step, PASS, others), fail()) : undefined,
    },
  );
}

function invert(step: Step): Step {
  const spec = issueSpec(NOT);
  const skipAfterFailure = skipsAfterFailure(step);
  return custom(
    (value, field, failed) =>
      (failed && skipAfterFailure) ||
      after(
        quietly(field.run, () => execute(step, value, field)),
        (holds) => !holds || field.fail(spec, value),
      ),
    // Under a behavior, validating goes on after a failure even for a bare verdict, so the skip must stay.
    { skipAfterFailure, quiet: skipAfterFailure ? undefined : when(step, fail(), PASS) },
  );
}

/** Whether a `?` or `!` counts the rules inside this node one by one, and not the node as a whole. */
export const isCountedByRule = (node: Node): boolean =>
  node.kind === 'not' ? isCountedByRule(node.operand) : node.kind === 'logic' && node.inline === true && !node.behavior;

/** Whether the deciding verdict of a `behavior` has come, for the value at a place. */
const decided = /* @__PURE__ */ new WeakMap<FieldContext, boolean>();

/** Plans a node whose rules stop at the first that gives the `deciding` verdict, which the rest are then given too. */
function planBehavior(root: LogicNode, deciding: boolean, outer: Scope): Step {
  const unit = (step: Step) =>
    custom(
      (value, field, failed) => {
        if (decided.get(field)) return deciding;
        // What is skipped for an earlier failure has no verdict of its own, so it decides nothing.
        if (failed && step.skipAfterFailure) return !field.run.issues || execute(step, value, field, failed);
        return after(execute(step, value, field, failed), (ok) => {
          decided.set(field, ok === deciding);
          return ok;
        });
      },
      { skipAfterFailure: step.skipAfterFailure },
    );
  const part = (node: Node, scope: Scope): Step => {
    if (node.kind === 'not' && isCountedByRule(node)) return invert(part(node.operand, scope));
    return node.kind === 'logic' && isCountedByRule(node) ? whole(node, scope) : unit(planBranch(node, scope));
  };
  const whole = ({ op, operands }: LogicNode, scope: Scope): Step => {
    const inner = op === 'and' ? scopeAmong(flatten(operands, scope.planner), scope) : scope;
    const steps = activeIn(operands, scope).map((operand) => part(operand, inner));
    return op === 'not' ? combine('and', steps.map(invert), true, scope) : combine(op, steps, true, scope);
  };
  const step = whole(root, outer);
  const spec = issueSpec(AND);
  return custom(
    (value, field, failed) => {
      const before = decided.get(field) ?? false;
      decided.set(field, false);
      return after(
        isolate(field.run, () => execute(step, value, field, failed)),
        (outcome) => {
          decided.set(field, before);
          // Rules that were only counted as failed have nothing to report.
          return outcome.ok || (outcome.issues?.length ? replay(field.run, outcome) : field.fail(spec, value));
        },
      );
    },
    { skipAfterFailure: step.skipAfterFailure },
  );
}

/** Whether the call's groups leave anything of a node to run. One that they empty is neither a pass nor a failure. */
function runs(node: Node, scope: Scope): boolean {
  if (!scope.planner.isActive(node)) return false;
  if (node.kind === 'not') return runs(node.operand, scope);
  return node.kind !== 'logic' || !node.operands.length || node.operands.some((operand) => runs(operand, scope));
}

const activeIn = (nodes: readonly Node[], scope: Scope): Node[] => nodes.filter((node) => runs(node, scope));

/** Plans one alternative. */
export const planBranch = (node: Node, scope: Scope): Step => scope.branch?.(node, scope) ?? planList([node], scope);

function planLogic(node: LogicNode, scope: Scope): Step {
  const { op, behavior } = node;
  const operands = activeIn(node.operands, scope);
  if (!operands.length && node.operands.length) return PASS;
  const isFlat = operands.every((operand) => !node.inline || operand.kind === 'rule');
  if (op === 'and' && !behavior) return planList(operands, scope);
  if (op === 'and' && behavior === 'pessimistic' && isFlat) return planList(operands, { ...scope, bails: true });
  if (behavior) return planBehavior(node, behavior === 'optimistic', scope);
  if (op === 'not') {
    const negations = operands.map((operand) => planNegation(operand, scope));
    return all(negations, Array(negations.length).fill(bailsIn(scope)));
  }
  return combine(
    op,
    operands.map((operand) => planBranch(operand, scope)),
    scope.trace !== undefined,
    scope,
  );
}

function planNegation(operand: Node, outer: Scope): Step {
  const scope = { ...outer, branch: undefined, probing: true };
  const nodes = flatten([operand], scope.planner);
  const [only] = nodes;
  if (!only || !runs(operand, scope)) return PASS;
  if (nodes.length > 1 || (only.kind !== 'rule' && only.kind !== 'not')) return invert(planList(nodes, scope));
  if (only.kind === 'not') return planList([only.operand], scope);
  // A message or code on the rule itself is about its failing, which is not what has happened here.
  const { message, code, ...options } = only.options;
  return planRule({ ...only, options }, scope, true, referenceSource);
}

/** Makes the node that combines constraints. */
export function logicNode(fields: Omit<LogicNode, 'kind' | 'options'>, options: ConstraintOptions = {}): LogicNode {
  return composite<LogicNode>({ kind: 'logic', ...fields, options }, MESSAGES[fields.op], planLogic);
}

/** Makes the node that holds when its operand does not. */
export function notNode(operand: Node, options: ConstraintOptions = {}): NotNode {
  return composite<NotNode>({ kind: 'not', operand, options }, NOT, (node, scope) => planNegation(node.operand, scope));
}
