import { UNKNOWN } from '../issues/messages.js';
import { type IssueSpec, issueSpec } from '../issues/raw-issue.js';
import type { Deferred } from '../runtime/deferred.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { after, type ResumeFn, type Step, type Validity } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import { hasChoice } from './choices.js';
import { inOrder, planList, planStages, scopeBeside } from './list.js';
import { isDecidedByPresence, presenceOf } from './presence.js';
import type { Scope } from './scope.js';

/** Reports keys that `unknown: 'reject'` does not allow. */
export function reportUnknown(keys: readonly (string | number)[], container: unknown, field: FieldContext): boolean {
  const spec = issueSpec(UNKNOWN);
  for (const key of keys) if (!field.run.done) field.at(key, container, {}).fail(spec, undefined);
  return !keys.length;
}

/** Plans the choices on a value. They run first, so that the other constraints see the chosen value. */
function planChoosing(nodes: readonly Node[], scope: Scope, usual: Step): ResumeFn {
  const choices = nodes.filter((node) => hasChoice(node, scope.planner));
  if (!choices.length) return ({ value }, field) => execute(usual, value, field);
  const others = nodes.filter((node) => !choices.includes(node));
  const presence = presenceOf(others);
  const steps = choices.map((node) => planList([node], { ...scopeBeside(node, nodes, scope), choosing: true }));
  const rest = inOrder(planStages(others, { ...scope, beside: () => [...(scope.beside?.() ?? []), ...choices] }));

  const chooseFrom = (
    index: number,
    value: unknown,
    ok: boolean,
    deferred: Deferred,
    field: FieldContext,
  ): Validity => {
    if (!ok && field.run.done) return false;
    const step = steps[index];
    field.chosen = undefined;
    return after(execute(step ?? rest, value, field, !ok), (passed) => {
      if (step)
        return chooseFrom(
          index + 1,
          passed && field.chosen ? field.chosen.value : value,
          ok && passed,
          deferred,
          field,
        );
      if (!ok || !passed) return false;
      // A setter receives the value only now that it has passed all constraints.
      deferred.value = value;
      deferred.chosenBy = nodes;
      deferred.store?.(value);
      return true;
    });
  };
  return (deferred, field) => {
    if (isDecidedByPresence(presence, deferred.value)) return execute(usual, deferred.value, field);
    return deferred.chosenBy === nodes || chooseFrom(0, deferred.value, true, deferred, field);
  };
}

/** Plans what a field does with a value that coercion has deferred. `usual` is the step for all of its constraints. */
export function planResume(nodes: readonly Node[], scope: Scope, usual: Step): ResumeFn {
  // Calls that only validate never need it, and choices may nest deeply, so it is planned when it is first needed.
  let choose: ResumeFn | undefined;
  return (deferred, field) => {
    const { reason, value } = deferred;
    switch (reason.kind) {
      case 'failed':
        return field.fail(reason.spec, value);
      case 'threw':
        return after(execute(usual, value, field), (ok) => {
          if (ok && !reason.spec) throw reason.error;
          return ok && field.fail(reason.spec as IssueSpec, value);
        });
      case 'choice':
        choose ??= planChoosing(nodes, scope, usual);
        return choose(deferred, field);
      case 'final':
        return execute(usual, value, field);
      case 'unknownKeys':
        return reportUnknown(reason.keys, value, field);
      default:
        return reason satisfies never;
    }
  };
}
