import type { ConstraintOptions } from '../core/options.js';
import { AND } from '../issues/messages.js';
import { planCondition, planPredicate } from '../plan/condition.js';
import { planList } from '../plan/list.js';
import type { Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { quietly } from '../runtime/isolate.js';
import { custom, PASS, type Step, when } from '../runtime/steps.js';
import type { Node, WhenNode } from '../tree/nodes.js';
import { composite } from './composite.js';
import { planBranch } from './logic.js';

function planTest(test: WhenNode['test'], scope: Scope): Step {
  if (typeof test === 'function') return planPredicate(test, (value) => value, scope);
  if (!('kind' in test)) return planCondition(test, scope);
  const step = planList([test], { ...scope, branch: undefined, probing: true });
  return custom((value, field) => quietly(field.run, () => execute(step, value, field)), {
    quiet: step,
    skipAfterFailure: step.skipAfterFailure,
  });
}

function planWhen({ test, consequent, otherwise }: WhenNode, scope: Scope): Step {
  const picks = planTest(test, scope);
  const step = when(picks, planBranch(consequent, scope), otherwise ? planBranch(otherwise, scope) : PASS);
  if (!picks.skipAfterFailure) return step;
  return custom((value, field, failed) => failed || execute(step, value, field), {
    quiet: step,
    skipAfterFailure: true,
  });
}

export function whenNode(
  test: WhenNode['test'],
  consequent: Node,
  otherwise: Node | undefined,
  options: ConstraintOptions = {},
): WhenNode {
  return composite<WhenNode>(
    { kind: 'when', test, consequent, otherwise, options },
    { ...AND, code: 'when' },
    planWhen,
  );
}
