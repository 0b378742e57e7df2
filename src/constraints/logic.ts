import type { ConstraintOptions } from '../core/options.js';
import { NOT } from '../issues/messages.js';
import { planBranch } from '../parse/pipeline.js';
import { activeIn, flatten, hasActivePart } from '../plan/flatten.js';
import { bailsIn, planList } from '../plan/list.js';
import { asTest } from '../plan/presence.js';
import { planRule } from '../plan/rule.js';
import { type Scope, scopeOfTest } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { collect, replay } from '../runtime/isolate.js';
import { after, all, custom, PASS, type Step, skipsAfterFailure } from '../runtime/steps.js';
import type { LogicNode, Node, NotNode } from '../tree/nodes.js';
import { planAll } from './all.js';
import { planBehavior } from './behavior.js';
import { combine, invert, LOGIC_MESSAGES } from './combine.js';
import { composite } from './composite.js';
import { referenceSource } from './references.js';

function planLogic(node: LogicNode, scope: Scope): Step {
  const { op, behavior } = node;
  if (op === 'and' && !behavior) return planAll(node, scope);
  const operands = activeIn(node.operands, scope.planner);
  if (!operands.length && node.operands.length) return PASS;
  const isFlat = operands.every((operand) => !node.inline || operand.kind === 'rule');
  if (op === 'and' && behavior === 'pessimistic' && isFlat) return planList(operands, { ...scope, bails: true });
  if (behavior) return planBehavior(node, behavior === 'optimistic', scope);
  if (op === 'not') {
    const negations = operands.map((operand) => planNegation(operand, scope));
    return all(negations, Array(negations.length).fill(bailsIn(scope)));
  }
  const steps = operands.map((operand) => planBranch(asTest(operand, scope.planner), scope));
  // A callback or async rule may rely on the earlier alternatives having failed, so `explain` does not force it.
  const isExhaustive = scope.tracer !== undefined && !(scope.tracer.explains && steps.some(skipsAfterFailure));
  return combine(op, steps, isExhaustive, scope);
}

/** Runs every rule of a step, even if no issues are wanted and it could stop at the first failure. */
function runAllRules(step: Step): Step {
  return custom(
    (value, field, failed) =>
      after(
        collect(field.run, () => execute(step, value, field, failed)),
        (outcome) => replay(field.run, outcome),
      ),
    { skipAfterFailure: step.skipAfterFailure },
  );
}

function planNegation(operand: Node, outer: Scope): Step {
  const scope = scopeOfTest(outer);
  const nodes = flatten([asTest(operand, scope.planner)], scope.planner);
  const [only] = nodes;
  if (!only || !hasActivePart(operand, scope.planner)) return PASS;
  if (nodes.length > 1 || (only.kind !== 'rule' && only.kind !== 'not')) {
    const step = planList(nodes, scope);
    return invert(scope.tracer?.explains ? runAllRules(step) : step);
  }
  if (only.kind === 'not') return planList([only.operand], scope);
  // The rule's own message and code describe the rule failing, but a negation fails when the rule passes.
  const { message, code, ...options } = only.options;
  return planRule({ ...only, options }, scope, true, referenceSource);
}

/** Creates the node that combines constraints. */
export function logicNode(
  fields: Omit<LogicNode, 'kind' | 'options' | 'plan'>,
  options: ConstraintOptions = {},
): LogicNode {
  return composite<LogicNode>({ kind: 'logic', ...fields, options }, LOGIC_MESSAGES[fields.op], planLogic);
}

/** Creates the node that passes if its operand fails. */
export function notNode(operand: Node, options: ConstraintOptions = {}): NotNode {
  return composite<NotNode>({ kind: 'not', operand, options }, NOT, (node, scope) => planNegation(node.operand, scope));
}
