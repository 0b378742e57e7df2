import type { Context } from '../core/context.js';
import { type ConstraintOptions, readOptions } from '../core/options.js';
import { constraint } from '../metadata/constraint.js';
import type { Constraint } from '../metadata/decorator-types.js';
import { requireFunction } from './callback.js';

/**
 * Transforms the member's input in `parse`, `update` and guards, before any constraint validates it. It is not called
 * for `undefined`. If it throws and the input is invalid, the issues are reported. If it throws and the input is valid,
 * the error is rethrown. An async call waits for a promise that it returns.
 *
 * @example
 * Transform((email: string) => email.toLowerCase())
 */
export function Transform<Input, Data = unknown>(
  transform: (value: Input, context: Pick<Context<unknown, Data>, 'data' | 'locale' | 'signal'>) => unknown,
  options?: Pick<ConstraintOptions, 'groups'>,
): Constraint {
  return constraint({
    kind: 'transform',
    transform: requireFunction(transform, 'Transform'),
    options: readOptions(options),
  });
}
