import type { JsonSchema } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { checkCount } from './support/bounds.js';
import { readDecimal, splitDecimal } from './support/numerals.js';

type Numeric = number | bigint;

const isFiniteNumber = (value: Numeric): boolean => typeof value === 'bigint' || Number.isFinite(value);

const remainder = (value: Numeric): number => Math.abs(typeof value === 'bigint' ? Number(value % 2n) : value % 2);

const numberRule = (name: string, noun: string, predicate: (value: Numeric) => boolean, schema?: JsonSchema) =>
  defineBuiltin({
    name,
    accepts: ['number', 'bigint'],
    measures: true,
    test: () => predicate,
    message: `{label} must be ${noun}`,
    negated: `{label} must not be ${noun}`,
    jsonSchema: () => schema,
    exact: schema !== undefined,
  });

/** A number or bigint above zero. */
export const numberIsPositive = /* @__PURE__ */ numberRule(
  'number.isPositive',
  'a positive number',
  (value) => value > 0,
  { exclusiveMinimum: 0 },
);

/** A number or bigint below zero. */
export const numberIsNegative = /* @__PURE__ */ numberRule(
  'number.isNegative',
  'a negative number',
  (value) => value < 0,
  { exclusiveMaximum: 0 },
);

/** An even integer. */
export const numberIsEven = /* @__PURE__ */ numberRule(
  'number.isEven',
  'an even number',
  (value) => remainder(value) === 0,
  { type: 'integer', multipleOf: 2 },
);

/** An odd integer. */
export const numberIsOdd = /* @__PURE__ */ numberRule(
  'number.isOdd',
  'an odd number',
  (value) => remainder(value) === 1,
  { multipleOf: 1, not: { multipleOf: 2 } },
);

/** A bigint, or a number that is neither infinite nor `NaN`. */
export const numberIsFinite = /* @__PURE__ */ numberRule('number.isFinite', 'a finite number', isFiniteNumber, {});

/** `Infinity` or `-Infinity`. */
export const numberIsInfinite = /* @__PURE__ */ numberRule(
  'number.isInfinite',
  'infinite',
  (value) => value === Infinity || value === -Infinity,
);

/** `NaN` itself, and no value of another type. */
export const numberIsNan = /* @__PURE__ */ numberRule('number.isNan', 'NaN (not a number)', (value) =>
  Number.isNaN(value),
);

/** Splits a number by its decimal notation: 19.99 gives 1999 and 2 places, although its binary value is inexact. */
function toScaledInteger(value: Numeric): [digits: bigint, places: number] {
  if (typeof value === 'bigint') return [value, 0];
  const [digits, places] = splitDecimal(String(value));
  return [BigInt(digits), places];
}

/** A multiple of the argument, computed in decimal: 19.99 is a multiple of 0.01. */
export const numberIsMultipleOf = /* @__PURE__ */ defineBuiltin({
  name: 'number.isMultipleOf',
  accepts: ['number', 'bigint'],
  params: ['number|bigint'],
  measures: true,
  test: (step: Numeric) => {
    if (!step || !isFiniteNumber(step)) throw new Error('the step must be finite and not zero.');
    const [stepDigits, stepPlaces] = toScaledInteger(step);
    const isIntegerStep = Number.isSafeInteger(step);
    return (value) => {
      if (isIntegerStep && Number.isSafeInteger(value)) return (value as number) % (step as number) === 0;
      if (!isFiniteNumber(value)) return false;
      const [digits, places] = toScaledInteger(value);
      const shift = 10n ** BigInt(Math.abs(stepPlaces - places));
      return (places < stepPlaces ? (digits * shift) % stepDigits : digits % (stepDigits * shift)) === 0n;
    };
  },
  message: '{label} must be a multiple of {0}',
  negated: '{label} must not be a multiple of {0}',
  // JSON Schema validators divide in floating point, and would reject 19.99 for a step of 0.01.
  jsonSchema: (step) => (Number.isSafeInteger(step) ? { multipleOf: Math.abs(step as number) } : undefined),
});

/** A number or numeric string with at most this many decimal places. Trailing zeros in a string count. */
export const decimalPlaces = /* @__PURE__ */ defineBuiltin({
  name: 'decimalPlaces',
  accepts: ['number', 'bigint', 'string'],
  params: ['integer'],
  test: (most: number) => {
    checkCount(most);
    return (value) => {
      if (typeof value === 'bigint') return true;
      const numeral = String(value);
      return readDecimal(numeral) !== undefined && splitDecimal(numeral)[1] <= most;
    };
  },
  message: '{label} must be a number with at most {0} decimal {0|one:place|other:places}',
  negated: '{label} must have more than {0} decimal {0|one:place|other:places}',
});
