import { cachedFew } from '../core/cached.js';
import { DefinitionError } from '../core/errors.js';
import type { ConstraintOptions } from '../core/options.js';
import { isRefusal, type Refusal } from '../core/refusal.js';
import type { TransformNode, TypeNode } from '../core/tree.js';
import { isThenable } from '../core/values.js';
import type { Planner } from '../engine/planner.js';
import { type Failure, failureOf } from '../report/fault.js';
import type { Build } from './job.js';

export function refusalFailure({ wording, variant, args }: Refusal, options?: ConstraintOptions): Failure {
  return { ...failureOf(wording, options, args), variant };
}

export function conversionBuild(node: TypeNode | TransformNode, { settings }: Planner): Build {
  const convert = node.kind === 'type' ? node.converter(settings) : undefined;
  // A million bad items mostly fail alike, and can share one failure.
  const failures = new Map<string, Failure>();
  const failureFor = (refusal: Refusal) =>
    cachedFew(failures, `${refusal.variant} ${refusal.args}`, () => refusalFailure(refusal, node.options));
  return (value, job) => {
    let result: unknown;
    try {
      if (node.kind === 'type') result = convert?.(value, node.localized ? job.run.locale : undefined);
      else result = node.transform(value, job.run.start().context());
    } catch (error) {
      // A function that was written for the member's type need not expect `null`, which is then judged as it is.
      return value === null ? value : job.leave({ kind: 'thrown', value, error });
    }
    if (isThenable(result) && result !== value) throw new DefinitionError('A Transform or type cannot be async.');
    return isRefusal(result) ? job.leave({ kind: 'refused', value, failure: failureFor(result) }) : result;
  };
}
