import { isLifted } from '../../build/lifted.js';
import { REPORT, resultOf, verdictOf } from '../../engine/conclude.js';
import { Run } from '../../engine/run.js';
import type { Result } from '../../report/result.js';
import { ValidationError } from '../../report/validation-error.js';
import { judgeAssigned, type MemberId, type MemberPlan, memberPlan } from './member-plan.js';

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
  if (verdictOf(run, () => judgeAssigned(plan, given, run, store))) return value;
  throw new ValidationError(resultOf(run, () => false) as Result, plan.model.name);
}

/** Puts a member's guard before a setter. It lets through whatever is assigned to an owner that `isExempt`. */
export function guardSetter(id: MemberId, set: Setter, isExempt?: (owner: object) => boolean): Setter {
  // Nearly every assignment is for the same class as the one before.
  let plan: MemberPlan | undefined;
  let home: unknown;
  let planner: unknown;
  function guarded(this: object, given: unknown): void {
    if (isLifted(this) || isCleared(this, id, given) || isExempt?.(this)) {
      set.call(this, given);
      return;
    }
    const run = new Run(this, undefined, REPORT);
    const own = typeof this === 'function' ? this : Object.getPrototypeOf(this);
    if (!plan || home !== own || planner !== run.planner) {
      plan = memberPlan(this, id, run);
      home = own;
      planner = run.planner;
    }
    storeCleared(this, id, admit(plan, given, run), set);
  }
  guards.add(guarded);
  return guarded;
}

export const isGuard = (set: Setter): boolean => guards.has(set);
