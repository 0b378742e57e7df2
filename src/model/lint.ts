import { withBuiltinNames } from '../constraints/builtin-names.js';
import type { ConstraintLike } from '../constraints/operand.js';
import { definitionNode } from '../constraints/shape.js';
import { checkOptions } from '../core/options.js';
import type { Finding } from '../lint/finding.js';
import { Linter } from '../lint/findings.js';
import { setupOf } from '../plan/setup.js';
import { CALL_OPTIONS, type CallOptions } from '../runtime/settings.js';

/**
 * Finds what is legal in a model or constraint, and probably lets bad data through. It takes what `schema` takes, and
 * follows nested models. With `groups`, it also checks a call that names them. A sound definition has no findings.
 *
 * @example
 * expect(lint(Booking)).toEqual([]);
 */
export function lint(
  definition: ConstraintLike | Readonly<Record<string, ConstraintLike>>,
  options?: CallOptions,
): Finding[] {
  checkOptions(options, CALL_OPTIONS);
  const node = withBuiltinNames(definitionNode)(definition);
  // A schema has options of its own, and may come from `createValidator`.
  const withOwn =
    (definition as { optionsFor?: (given?: CallOptions) => CallOptions }).optionsFor?.(options) ?? options;
  const planner = setupOf(withOwn).planner(withOwn);
  const typesBy = withOwn?.groups === undefined ? 'every group' : 'call';
  const { found } = new Linter(node, planner, {
    parses: true,
    probes: true,
    typesBy,
    checksGroups: true,
    attempt: (work) => work(),
  });
  return [...found.values()].flatMap((findings) => [...findings.values()]);
}
