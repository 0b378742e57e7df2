import { UNKNOWN } from '../issues/messages.js';
import { type IssueSpec, issueSpec } from '../issues/raw-issue.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { after, type ResumeFn, type Step } from '../runtime/steps.js';
import type { Node } from '../tree/nodes.js';
import type { Scope } from './scope.js';

/** Reports keys that `unknown: 'reject'` does not allow. */
export function reportUnknown(keys: readonly (string | number)[], container: unknown, field: FieldContext): boolean {
  const spec = issueSpec(UNKNOWN);
  for (const key of keys) if (!field.run.done) field.at(key, container, {}).fail(spec, undefined);
  return !keys.length;
}

type PlanChoosing = (nodes: readonly Node[], scope: Scope, usual: Step) => ResumeFn;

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
        choose ??= (reason.plan as PlanChoosing)(nodes, scope, usual);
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
