import type { Wording } from '../core/message.js';
import type { ConstraintOptions } from '../core/options.js';
import type { Node } from '../core/tree.js';
import { isolate, type Outcome, replay } from '../engine/isolate.js';
import { judge } from '../engine/judge.js';
import { failureIn } from '../engine/names.js';
import type { Place } from '../engine/place.js';
import { type Plan, planned, type Scope } from '../engine/scope.js';
import { after, custom, type Step } from '../engine/steps.js';
import { type Failure, type Fault, pathOf, revise } from '../report/fault.js';

const isAt = ({ spot, failure }: Fault, place: Place): boolean =>
  !failure.tail && pathOf(spot).length === pathOf(place).length;

/** Gives a fault, and its causes, the `messages` of a constraint around it. */
function withMessages(fault: Fault, messages: ConstraintOptions['messages']): Fault {
  if (!messages) return fault;
  const { failure, causes, gist } = fault;
  const options = { ...failure.options, messages: { ...messages, ...failure.options.messages } };
  const pass = (cause: Fault) => withMessages(cause, messages);
  return { ...fault, failure: revise(failure, { options }), causes: causes?.map(pass), gist: gist && pass(gist) };
}

/** Reports the faults inside a composite as its options ask. `own` is its failure under those options. */
function reword(outcome: Outcome, own: Failure, value: unknown, place: Place): boolean {
  const { message, messages, code, bail } = own.options;
  // The fault itself must say that it ends the call, since whatever holds it back will report it again.
  const ends = bail === 'all' || outcome.faults?.some(({ failure }) => failure.options.bail === 'all');
  const ending = (options: ConstraintOptions): ConstraintOptions => (ends ? { ...options, bail: 'all' } : options);
  const restate = (inner: Fault): Fault => {
    const fault = withMessages(inner, messages);
    const { failure } = fault;
    const names = code === undefined ? failure.names : ([code, ...failure.names] as const);
    const moved = own.tail && isAt(fault, place) && { tail: own.tail, label: own.label };
    return {
      ...fault,
      failure: revise(failure, {
        names,
        ...moved,
        options: bail === 'all' ? ending(failure.options) : failure.options,
      }),
    };
  };
  if (message === undefined) return replay(place.run, outcome, restate);
  const first = outcome.faults?.[0];
  if (!first || !isAt(first, place)) return place.fail(revise(own, { options: ending(own.options) }), value);
  // The one issue keeps the code and arguments of what failed, as long as that was the value itself.
  const fault = restate(first);
  return place.run.report({ ...fault, failure: revise(fault.failure, { options: ending(own.options) }) });
}

function withOptions(step: Step, options: ConstraintOptions, wording: Wording, scope: Scope): Step {
  const { message, messages, code, path, bail } = options;
  if ((message ?? messages ?? code ?? path) === undefined && bail !== 'all') return step;
  const own = failureIn(scope, wording, options);
  return custom(
    (value, place, failed) => {
      const { run } = place;
      const { bails } = run;
      run.bails ||= bail === 'all';
      const conclude = (outcome: Outcome) => {
        const ok = outcome.ok || reword(outcome, own, value, place);
        run.bails = bails;
        return ok;
      };
      return after(
        isolate(run, () => judge(step, value, place, failed)),
        conclude,
      );
    },
    { quiet: step, cautious: step.cautious },
  );
}

/**
 * Attaches its plan to a node that may give several issues, and applies the node's options to them. `wording` gives
 * the code of the one issue that a `message` makes of faults further in.
 */
export function composite<N extends Node>(node: N, wording: Wording, plan: Plan<N>): N {
  return planned(node, (self, scope) => {
    const inner = self.options.bail ? { ...scope, bails: true } : scope;
    return withOptions(plan(self, inner), self.options, wording, scope);
  });
}
