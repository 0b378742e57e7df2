import type { MessageDefinition } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import { pathOf } from '../core/path.js';
import { type IssueSpec, type RawIssue, reviseSpec } from '../issues/raw-issue.js';
import { issueSpecIn } from '../plan/names.js';
import { type Plan, planned, type Scope } from '../plan/scope.js';
import { execute } from '../runtime/execute.js';
import type { FieldContext } from '../runtime/field-context.js';
import { isolate, type Outcome, replay } from '../runtime/isolate.js';
import { after, custom, type Step } from '../runtime/steps.js';
import type { Node, NodePlanner } from '../tree/nodes.js';

const isAt = (issue: RawIssue, field: FieldContext): boolean =>
  !issue.spec.subpath && pathOf(issue.field).length === pathOf(field).length;

/** Applies the `messages` of an enclosing constraint to an issue and its causes. */
function withMessages(issue: RawIssue, messages: ConstraintOptions['messages']): RawIssue {
  if (!messages) return issue;
  const { spec, causes, mainCause } = issue;
  const options = { ...spec.options, messages: { ...messages, ...spec.options.messages } };
  const pass = (cause: RawIssue) => withMessages(cause, messages);
  return {
    ...issue,
    spec: reviseSpec(spec, { options }),
    causes: causes?.map(pass),
    mainCause: mainCause && pass(mainCause),
  };
}

/** Reports the issues inside a composite with its options applied. `own` is the spec of the composite's own issue. */
function reportWithOptions(outcome: Outcome, own: IssueSpec, value: unknown, field: FieldContext): boolean {
  const { message, messages, code, bail } = own.options;
  // The issue itself must carry `bail`, because an enclosing `isolate` will report it again.
  const ends = bail === 'all' || outcome.issues?.some(({ spec }) => spec.options.bail === 'all');
  const ending = (options: ConstraintOptions): ConstraintOptions => (ends ? { ...options, bail: 'all' } : options);
  const applyOptions = (inner: RawIssue): RawIssue => {
    const issue = withMessages(inner, messages);
    const { spec } = issue;
    const names = code === undefined ? spec.names : ([code, ...spec.names] as const);
    const moved = own.subpath && isAt(issue, field) && { subpath: own.subpath, label: own.label };
    return {
      ...issue,
      spec: reviseSpec(spec, {
        names,
        ...moved,
        options: bail === 'all' ? ending(spec.options) : spec.options,
      }),
    };
  };
  if (message === undefined) return replay(field.run, outcome, applyOptions);
  const first = outcome.issues?.[0];
  if (!first || !isAt(first, field)) return field.fail(reviseSpec(own, { options: ending(own.options) }), value);
  // If the value itself failed, the single issue keeps the code and arguments of that failure.
  const issue = applyOptions(first);
  return field.run.report({ ...issue, spec: reviseSpec(issue.spec, { options: ending(own.options) }) });
}

function withOptions(step: Step, options: ConstraintOptions, definition: MessageDefinition, scope: Scope): Step {
  const { message, messages, code, path, bail } = options;
  if ((message ?? messages ?? code ?? path) === undefined && bail !== 'all') return step;
  const own = issueSpecIn(scope, definition, options);
  return custom(
    (value, field, failed) => {
      const { run } = field;
      const { bails } = run;
      run.bails ||= bail === 'all';
      const conclude = (outcome: Outcome) => {
        const ok = outcome.ok || reportWithOptions(outcome, own, value, field);
        run.bails = bails;
        return ok;
      };
      return after(
        isolate(run, () => execute(step, value, field, failed)),
        conclude,
      );
    },
    { quiet: step, skipAfterFailure: step.skipAfterFailure },
  );
}

/**
 * Attaches a plan to a node that may report several issues, and applies the node's options to them. If a `message`
 * option replaces nested issues with a single one, `definition` provides its code.
 */
export function composite<N extends Node & { readonly plan: NodePlanner }>(
  node: Omit<N, 'plan'>,
  definition: MessageDefinition,
  plan: Plan<N>,
): N {
  return planned<N>(node, (self, scope) => {
    const inner = self.options.bail ? { ...scope, bails: true } : scope;
    return withOptions(plan(self, inner), self.options, definition, scope);
  });
}
