import { DefinitionError } from '../core/errors.js';
import { memoizeBounded } from '../core/memoize.js';
import type { ConstraintOptions } from '../core/options.js';
import { isThenable } from '../core/values.js';
import { type CoercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { type IssueSpec, issueSpec } from '../issues/raw-issue.js';
import type { Planner } from '../plan/planner.js';
import type { TransformNode, TypeNode } from '../tree/nodes.js';
import type { Build } from './job.js';

export function issueSpecOf({ definition, variant, args }: CoercionFailure, options?: ConstraintOptions): IssueSpec {
  return { ...issueSpec(definition, options, args), variant };
}

export function conversionBuild(node: TypeNode | TransformNode, { settings }: Planner): Build {
  const convert = node.kind === 'type' ? node.coercer(settings) : undefined;
  // A million bad items mostly fail alike, and can share one failure.
  const failures = new Map<string, IssueSpec>();
  const failureFor = (coercionFailure: CoercionFailure) =>
    memoizeBounded(failures, `${coercionFailure.variant} ${coercionFailure.args}`, () =>
      issueSpecOf(coercionFailure, node.options),
    );
  return (value, job) => {
    let result: unknown;
    try {
      if (node.kind === 'type') result = convert?.(value, node.localized ? job.run.locale : undefined);
      else result = node.transform(value, job.run.start().context());
    } catch (error) {
      // A function that was written for the member's type need not expect `null`, which is then validated as it is.
      return value === null ? value : job.leave({ kind: 'thrown', value, error });
    }
    if (isThenable(result) && result !== value) throw new DefinitionError('A Transform or type cannot be async.');
    return isCoercionFailure(result) ? job.leave({ kind: 'refused', value, spec: failureFor(result) }) : result;
  };
}
