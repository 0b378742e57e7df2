import type { MessageDefinition } from '../core/message.js';

const COERCION_FAILURE: unique symbol = /* @__PURE__ */ Symbol.for('rulebound.coercionFailure');

/** Returned instead of a value when input cannot be coerced. It gives the reason. */
export interface CoercionFailure {
  readonly [COERCION_FAILURE]: true;
  readonly definition: MessageDefinition;
  /** The message variant that names the cause. */
  readonly variant: string | undefined;
  readonly args: readonly unknown[];
}

export function coercionFailure(
  definition: MessageDefinition,
  variant?: string,
  args: readonly unknown[] = [],
): CoercionFailure {
  return { [COERCION_FAILURE]: true, definition, variant, args };
}

export const isCoercionFailure = (value: unknown): value is CoercionFailure =>
  typeof value === 'object' && value !== null && COERCION_FAILURE in value;
