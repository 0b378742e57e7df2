import { shared } from '../core/shared.js';

// The guard state that parsing, planning and serializing need. A setter takes only a value, so a flag to bypass its
// guard cannot be passed as an argument. The flag is stored in `shared` for the duration of one write.

/** On a Proxy of an instance, the key of a function that runs a reader on the instance itself. */
export const STAND_IN: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.standIn');

/** On a prototype with guards, the key of a function that guards the members that a subclass declares again. */
export const WATCH: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.watch');

/** On a class, the key of the nearest wrapper class from `@Guarded()`. That wrapper guards the instances. */
export const GUARDED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guarded');

/** On the prototype of a class that `@Guarded()` has replaced, the key of a function to tell of each direct instance. */
export const REPLACED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.replaced');

export interface Watched {
  readonly [WATCH]?: (...args: unknown[]) => void;
}

/** Writes to an object with its guards off, because the caller has coerced the values and validates them itself. */
export function withoutGuards<T>(instance: object, write: () => T): T {
  const outer = shared.unguarded;
  shared.unguarded = instance;
  try {
    return write();
  } finally {
    shared.unguarded = outer;
  }
}

export const hasGuardsOff = (instance: unknown): boolean =>
  shared.unguarded === instance || shared.allUnguarded === true;

/** Calls a setter with a value that a guard has accepted, so that a second guard behind it does not coerce it again. */
export function setAccepted(owner: object, key: unknown, value: unknown, set: (value: unknown) => void): void {
  const outer = shared.accepted;
  shared.accepted = { owner, key, value };
  try {
    set.call(owner, value);
  } finally {
    shared.accepted = outer;
  }
}

/** Whether an outer guard has already accepted this assignment. */
export function isAccepted(owner: object, key: unknown, value: unknown): boolean {
  const { accepted } = shared;
  return accepted !== undefined && accepted.owner === owner && accepted.key === key && Object.is(accepted.value, value);
}
