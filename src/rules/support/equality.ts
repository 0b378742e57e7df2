/** Strict equality, except that two Dates are equal when their times are. */
export const isSame = (left: unknown, right: unknown): boolean =>
  left === right || (left instanceof Date && right instanceof Date && left.getTime() === right.getTime());

/** Whether JSON can represent the value, and JSON Schema compares it as `isSame` does. */
export const isJsonPrimitive = (value: unknown): boolean =>
  value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
