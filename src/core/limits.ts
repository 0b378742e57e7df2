/** Limits on the work that one call, or one expression, can cause. */
export interface Limits {
  /** The maximum depth of nested models. Deeper data gets one issue with the code `depth`. */
  readonly depth: number;
  /** The maximum number of issues in a result. If there are more, the result is `truncated`. */
  readonly issues: number;
  /** The maximum number of items in one collection. A longer one gets one issue with the code `items`. */
  readonly items: number;
  /** The maximum number of characters in an expression or condition. */
  readonly expressionLength: number;
  /** The maximum nesting depth of an expression, condition or stored tree. */
  readonly nesting: number;
}

export const DEFAULT_LIMITS: Limits = {
  depth: 256,
  issues: 1000,
  items: 10_000_000,
  expressionLength: 65_536,
  nesting: 128,
};
