/** A limit on a number or a size. */
export type Bound = number | bigint;

/** Throws if the minimum is greater than the maximum. */
export function checkRange(least: Bound, most: Bound): void {
  if (least > most) throw new Error(`the minimum ${least} is greater than the maximum ${most}.`);
}

/** Throws if a count of characters, words or decimal places is negative. */
export function checkCount(count: number): void {
  if (count < 0) throw new Error(`a count cannot be negative, but ${count} was given.`);
}
