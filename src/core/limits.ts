/** Bounds on the work that one call, or one expression, can cause. */
export interface Limits {
  /** How many models may enclose one another. Data past it gets one issue, code `depth`. */
  readonly depth: number;
  /** How many issues a result holds. With more, it is `truncated`. */
  readonly issues: number;
  /** How many items of one collection are looked at. A longer one gets one issue, code `items`. */
  readonly items: number;
  /** The characters in an expression or condition. */
  readonly expressionLength: number;
  /** How deep an expression, condition or stored tree may nest. */
  readonly nesting: number;
}

export const DEFAULT_LIMITS: Limits = {
  depth: 256,
  issues: 1000,
  items: 10_000_000,
  expressionLength: 65_536,
  nesting: 128,
};
