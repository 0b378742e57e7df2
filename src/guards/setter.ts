import { memoize } from '../core/memoize.js';
import { shared } from '../core/shared.js';
import type { Slot } from '../core/slot.js';
import type { Class } from '../core/values.js';
import { classOfPrototype } from '../metadata/class-of.js';
import { hasGuardsOff, isAccepted, setAccepted } from '../metadata/guard-state.js';
import { Call } from '../plan/setup.js';
import { REPORT } from '../runtime/run.js';
import { type MemberId, type MemberPlan, memberPlan, parseAssigned } from './member-plan.js';

/** A setter, called with its owner as `this`. */
export type Setter = (this: object, value: unknown) => void;

/** Whether an assignment goes past the guard. */
type IsExempt = (owner: object, value: unknown) => boolean;

/** Whether a value is valid, and coercion would leave it as it is. `false` only says that the whole pipeline must run. */
export type PassesAsIs = (value: unknown) => boolean;

interface GuardCompiler {
  readonly fastPath: (plan: MemberPlan) => PassesAsIs | undefined;
  /** Generates a setter that does the work of `guard`, which wraps `set`. */
  readonly setter: (guard: Setter, model: Class, set: Setter) => Setter;
  /** The same with a getter, for a field under the key `store`. It has its initial value once `installed` is `true`. */
  readonly field: (guard: Setter, model: Class, store: symbol, installed: symbol) => FieldAccessors | undefined;
}

export interface FieldAccessors {
  readonly get: () => unknown;
  readonly set: Setter;
}

export const guardCompiler: Slot<GuardCompiler> = {};

/** A member's plan for one class, under the configuration of one `revision`. Generated setters hold on to it. */
interface Current {
  revision: number;
  plan: MemberPlan | undefined;
  passes: PassesAsIs | undefined;
}

/** Finds the `Current` for a prototype or, if the member is static, for a class. */
export type CurrentOf = (home: object) => Current;

/** Every guard, generated ones included. */
export const guards = /* @__PURE__ */ new WeakMap<Setter, CurrentOf>();

const unplanned = (): Current => ({ revision: -1, plan: undefined, passes: undefined });

function refresh(current: Current, owner: object, id: MemberId): void {
  const plan = memberPlan(owner, id, new Call(owner, undefined, REPORT).planner);
  Object.assign(current, { plan, passes: guardCompiler.part?.fastPath(plan), revision: shared.revision });
}

/**
 * Wraps a setter in a member's guard. The guard is skipped for an assignment that `isExempt`. `onFastPath` is told of
 * each prototype for which the member has a fast path.
 */
export function guardSetter(id: MemberId, set: Setter, isExempt?: IsExempt, onFastPath?: (home: object) => void) {
  const byHome = new WeakMap<object, Current>();
  const currentOf: CurrentOf = (home) => memoize(byHome, home, unplanned);
  // Nearly every assignment is for the same class as the one before.
  let lastHome: unknown;
  let last: Current;
  function guarded(this: object, given: unknown): void {
    if (isExempt?.(this, given) || hasGuardsOff(this) || isAccepted(this, id, given)) {
      set.call(this, given);
      return;
    }
    const home = typeof this === 'function' ? this : Object.getPrototypeOf(this);
    const current = home === lastHome ? last : currentOf(home);
    lastHome = home;
    last = current;
    if (current.revision !== shared.revision) {
      refresh(current, this, id);
      if (current.passes) onFastPath?.(home);
    }
    if (current.passes?.(given)) set.call(this, given);
    else
      setAccepted(this, id, parseAssigned(current.plan as MemberPlan, given, new Call(this, undefined, REPORT)), set);
  }
  guards.set(guarded, currentOf);
  return guarded as Setter;
}

export const isGuard = (set: Setter): boolean => guards.has(set);

/**
 * Guards the setter of an accessor. At the first assignment, a generated setter takes its place on the prototype. It
 * cannot be generated earlier, because the program may yet set `jit: false`.
 */
export function guardAccessor(id: MemberId, set: Setter, isExempt?: IsExempt): Setter {
  const guard = guardSetter(id, set, isExempt, (home) => {
    if (typeof id === 'function' || typeof home === 'function') return;
    if (Object.getOwnPropertyDescriptor(home, id)?.set !== guard) return;
    Reflect.defineProperty(home, id, { set: guardCompiler.part?.setter(guard, classOfPrototype(home), set) ?? guard });
  });
  return guard;
}
