import { DefinitionError, withErrorLocation } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { all, type Step, sequence } from '../runtime/steps.js';
import type { Node, NodePlanner } from '../tree/nodes.js';
import { flatten } from './flatten.js';
import { withoutNarrowed } from './narrowing.js';
import { numeralReader } from './numeral-reader.js';
import { enclosedMandatories, planAbsent, planPresence, presenceOf, unlessSkipped } from './presence.js';
import { planRule } from './rule.js';
import { planOf, type Scope, type Stages } from './scope.js';

/** The step for one node of a flat list. A node that only annotates the field has none. */
function planNode(node: Node, scope: Scope): Step | undefined {
  scope.totals.size++;
  switch (node.kind) {
    case 'rule':
      return (planOf(node) ?? planRule)(node, scope);
    case 'mandatory':
    case 'forbidden':
      return planPresence(node, scope);
    case 'absent':
      return planAbsent(node, scope);
    case 'expression':
      return planList([node], scope);
    case 'optional':
    case 'label':
    case 'override':
    case 'transform':
      return undefined;
    case 'key':
    case 'readOnly':
    case 'writeOnly':
      // `planFieldStages` takes these out of the list of a field, so this one is somewhere else.
      throw new DefinitionError('Key, ReadOnly and WriteOnly go directly on a member, or on a named key of a Shape.');
    default: {
      const plan = planOf(node satisfies { readonly plan: NodePlanner });
      // Skipping a node that has no plan would let any value pass.
      if (!plan) throw new DefinitionError(`A "${node.kind}" node was not created by its constraint.`);
      return plan(node, scope);
    }
  }
}

/** The scope of constraints that are ANDed. */
export function scopeAmong(siblings: readonly Node[], scope: Scope): Scope {
  return { ...scope, siblings, toNumber: numeralReader(siblings, scope.planner) ?? scope.toNumber };
}

/** The scope of one constraint in a list. */
export function scopeBeside(node: Node, list: readonly Node[], scope: Scope): Scope {
  return { ...scope, beside: () => [...(scope.beside?.() ?? []), ...list.filter((other) => other !== node)] };
}

/** Whether the first failure ends a list of constraints. */
export const bailsIn = (scope: Scope): boolean => scope.bails || Boolean(scope.planner.bail);

/** Plans a flat list of constraints on one value, a step for each stage. */
export function planStages(flat: readonly Node[], outer: Scope, defaultStage = 0): Stages {
  const nodes = withoutNarrowed(flat, outer);
  const scope = scopeAmong(nodes, outer);
  const lists = new Map<number, { mandatory: Step[]; steps: Step[]; stops: boolean[] }>();
  for (const node of nodes) {
    const step = planNode(node, scopeBeside(node, nodes, scope));
    if (!step) continue;
    const list = memoize(lists, node.options.stage ?? defaultStage, () => ({ mandatory: [], steps: [], stops: [] }));
    if (node.kind === 'mandatory') {
      list.mandatory.push(step);
    } else {
      list.steps.push(step);
      list.stops.push(bailsIn(scope) || node.options.bail !== undefined);
    }
  }
  const presence = presenceOf(nodes);
  const stages: Stages = new Map();
  for (const [stage, { mandatory, steps, stops }] of lists) {
    const ofStage = nodes.filter((node) => (node.options.stage ?? defaultStage) === stage);
    const ifSkipped = () => planList(enclosedMandatories(ofStage, scope.planner), { ...scope, choosing: false });
    stages.set(stage, sequence([...mandatory, unlessSkipped(presence, all(steps, stops), ifSkipped)]));
  }
  return stages;
}

/** The stage numbers in any of these, from the lowest up. */
export function stageNumbers(all: readonly ReadonlyMap<number, unknown>[]): number[] {
  return [...new Set(all.flatMap((stages) => [...stages.keys()]))].sort((a, b) => a - b);
}

/** Runs each stage only if the lower ones passed. */
export function inOrder(stages: Stages): Step {
  return sequence(stageNumbers([stages]).map((stage) => stages.get(stage) as Step));
}

/** Plans constraints that one value must all pass. */
export function planList(nodes: readonly Node[], scope: Scope): Step {
  return inOrder(planStages(flatten(nodes, scope.planner), scope));
}

/** Flattens the constraints of a member, key or item, and adds its location to any `DefinitionError`. */
export const flattenAt = (nodes: readonly Node[], scope: Scope): Node[] =>
  withErrorLocation(scope, () => flatten(nodes, scope.planner));
