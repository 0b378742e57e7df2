import { memoize } from '../core/memoize.js';
import { shared } from '../core/shared.js';
import type { Class } from '../core/values.js';
import { classOfPrototype } from '../metadata/class-of.js';
import { hasGuardsOff, isAccepted, setAccepted } from '../metadata/guard-state.js';
import { Call } from '../plan/setup.js';
import { type Code, js, Unit } from '../runtime/code.js';
import { isDirectInstance } from '../runtime/emitter.js';
import { REPORT } from '../runtime/run.js';
import { compileFastPath, type PassesAsIs } from './fast-path.js';
import { type MemberId, type MemberPlan, memberPlan, parseAssigned } from './member-plan.js';

/** A setter, called with its owner as `this`. */
export type Setter = (this: object, value: unknown) => void;

/** Whether an assignment goes past the guard. */
type IsExempt = (owner: object, value: unknown) => boolean;

/** A member's plan for one class, under the configuration of one `revision`. Generated setters hold on to it. */
interface Current {
  revision: number;
  plan: MemberPlan | undefined;
  passes: PassesAsIs | undefined;
}

/** Finds the `Current` for a prototype or, if the member is static, for a class. */
type CurrentOf = (home: object) => Current;

const guards = /* @__PURE__ */ new WeakMap<Setter, CurrentOf>();

const unplanned = (): Current => ({ revision: -1, plan: undefined, passes: undefined });

function refresh(current: Current, owner: object, id: MemberId): void {
  const plan = memberPlan(owner, id, new Call(owner, undefined, REPORT).planner);
  Object.assign(current, { plan, passes: compileFastPath(plan), revision: shared.revision });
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
 * Generates a guard's setter for the direct instances of one class. If `condition` holds and the value needs no more
 * than the fast path, it runs `write`. It leaves every other assignment to the guard.
 */
export function compileSetter(guard: Setter, model: Class, unit: Unit, condition: Code, write: Code): Setter {
  const currentOf = guards.get(guard) as CurrentOf;
  const [current, state] = [unit.constant(currentOf(model.prototype)), unit.constant(shared)];
  const isUpToDate = js`${current}.revision===${state}.revision&&${isDirectInstance(js`this`, model, unit)}`;
  const passes = js`${state}.unguarded===this||${isUpToDate}&&${current}.passes?.(value)`;
  const body = js`if(${condition}&&(${passes}))${write};else ${unit.constant(guard)}.call(this,value);`;
  const setter = unit.link<Setter>(js`value`, body) ?? guard;
  guards.set(setter, currentOf);
  return setter;
}

/**
 * Guards the setter of an accessor. At the first assignment, a generated setter takes its place on the prototype. It
 * cannot be generated earlier, because the program may yet set `jit: false`.
 */
export function guardAccessor(id: MemberId, set: Setter, isExempt?: IsExempt): Setter {
  const guard = guardSetter(id, set, isExempt, (home) => {
    if (typeof id === 'function' || typeof home === 'function') return;
    if (Object.getOwnPropertyDescriptor(home, id)?.set !== guard) return;
    const unit = new Unit();
    const write = js`${unit.constant(set)}.call(this,value)`;
    Reflect.defineProperty(home, id, { set: compileSetter(guard, classOfPrototype(home), unit, js`true`, write) });
  });
  return guard;
}
