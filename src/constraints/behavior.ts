import { AND } from '../issues/messages.js';
import { issueSpec } from '../issues/raw-issue.js';
import { planBranch } from '../parse/pipeline.js';
import { activeIn, flatten } from '../plan/flatten.js';
import { scopeAmong } from '../plan/list.js';
import { asTest } from '../plan/presence.js';
import type { Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import { isolate, replay } from '../runtime/isolate.js';
import { after, custom, type Step } from '../runtime/steps.js';
import type { LogicNode, Node } from '../tree/nodes.js';
import { combine, invert } from './combine.js';

/** Whether a `?` or `!` counts the rules inside this node one by one, and not the node as a whole. */
export const isCountedByRule = (node: Node): boolean =>
  node.kind === 'not' ? isCountedByRule(node.operand) : node.kind === 'logic' && node.inline === true && !node.behavior;

/** Plans a node that stops at the first rule with the `deciding` result, and gives the other rules that result too. */
export function planBehavior(root: LogicNode, deciding: boolean, outer: Scope): Step {
  const unit = (step: Step) =>
    custom(
      (value, field, failed) => {
        if (field.decided) return deciding;
        // A step that is skipped after a failure has no result of its own, so it cannot be the deciding one.
        if (failed && step.skipAfterFailure) return !field.run.issues || execute(step, value, field, failed);
        return after(execute(step, value, field, failed), (ok) => {
          field.decided = ok === deciding;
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
    const steps = activeIn(operands, scope.planner).map((operand) =>
      part(op === 'and' ? operand : asTest(operand, scope.planner), inner),
    );
    return op === 'not' ? combine('and', steps.map(invert), true, scope) : combine(op, steps, true, scope);
  };
  const step = whole(root, outer);
  const spec = issueSpec(AND);
  return custom(
    (value, field, failed) => {
      const before = field.decided ?? false;
      field.decided = false;
      return after(
        isolate(field.run, () => execute(step, value, field, failed)),
        (outcome) => {
          field.decided = before;
          // Rules that were only counted as failed have nothing to report.
          return outcome.ok || (outcome.issues?.length ? replay(field.run, outcome) : field.fail(spec, value));
        },
      );
    },
    { skipAfterFailure: step.skipAfterFailure },
  );
}
