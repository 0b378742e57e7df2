import { shared } from '../core/shared.js';
import type { Result } from '../issues/result.js';
import { ValidationError } from '../issues/validation-error.js';
import { hasGuardsOff } from '../parse/lifted.js';
import { compile } from '../runtime/compiler.js';
import { finishReport, finishTest, REPORT } from '../runtime/finish.js';
import { Run } from '../runtime/run.js';
import type { Step, ValidateFn } from '../runtime/steps.js';
import { type MemberId, type MemberPlan, memberPlan, validateAssigned } from './member-plan.js';

/** A setter, called with its owner as `this`. */
export type Setter = (this: object, value: unknown) => void;

const guards = /* @__PURE__ */ new WeakSet<Setter>();

// The assignment that a guard has just let through, while the setter behind it runs.
let clearedOwner: unknown;
let clearedKey: unknown;
let clearedValue: unknown;

/** Whether a guard further out has passed this very assignment, so that a second one must not convert it again. */
export const isCleared = (owner: object, key: MemberId, value: unknown): boolean =>
  clearedOwner === owner && clearedKey === key && Object.is(clearedValue, value);

/** Stores a value that a guard has passed. */
export function storeCleared(owner: object, key: MemberId, value: unknown, set: Setter): void {
  const outerOwner = clearedOwner;
  const outerKey = clearedKey;
  const outerValue = clearedValue;
  clearedOwner = owner;
  clearedKey = key;
  clearedValue = value;
  try {
    set.call(owner, value);
  } finally {
    clearedOwner = outerOwner;
    clearedKey = outerKey;
    clearedValue = outerValue;
  }
}

/** The value that an assignment stores. One that is refused throws. */
export function admit(plan: MemberPlan, given: unknown, run: Run): unknown {
  let value = given;
  const store = (converted: unknown) => {
    value = converted;
  };
  if (finishTest(run, () => validateAssigned(plan, given, run, store))) return value;
  throw new ValidationError(finishReport(run, () => false) as Result, plan.model.name);
}

/** Whether a step needs nothing but the value and runs no code of the user's, so that it may well run twice. */
function isSelfContained(step: Step | undefined): boolean {
  switch (step?.kind) {
    case 'test':
      // Only built-in rules say which values they are sure of.
      return !step.extra && (!step.userFunction || Boolean(step.fastPaths?.length));
    case 'all':
      return step.steps.every(isSelfContained);
    case 'when':
      return [step.test, step.yes, step.no].every(isSelfContained);
    case 'custom':
      return isSelfContained(step.quiet);
    default:
      return false;
  }
}

/** A member's plan under the configuration of one `revision`. */
interface Current {
  readonly revision: number;
  readonly plan: MemberPlan;
  /** Passes a good value without the cost of a `Run`. It is given no place. */
  readonly passes: ValidateFn | undefined;
}

function currentOf(owner: object, id: MemberId): Current {
  const run = new Run(owner, undefined, REPORT);
  const plan = memberPlan(owner, id, run);
  const isQuick = run.compiles && !run.signal && !plan.build && isSelfContained(plan.step);
  return { revision: shared.revision, plan, passes: isQuick ? compile(plan.step, false) : undefined };
}

/** Puts a member's guard before a setter. It lets through whatever is assigned to an owner that `isExempt`. */
export function guardSetter(id: MemberId, set: Setter, isExempt?: (owner: object) => boolean): Setter {
  const byHome = new WeakMap<object, Current>();
  // Nearly every assignment is for the same class as the one before.
  let lastHome: unknown;
  let last: Current | undefined;
  function guarded(this: object, given: unknown): void {
    if (hasGuardsOff(this) || isCleared(this, id, given) || isExempt?.(this)) {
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
    const isGood = passes?.(given, undefined as never, false);
    storeCleared(this, id, isGood ? given : admit(plan, given, new Run(this, undefined, REPORT)), set);
  }
  guards.add(guarded);
  return guarded;
}

export const isGuard = (set: Setter): boolean => guards.has(set);
