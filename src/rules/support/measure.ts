import { countOf, isCollection, isObject } from '../../core/values.js';
import type { FastPath } from '../../tree/fast-path.js';
import type { JsonSchema } from '../../tree/rule.js';
import { type Bound, checkRange } from './bounds.js';
import { hasCodePoints } from './code-points.js';
import { isTypedArray } from './type-tests.js';

/** Measures anything but a number or string. A value without a size gives `NaN`, which fails every comparison. */
function sizeOf(value: unknown): Bound {
  if (Array.isArray(value)) return value.length;
  if (typeof value === 'bigint') return value;
  if (value === null || typeof value === 'boolean') return Number(value);
  if (!isObject(value) || value instanceof Date) return Number.NaN;
  if (isCollection(value)) return countOf(value);
  if (isTypedArray(value)) return value.length;
  // A File, an ArrayBuffer and the like have no keys to count, and would pass any maximum.
  return Symbol.toStringTag in value ? Number.NaN : Object.keys(value).length;
}

/** Creates a test for a size from `least` to `most`, inclusive. */
export function sizeWithin(least: Bound, most: Bound): (value: unknown) => boolean {
  checkRange(least, most);
  const shortest = Number(least);
  const longest = Number(most);
  return (value) => {
    if (typeof value === 'number') return value >= least && value <= most;
    if (typeof value === 'string') return hasCodePoints(value, shortest, longest);
    const size = sizeOf(value);
    return size >= least && size <= most;
  };
}

/** Returns the fast paths for a size from `least` to `most`. */
export function fastPathsWithin(least: Bound, most: Bound): FastPath[] {
  if (typeof least !== 'number' || typeof most !== 'number' || (least === -Infinity && most === Infinity)) return [];
  return [
    { type: 'number', least, most },
    // A code point may take two code units, so only about twice the minimum length guarantees enough code points.
    { type: 'string', least: Math.ceil(least) * 2 - 1, most },
    { type: 'array', least, most },
  ];
}

/** Selects the message variant for the type of the value. */
export function sizeVariant(value: unknown): string {
  if (typeof value === 'string') return 'string';
  return isObject(value) && !(value instanceof Date) ? 'items' : 'number';
}

/** Builds the JSON Schema bounds for every type at once. Each keyword applies only to values of its own type. */
export function sizeSchema(least: Bound, most: Bound): JsonSchema | undefined {
  const minimum = Number(least);
  const maximum = Number(most);
  const rounded = minimum < least || minimum > least || maximum < most || maximum > most;
  if (rounded || minimum === Infinity || maximum === -Infinity) return undefined;
  const schema: Record<string, unknown> = {};
  if (minimum > -Infinity) schema.minimum = minimum;
  if (maximum < Infinity) schema.maximum = maximum;
  if (maximum < 0) return { type: 'number', ...schema };
  for (const unit of ['Length', 'Items', 'Properties']) {
    if (minimum > 0) schema[`min${unit}`] = Math.ceil(minimum);
    if (maximum < Infinity) schema[`max${unit}`] = Math.floor(maximum);
  }
  const outside = [null, false, true].filter((value) => Number(value) < minimum || Number(value) > maximum);
  if (outside.length > 0) schema.not = { enum: outside };
  return schema;
}
