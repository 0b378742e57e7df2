import { logicNode } from '../constraints/logic.js';
import { type Trace, tracing } from '../constraints/shared-results.js';
import { DefinitionError } from '../core/errors.js';
import { memoize } from '../core/memoize.js';
import { checkOptions } from '../core/options.js';
import { flatten } from '../plan/flatten.js';
import { planList } from '../plan/list.js';
import type { Planner } from '../plan/planner.js';
import { type Plan, planned, planOf, type Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { finishTest } from '../runtime/finish.js';
import { collect, replay } from '../runtime/isolate.js';
import { type Mode, Run } from '../runtime/run.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';
import { after, custom, type MaybePromise, type Step } from '../runtime/steps.js';
import type { CallbackNode, LogicNode, Node, NotNode, RuleNode } from '../tree/nodes.js';
import { type Leaf, outlineResults, outlineRules, outlineWritten } from './outline.js';

/** How an expression came to its verdict. */
export interface Explanation {
  /** The verdict, as `isValid` gives it. */
  readonly result: boolean;
  /**
   * The verdict of each rule before any negation, by its name as written. It is `null` if the rule did not run. A name
   * that is used more than once is `true` if it held wherever it ran.
   */
  readonly validations: Readonly<Record<string, boolean | null>>;
  /** `rules` with a digit for each verdict, such as `0|0|(1&1)`. */
  readonly expression: string;
  /** The expression as it was written. */
  readonly basis: string;
  /** The expression with its macros written out, and without a `?` or `!` prefix. */
  readonly rules: string;
}

/** The engine copies nodes as it plans them, so each carries the one that it stands for. */
type Marked<N extends Leaf> = N & { readonly leaf: Leaf };

const traceOf = (run: Run): Trace => run.state(traceOf, () => new Map());

/** Changes how a node is planned. `plan` is how it would have been. */
function replanned<N extends Node>(node: N, how: (self: N, scope: Scope, plan: Plan<Node>) => Step): N {
  return planned(node, (self, scope) => how(self, scope, planOf(node) as Plan<Node>));
}

function recording(node: CallbackNode): CallbackNode {
  return replanned(node, (self, scope, plan) => {
    const step = scope.trace?.(plan(self, scope), self as unknown as RuleNode, false) as Step;
    return custom((value, field, failed) => failed || execute(step, value, field), { skipAfterFailure: true });
  });
}

/** A negation asks only for a verdict, which would end an AND inside it at the first failure. */
function inFull(operand: Node, planner: Planner): Node {
  // The engine negates a single rule in a way of its own, which must stay as it is for `isValid`.
  const nodes = flatten([operand], planner);
  if (nodes.length < 2 && nodes.every(({ kind }) => kind === 'rule' || kind === 'not')) return operand;
  return planned({ ...logicNode({ op: 'and', operands: [operand] }), sealed: true }, (_, scope) => {
    const step = planList(nodes, scope);
    return custom(
      (value, field, failed) =>
        after(
          collect(field.run, () => execute(step, value, field, failed)),
          (outcome) => replay(field.run, outcome),
        ),
      { skipAfterFailure: step.skipAfterFailure },
    );
  });
}

function thorough(node: NotNode | LogicNode): Node {
  return replanned(node, (self, scope, plan) => {
    const full = (operand: Node) => inFull(operand, scope.planner);
    return plan(
      self.kind === 'not' ? { ...self, operand: full(self.operand) } : { ...self, operands: self.operands.map(full) },
      scope,
    );
  });
}

/** A callback or async rule may count on the alternatives before it having failed, so this OR ends at a pass. */
function stopping(node: LogicNode): LogicNode {
  return replanned(node, (self, { trace, ...scope }, plan) =>
    plan(self, { ...scope, branch: (operand) => planList([operand], { ...scope, trace }) }),
  );
}

const skipsAfterFailure = (leaf: Leaf): boolean => leaf.kind === 'callback' || leaf.rule.async === true;

/** A copy of a tree with its names looked up, in which every rule is marked and added to `leaves`. */
function marked(node: Node, planner: Planner, leaves: Leaf[]): Node {
  const inner = (operand: Node) => marked(operand, planner, leaves);
  switch (node.kind) {
    case 'rule':
    case 'callback': {
      const leaf = { ...(node.kind === 'rule' ? node : recording(node)) };
      leaves.push(Object.assign(leaf, { leaf }));
      return leaf;
    }
    case 'expression': {
      const resolved = inner(node.resolve(planner.settings));
      return { ...node, resolve: () => resolved };
    }
    case 'not':
      return thorough({ ...node, operand: inner(node.operand) });
    case 'logic': {
      const before = leaves.length;
      const copy = { ...node, operands: node.operands.map(inner) };
      if (node.behavior) return copy;
      if (node.op === 'not') return thorough(copy);
      return node.op === 'or' && leaves.slice(before).some(skipsAfterFailure) ? stopping(copy) : copy;
    }
    default:
      throw new DefinitionError(
        `explain() is for rules and the logic between them, but this holds a "${node.kind}" constraint. Use validate().`,
      );
  }
}

function planExplanation(node: Node, planner: Planner) {
  const leaves: Leaf[] = [];
  const tree = marked(node, planner, leaves);
  const step = planList([tree], { ...planner.rootScope(), trace: tracing((field) => traceOf(field.run)) });
  return { tree, leaves, step, basis: outlineWritten(tree, planner), rules: outlineRules(tree, planner) };
}

const plans = /* @__PURE__ */ new WeakMap<Planner, WeakMap<Node, ReturnType<typeof planExplanation>>>();

/** Validates a value, and tells the verdict of each rule. */
export function explain(
  node: Node,
  value: unknown,
  options: CallOptions | undefined,
  mode: Mode,
): MaybePromise<Explanation> {
  checkOptions(options, CALL_OPTIONS);
  // Rules run here that `isValid` never reaches, and one that does not accept the value must not throw for that.
  const run = new Run(value, { ...options, mismatch: 'fail' }, mode);
  const { planner } = run;
  const known = memoize(plans, planner, () => new WeakMap());
  const { tree, leaves, step, basis, rules } = memoize(known, node, () => planExplanation(node, planner));
  const conclude = (result: boolean): Explanation => {
    const results = new Map([...traceOf(run)].map(([copy, holds]) => [(copy as Marked<RuleNode>).leaf, holds]));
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
    finishTest(run, () => execute(step, value, run.start())),
    conclude,
  );
}
