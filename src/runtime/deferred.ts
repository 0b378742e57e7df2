import type { IssueSpec } from '../issues/raw-issue.js';

/** Why coercion could not finish with a value. */
export type DeferralReason =
  /** The input is not of the type. */
  | { readonly kind: 'failed'; readonly spec: IssueSpec }
  /** A transform or setter threw. The error counts only if the value is valid, and so cannot be what caused it. */
  | { readonly kind: 'threw'; readonly error: unknown }
  /** Each alternative of a choice coerces in its own way, and only validation can tell which one holds. */
  | { readonly kind: 'choice' }
  /** It went into a setter that has no getter, so validation cannot read it back. */
  | { readonly kind: 'writeOnly' }
  /** The input for an instance had keys that `unknown: 'reject'` does not allow. */
  | { readonly kind: 'unknownKeys'; readonly keys: readonly string[] };

/**
 * What coercion returns in place of a value that it cannot finish alone. Validation resumes it when its field's turn
 * comes, so that its issue keeps its place among the others, and respects stages and `bail`.
 */
export class Deferred {
  declare readonly reason: DeferralReason;
  /** The value as far as it was coerced. */
  declare value: unknown;
  /** Puts the finished value where it belongs. */
  declare store: ((value: unknown) => void) | undefined;
  /** The constraints that have last made a choice for it. A shared object is met again, and must not be coerced twice. */
  declare chosenBy: unknown;

  constructor(value: unknown, reason: DeferralReason) {
    this.reason = reason;
    this.value = value;
    this.store = undefined;
    this.chosenBy = undefined;
  }
}
