/** A limit on a number or a size. */
export type Bound = number | bigint;

/** Refuses a range that holds nothing. */
export function checkRange(least: Bound, most: Bound): void {
  if (least > most) throw new Error(`the minimum ${least} is greater than the maximum ${most}.`);
}

/** Refuses a number of characters, words or places that no value can have. */
export function checkCount(count: number): void {
  if (count < 0) throw new Error(`a count cannot be negative, and ${count} is.`);
}
