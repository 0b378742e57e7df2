import { DefinitionError, locating } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { isBlank, isEmpty } from '../core/values.js';
import { FORBIDDEN, MANDATORY } from '../issues/messages.js';
import { all, check, fail, PASS, type Step, sequence, when } from '../runtime/steps.js';
import { NOT_EMPTY_FAST_PATHS } from '../tree/fast-path.js';
import type { Node, OptionalNode, PresenceNode } from '../tree/nodes.js';
import { planCondition } from './condition.js';
import { flatten } from './flatten.js';
import { issueSpecIn } from './names.js';
import { numeralReader } from './numeral-reader.js';
import { planRule } from './rule.js';
import { planOf, type Scope, type Stages } from './scope.js';

const isFilled = (value: unknown): boolean => !isEmpty(value);

function planPresence(node: PresenceNode, scope: Scope): Step {
  const [holds, definition] = node.kind === 'mandatory' ? [isFilled, MANDATORY] : [isEmpty, FORBIDDEN];
  const spec = issueSpecIn(scope, definition, node.options);
  const fastPaths = node.kind === 'mandatory' ? NOT_EMPTY_FAST_PATHS : undefined;
  if (!node.condition) return check(holds, spec, fastPaths);
  const condition = planCondition(node.condition, scope);
  if (condition.doubtful) return when(condition, check(holds, spec, fastPaths), PASS);
  return when(check(holds, undefined, fastPaths), PASS, when(condition, fail(spec), PASS));
}

/** The step for one node of a flat list. Nodes that only describe the member have none. */
function planNode(node: Node, scope: Scope): Step | undefined {
  scope.planner.size++;
  const plan = planOf(node);
  if (plan) return plan(node, scope);
  if (node.kind === 'rule') return planRule(node, scope);
  if (node.kind === 'forbidden') return planPresence(node, scope);
  if (['optional', 'label', 'override', 'transform'].includes(node.kind)) return undefined;
  // Passing over a node that was made without its plan would let anything through.
  throw new DefinitionError(`A "${node.kind}" node was not made by its constraint.`);
}

/** The test for values that skip the other constraints. A `Mandatory` that has let a blank value pass is one too. */
function absenceTest(
  optionals: readonly OptionalNode[],
  conditional: boolean,
): ((value: unknown) => boolean) | undefined {
  if (conditional) return isBlank;
  if (!optionals.length) return undefined;
  const [skipsUndefined, skipsNull, skipsBlank] = (['undefined', 'null', 'blank'] as const).map((absence) =>
    optionals.some((optional) => optional[absence]),
  ) as [boolean, boolean, boolean];
  return (value) => (value === undefined ? skipsUndefined : value === null ? skipsNull : skipsBlank && isBlank(value));
}

/** The scope of constraints that are ANDed. */
export function scopeAmong(siblings: readonly Node[], scope: Scope): Scope {
  return { ...scope, siblings, toNumber: numeralReader(siblings, scope.planner) ?? scope.toNumber };
}

/** The scope of one constraint in a list. */
export function scopeBeside(node: Node, list: readonly Node[], scope: Scope): Scope {
  return { ...scope, beside: () => [...(scope.beside?.() ?? []), ...list.filter((other) => other !== node)] };
}

/** Plans a flat list of constraints on one value, a step for each stage. */
export function planStages(nodes: readonly Node[], outer: Scope, defaultStage = 0): Stages {
  const scope = scopeAmong(nodes, outer);
  const bails = scope.bails || Boolean(scope.planner.bail);
  const isAbsent = absenceTest(
    nodes.filter((node) => node.kind === 'optional'),
    nodes.some((node) => node.kind === 'mandatory' && (node.condition || node.options.stage)),
  );
  const lists = new Map<number, { gates: Step[]; steps: Step[]; stops: boolean[] }>();
  for (const node of nodes) {
    const list = () => memoize(lists, node.options.stage ?? defaultStage, () => ({ gates: [], steps: [], stops: [] }));
    const step =
      node.kind === 'mandatory'
        ? void list().gates.push(planPresence(node, scope))
        : planNode(node, scopeBeside(node, nodes, scope));
    if (!step) continue;
    list().steps.push(step);
    list().stops.push(bails || node.options.bail !== undefined);
  }
  const stages: Stages = new Map();
  for (const [stage, { gates, steps, stops }] of lists) {
    const rest = all(steps, stops);
    stages.set(stage, sequence([...gates, isAbsent ? when(check(isAbsent), PASS, rest) : rest]));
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

/** Plans constraints that must all hold for one value. */
export function planList(nodes: readonly Node[], scope: Scope): Step {
  return inOrder(planStages(flatten(nodes, scope.planner), scope));
}

/** Flattens the constraints of a member, key or item, and names it in any mistake that turns up. */
export const flattenAt = (nodes: readonly Node[], scope: Scope): Node[] =>
  locating(scope, () => flatten(nodes, scope.planner));

/** Plans a flat list on a value that has a place of its own, where converting may have left a note. */
export function planField(nodes: readonly Node[], scope: Scope, plan: typeof planStages = planStages): Stages {
  return locating(scope, () => scope.planner.hooks?.slot(nodes, scope, plan) ?? plan(nodes, scope));
}
