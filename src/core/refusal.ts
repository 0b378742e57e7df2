import type { Wording } from './message.js';

const REFUSAL: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.refusal');

/** What a conversion returns in place of a value: why the input cannot be read. */
export interface Refusal {
  readonly [REFUSAL]: true;
  readonly wording: Wording;
  /** The variant of the wording's message that names the cause. */
  readonly variant: string | undefined;
  readonly args: readonly unknown[];
}

export function refusal(wording: Wording, variant?: string, args: readonly unknown[] = []): Refusal {
  return { [REFUSAL]: true, wording, variant, args };
}

export const isRefusal = (value: unknown): value is Refusal =>
  typeof value === 'object' && value !== null && REFUSAL in value;
