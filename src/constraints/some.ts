import { pathKey } from '../core/items.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { EVERY } from '../core/path.js';
import { type AnyCollection, isCollection } from '../core/values.js';
import { SOME } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { parsedConstraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { planList } from '../plan/list.js';
import { asTest } from '../plan/presence.js';
import { type Scope, scopeInside } from '../plan/scope.js';
import { every, execute } from '../runtime/execute.js';
import { quietly } from '../runtime/isolate.js';
import { after, custom, type Step } from '../runtime/steps.js';
import type { ItemsNode, Node } from '../tree/nodes.js';
import { composite } from './composite.js';
import { containerValidator, memoizeShared } from './items.js';
import { type ConstraintLike, toNode } from './operand.js';

function planSome({ item }: ItemsNode, scope: Scope): Step {
  const step = planList([asTest(item, scope.planner)], scopeInside(scope, EVERY));
  const spec = issueSpec(SOME);
  const meta = { item: true };
  const validate = containerValidator(isCollection, (items, container, field) => {
    const { run } = field;
    const fails = (index: number) =>
      after(execute(step, items.values[index], field.at(pathKey(items, index), container, meta)), (passed) => !passed);
    return after(
      quietly(run, () => every(run, items.values.length, fails)),
      (allFail) => !allFail || field.fail(spec, container),
    );
  });
  return memoizeShared(
    custom(validate, { loop: { over: 'some', item: step, limit: scope.planner.settings.limits.items } }),
    scope,
  );
}

export function someNode(item: Node, options: ConstraintOptions = {}): ItemsNode {
  return composite<ItemsNode>({ kind: 'some', item, options }, SOME, planSome);
}

/** Passes if at least one item of a collection is valid. */
export function Some(item: ConstraintLike, options?: ConstraintOptions): Constraint<AnyCollection, unknown[]> {
  return parsedConstraint(() => someNode(toNode(item), readOptions(options)));
}
