import { createRecorder, type Trace } from '../constraints/shared-results.js';
import { DefinitionError } from '../core/errors.js';
import { checkOptions } from '../core/options.js';
import { planList } from '../plan/list.js';
import { type Planner, rootScope } from '../plan/scope.js';
import { Call } from '../plan/setup.js';
import { execute } from '../runtime/execute.js';
import { rootField } from '../runtime/field-context.js';
import { finishTest } from '../runtime/finish.js';
import type { Mode, Run } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import { after, type MaybePromise } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { type Leaf, outlineResults, outlineRules, outlineWritten } from './outline.js';

/** The result of an expression, and of each rule in it. */
export interface Explanation {
  /** The result, as `isValid` gives it. */
  readonly result: boolean;
  /**
   * The result of each rule before any negation, by its name as written. It is `null` if the rule did not run. A name
   * that is used more than once is `true` if it passed wherever it ran.
   */
  readonly validations: Readonly<Record<string, boolean | null>>;
  /** `rules` with a digit for each result, such as `0|0|(1&1)`. */
  readonly expression: string;
  /** The expression as it was written. */
  readonly basis: string;
  /** The expression with its macros expanded, and without a `?` or `!` prefix. */
  readonly rules: string;
}

const traceOf = (run: Run): Trace => run.state(traceOf, () => new Map());

/** A copy of a tree with its names looked up, in which every rule and callback is numbered and added to `leaves`. */
function numbered(node: Node, planner: Planner, leaves: Leaf[]): Node {
  const inner = (operand: Node) => numbered(operand, planner, leaves);
  if (node.kind === 'rule' || node.kind === 'callback') {
    const leaf = { ...node, explainIndex: leaves.length };
    leaves.push(leaf);
    return leaf;
  }
  if (node.kind === 'expression') {
    const resolved = inner(node.resolve(planner.settings));
    return { ...node, resolve: () => resolved };
  }
  if (node.kind === 'not' || node.kind === 'texts') return { ...node, operand: inner(node.operand) };
  if (node.kind === 'logic') return { ...node, operands: node.operands.map(inner) };
  throw new DefinitionError(
    `explain() is for rules and the logic between them, but this holds a "${node.kind}" constraint. Use validate().`,
  );
}

function planExplanation(node: Node, planner: Planner) {
  const leaves: Leaf[] = [];
  const tree = numbered(node, planner, leaves);
  const tracer = { record: createRecorder((field) => traceOf(field.run)), explains: true };
  const step = planList([tree], { ...rootScope(planner), tracer });
  planner.lint(node, 'validate');
  return { tree, leaves, step, basis: outlineWritten(tree, planner), rules: outlineRules(tree, planner) };
}

/** Validates a value, and returns the result of each rule. */
export function explain(
  node: Node,
  value: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<Explanation> {
  checkOptions(options, CALL_OPTIONS);
  // Rules run here that `isValid` never reaches, and one that does not accept the value must not throw for that.
  const run = new Call(value, { ...options, mismatch: 'fail' }, mode);
  const { planner } = run;
  const { tree, leaves, step, basis, rules } = planner.memoize(planExplanation, node);
  const conclude = (result: boolean): Explanation => {
    const results = new Map(
      [...traceOf(run)].map(([copy, passed]) => [leaves[copy.explainIndex as number] as Node, passed]),
    );
    const byName = new Map<string, boolean | null>();
    for (const leaf of leaves) {
      const name = leaf.kind === 'rule' ? leaf.name : leaf.kind;
      const before = byName.get(name) ?? null;
      byName.set(name, before === false ? false : (results.get(leaf) ?? before));
    }
    const expression = outlineResults(tree, planner, results);
    return { result, validations: Object.fromEntries(byName), expression, basis, rules };
  };
  return after(
    finishTest(run, () => execute(step, value, rootField(run))),
    conclude,
  );
}
