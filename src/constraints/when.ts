import type { ConstraintOptions } from '../core/options.js';
import type { Node, WhenNode } from '../core/tree.js';
import { quietly } from '../engine/isolate.js';
import { judge } from '../engine/judge.js';
import { planCondition, planPredicate } from '../engine/plan-condition.js';
import { planList } from '../engine/plan-list.js';
import type { Scope } from '../engine/scope.js';
import { custom, PASS, type Step, when } from '../engine/steps.js';
import { AND } from '../report/wordings.js';
import { composite } from './composite.js';
import { planBranch } from './logic.js';

function planTest(test: WhenNode['test'], scope: Scope): Step {
  if (typeof test === 'function') return planPredicate(test, (value) => value, scope);
  if (!('kind' in test)) return planCondition(test, scope);
  const step = planList([test], { ...scope, branch: undefined, probing: true });
  return custom((value, place) => quietly(place.run, () => judge(step, value, place)), {
    quiet: step,
    cautious: step.cautious,
  });
}

function planWhen({ test, consequent, otherwise }: WhenNode, scope: Scope): Step {
  const picks = planTest(test, scope);
  const step = when(picks, planBranch(consequent, scope), otherwise ? planBranch(otherwise, scope) : PASS);
  if (!picks.cautious) return step;
  return custom((value, place, failed) => failed || judge(step, value, place), { quiet: step, cautious: true });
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
