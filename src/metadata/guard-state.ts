import { shared } from '../core/shared.js';

// What parsing, planning and serializing need to know about guards. A setter takes nothing but a value, so whether a
// guard should let it through cannot be passed as an argument. It is kept in `shared` for the length of one write.

/** A Proxy that stands in for an instance has under this key a function that runs a reader on the instance itself. */
export const STAND_IN: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.standIn');

/** A prototype with guards has under this key a function that keeps them on members that a subclass declares again. */
export const WATCH: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.watch');

/** A class keeps under this key the nearest class that `@Guarded()` has made. That one guards the instances. */
export const GUARDED: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.guarded');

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

export const hasGuardsOff = (instance: unknown): boolean => shared.unguarded === instance;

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

/** Whether a guard further out has accepted this very assignment. */
export function isAccepted(owner: object, key: unknown, value: unknown): boolean {
  const { accepted } = shared;
  return accepted !== undefined && accepted.owner === owner && accepted.key === key && Object.is(accepted.value, value);
}
