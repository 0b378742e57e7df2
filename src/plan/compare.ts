import { itemsOf } from '../core/items.js';
import type { AnyCollection } from '../core/values.js';
import { isCollection } from '../core/values.js';
import { timeOf } from '../rules/support/moment.js';
import { compareTexts } from '../rules/support/text-order.js';
import type { Comparator } from '../tree/nodes.js';
import type { Scope } from './scope.js';

// How the two sides of a condition are compared.

/** Reads a numeric string. It is there if one of the sides is a member that a rule such as `numeric` is on. */
type ToNumber = Scope['toNumber'];

/** Normalizes a value for comparison with `other`. JSON has no dates, so a string may represent one. */
function comparable(value: unknown, other: unknown, toNumber: ToNumber): unknown {
  if (value instanceof Date) return value.getTime();
  if (other instanceof Date) return typeof value === 'string' ? timeOf(value) || Date.parse(value) : Number.NaN;
  return (typeof value === 'string' ? toNumber?.(value) : undefined) ?? value ?? null;
}

const isNumeric = (value: unknown): boolean => typeof value === 'number' || typeof value === 'bigint';

/** Negative, zero or positive for two values in order, and `NaN` for two that differ and have no order. */
function order(left: unknown, right: unknown, toNumber: ToNumber): number {
  if (typeof left === 'number' && typeof right === 'number') return left === right ? 0 : left - right;
  const a = comparable(left, right, toNumber) as number;
  const b = comparable(right, left, toNumber) as number;
  if (isNumeric(a) && isNumeric(b)) return a < b ? -1 : a > b ? 1 : a >= b ? 0 : Number.NaN;
  return typeof left === 'string' && typeof right === 'string' ? compareTexts(left, right) : Number.NaN;
}

function equal(a: unknown, b: unknown, toNumber: ToNumber): boolean {
  if ((a ?? null) === (b ?? null)) return true;
  // Two texts such as "01234" and "1234" are different codes, even if both are numeric.
  return order(a, b, typeof a === 'string' && typeof b === 'string' ? undefined : toNumber) === 0;
}

/** A huge array may be all holes, which `Object.values` does not step through. */
function presentItems(collection: AnyCollection): readonly unknown[] {
  if (!Array.isArray(collection)) return itemsOf(collection).values;
  return collection.length > 1e6 ? Object.values(collection) : collection;
}

export const COMPARISONS: Readonly<Record<Comparator | 'in', typeof equal>> = {
  '==': equal,
  '!=': (a, b, toNumber) => !equal(a, b, toNumber),
  '<': (a, b, toNumber) => order(a, b, toNumber) < 0,
  '<=': (a, b, toNumber) => order(a, b, toNumber) <= 0,
  '>': (a, b, toNumber) => order(a, b, toNumber) > 0,
  '>=': (a, b, toNumber) => order(a, b, toNumber) >= 0,
  in: (a, b, toNumber) => isCollection(b) && presentItems(b).some((item) => equal(a, item, toNumber)),
};
