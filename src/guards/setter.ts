import { shared } from '../core/shared.js';
import { hasGuardsOff, isAccepted, setAccepted } from '../metadata/guard-state.js';
import { Call } from '../plan/setup.js';
import { compile } from '../runtime/compiler.js';
import { REPORT, TEST } from '../runtime/run.js';
import { isPure, type ValidateFn } from '../runtime/steps.js';
import { type MemberId, type MemberPlan, memberPlan, parseAssigned } from './member-plan.js';

/** A setter, called with its owner as `this`. */
export type Setter = (this: object, value: unknown) => void;

const guards = /* @__PURE__ */ new WeakSet<Setter>();

/** A member's plan under the configuration of one `revision`. */
interface Current {
  readonly revision: number;
  readonly plan: MemberPlan;
  /** The fast path, which passes a valid value without the cost of a `Run`. It is given no field. */
  readonly passes: ValidateFn | undefined;
}

function currentOf(owner: object, id: MemberId): Current {
  const call = new Call(owner, undefined, REPORT);
  const plan = memberPlan(owner, id, call.planner);
  const hasFastPath = call.compiles && !call.signal && !plan.coercion && isPure(plan.step);
  return { revision: shared.revision, plan, passes: hasFastPath ? compile(plan.step, TEST) : undefined };
}

/** Wraps a setter in a member's guard. The guard is skipped for an assignment that `isExempt`. */
export function guardSetter(id: MemberId, set: Setter, isExempt?: (owner: object, value: unknown) => boolean): Setter {
  const byHome = new WeakMap<object, Current>();
  // Nearly every assignment is for the same class as the one before.
  let lastHome: unknown;
  let last: Current | undefined;
  function guarded(this: object, given: unknown): void {
    if (isExempt?.(this, given) || hasGuardsOff(this) || isAccepted(this, id, given)) {
      set.call(this, given);
      return;
    }
    const home = typeof this === 'function' ? this : Object.getPrototypeOf(this);
    let current = home === lastHome ? last : byHome.get(home);
    if (current?.revision !== shared.revision) {
      current = currentOf(this, id);
      byHome.set(home, current);
    }
    lastHome = home;
    last = current;
    const { plan, passes } = current;
    const isValid = passes?.(given, undefined as never, false);
    setAccepted(this, id, isValid ? given : parseAssigned(plan, given, new Call(this, undefined, REPORT)), set);
  }
  guards.add(guarded);
  return guarded;
}

export const isGuard = (set: Setter): boolean => guards.has(set);
