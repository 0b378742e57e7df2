import { timeOf } from './moment.js';

/** The moment that ISO 8601 text stands for, or `NaN`. A time of day with an offset counts as being on one fixed day. */
function momentOf(text: string, isTime: boolean): number {
  if (!isTime) return timeOf(text);
  return /(?:z|[+-]\d\d:\d\d)$/i.test(text) ? timeOf(`2000-01-01T${text}`) : Number.NaN;
}

/** The digits of a second past its milliseconds, which a timestamp does not have. */
const finerDigits = (text: string): string => /[.,]\d{3}(\d{1,30})/.exec(text)?.[1]?.padEnd(30, '0') ?? '0'.repeat(30);

const byCodeUnit = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);

/**
 * Negative, zero or positive for two texts in order. Two moments in ISO 8601 are in the order in which they happen,
 * whatever their offsets. All other texts go by code unit.
 */
export function compareTexts(a: string, b: string): number {
  const isTime = a[2] === ':' && b[2] === ':';
  // Two dates without a time are in order as they are written.
  const isDateTime = a[4] === '-' && b[4] === '-' && (a.length > 10 || b.length > 10);
  const difference = isTime || isDateTime ? momentOf(a, isTime) - momentOf(b, isTime) : Number.NaN;
  if (Number.isNaN(difference)) return byCodeUnit(a, b);
  return difference || byCodeUnit(finerDigits(a), finerDigits(b));
}
