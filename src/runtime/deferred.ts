import type { IssueSpec } from '../issues/raw-issue.js';

/** Why coercion could not finish with a value. */
export type DeferralReason =
  /** The input could not be coerced to the type. */
  | { readonly kind: 'failed'; readonly spec: IssueSpec }
  /**
   * A transform or setter threw. Invalid input explains that, so the error is rethrown only if the value is valid. With
   * a `spec`, the kind of the input explains it, and that issue is reported in its place.
   */
  | { readonly kind: 'threw'; readonly error: unknown; readonly spec?: IssueSpec | undefined }
  /**
   * Each alternative of a choice coerces differently, and only validation can tell which one passes. The reason carries
   * the function that plans that, so that a bundle without `parse` lacks it.
   */
  | { readonly kind: 'choice'; readonly plan: (...args: never[]) => unknown }
  /** It is final, but was not there to be read: an async `Transform` gave it, or its setter has no getter. */
  | { readonly kind: 'final' }
  /** The input for an instance had keys that `unknown: 'reject'` does not allow. */
  | { readonly kind: 'unknownKeys'; readonly keys: readonly string[] };

export const FINAL: DeferralReason = { kind: 'final' };

/**
 * Returned by coercion for a value that it cannot finish. Validation resumes it on reaching its field, so that its
 * issue is reported in order and respects stages and `bail`.
 */
export class Deferred {
  declare reason: DeferralReason;
  /** The value as far as it was coerced. */
  declare value: unknown;
  /** Stores the final value in its container. */
  declare store: ((value: unknown) => void) | undefined;
  /** Where `Run.defer` has recorded it. */
  declare at: readonly [container: unknown, key: unknown] | undefined;
  /** The constraints that last made a choice for it. This stops a shared object from being coerced twice. */
  declare chosenBy: unknown;

  constructor(value: unknown, reason: DeferralReason) {
    this.reason = reason;
    this.value = value;
    this.store = undefined;
    this.at = undefined;
    this.chosenBy = undefined;
  }
}
