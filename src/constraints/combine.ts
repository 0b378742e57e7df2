import type { MessageDefinition } from '../core/message.js';
import { pathOf } from '../core/path.js';
import { AND, NOT, ONE, OR, XOR } from '../issues/messages.js';
import { issueSpec, type RawIssue } from '../issues/raw-issue.js';
import { bailsIn } from '../plan/list.js';
import type { Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { isolate, type Outcome, quietly, replay } from '../runtime/isolate.js';
import {
  after,
  custom,
  fail,
  isPure,
  type MaybePromise,
  PASS,
  type Step,
  skipsAfterFailure,
  when,
} from '../runtime/steps.js';
import type { LogicNode } from '../tree/nodes.js';

type Combining = 'and' | 'or' | 'xor' | 'one';

const PASSES: Record<Combining, (passed: number, count: number) => boolean> = {
  and: (passed, count) => passed === count,
  or: (passed) => passed > 0,
  xor: (passed) => passed % 2 === 1,
  one: (passed) => passed === 1,
};

export const LOGIC_MESSAGES: Record<LogicNode['op'], MessageDefinition> = {
  and: AND,
  or: OR,
  xor: XOR,
  one: ONE,
  not: NOT,
};

/** Alternatives are compiled inline up to this many, since each nests in the one before. */
const MAX_INLINE = 16;

/** Operands whose passes must be counted are compiled inline up to this many, since each doubles the code. */
const MAX_COUNTED = 3;

/** Finds the only relevant cause, if any. For `null|email`, the message need not say that `null` is allowed too. */
function mainCauseOf(outcomes: readonly Outcome[], field: FieldContext): RawIssue | undefined {
  const isAbsence = (issue: RawIssue) => ['null', 'empty', 'forbidden'].includes(issue.spec.definition.code);
  const relevant = outcomes.filter(({ issues }) => !issues?.length || !issues.every(isAbsence));
  const mainCause = relevant.length === 1 && outcomes.every(({ ok }) => !ok) ? relevant[0]?.issues?.[0] : undefined;
  return mainCause && !mainCause.spec.subpath && pathOf(mainCause.field).length === pathOf(field).length
    ? mainCause
    : undefined;
}

/** Validates each operand in isolation, and combines the results. An `exhaustive` OR continues after a pass. */
export function combine(op: Combining, steps: readonly Step[], exhaustive: boolean, scope: Scope): Step {
  const spec = issueSpec(LOGIC_MESSAGES[op]);
  const skipAfterFailure = steps.some(skipsAfterFailure);
  const stopsAtPass = op === 'or' && !exhaustive;

  const conclude = (outcomes: readonly Outcome[], value: unknown, field: FieldContext) => {
    if (PASSES[op](outcomes.filter(({ ok }) => ok).length, steps.length)) return true;
    if (op === 'and') {
      const failing = outcomes.filter(({ issues }) => issues?.length);
      for (const outcome of bailsIn(scope) ? failing.slice(0, 1) : failing) replay(field.run, outcome);
      return false;
    }
    const causes = outcomes.flatMap(({ issues }) => issues ?? []);
    return field.run.report({ spec, field, value, causes, mainCause: mainCauseOf(outcomes, field) });
  };
  const from = (
    outcomes: Outcome[],
    value: unknown,
    field: FieldContext,
    failedBefore: boolean,
  ): MaybePromise<boolean> => {
    let failed = failedBefore;
    while (outcomes.length < steps.length && !(stopsAtPass && outcomes.at(-1)?.ok)) {
      failed ||= op === 'and' && outcomes.at(-1)?.ok === false;
      const outcome = isolate(field.run, () => execute(steps[outcomes.length] as Step, value, field, failed));
      if (outcome instanceof Promise) {
        return outcome.then((resolved) => {
          outcomes.push(resolved);
          return from(outcomes, value, field, failed);
        });
      }
      outcomes.push(outcome);
    }
    return conclude(outcomes, value, field);
  };
  const isInline = stopsAtPass && steps.length <= MAX_INLINE;
  const isCounted = (op === 'one' || op === 'xor') && steps.length <= MAX_COUNTED && steps.every(isPure);
  const counting = ([step, ...rest]: readonly Step[], passed: number): Step =>
    step
      ? when(step, counting(rest, passed + 1), counting(rest, passed))
      : PASSES[op](passed, steps.length)
        ? PASS
        : fail();
  return custom(
    (value, field, failed) =>
      (op !== 'and' && failed && skipAfterFailure) || from([], value, field, op === 'and' && failed),
    {
      skipAfterFailure,
      quiet: isInline
        ? steps.reduceRight((others, step) => when(step, PASS, others), fail())
        : isCounted
          ? counting(steps, 0)
          : undefined,
    },
  );
}

/** Passes if the step fails. */
export function invert(step: Step): Step {
  const spec = issueSpec(NOT);
  const skipAfterFailure = skipsAfterFailure(step);
  return custom(
    (value, field, failed) =>
      (failed && skipAfterFailure) ||
      after(
        quietly(field.run, () => execute(step, value, field)),
        (passed) => !passed || field.fail(spec, value),
      ),
    // Under a behavior, validation continues after a failure even without collecting issues, so the skip is needed.
    { skipAfterFailure, quiet: skipAfterFailure ? undefined : when(step, fail(), PASS) },
  );
}
