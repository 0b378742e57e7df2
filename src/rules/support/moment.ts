import type { Context } from '../../core/context.js';
import { dayExists, daysInMonth, mayHaveLeapSecond, startOfDay } from './calendar.js';

const DAY = 86_400_000;
const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[t ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d|60)(?:[.,](\d+))?)?(?:z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;
const STEP = / ?([+-]?) ?(\d{1,9}) ?(second|minute|hour|day|week|month|year)s?\b/g;

function parseIso(text: string): number {
  const match = ISO.exec(text);
  if (!match) return Number.NaN;
  const field = (index: number) => Number(match[index] ?? 0);
  const offset = (match[8] === '-' ? -1 : 1) * (field(9) * 60 + field(10));
  const isLeapSecond = field(6) === 60;
  if (!dayExists(field(1), field(2), field(3)) || (isLeapSecond && !mayHaveLeapSecond(field(4), field(5), offset))) {
    return Number.NaN;
  }
  // A Date cannot represent a leap second. The last millisecond of the minute keeps both the order and the day.
  const millis = isLeapSecond ? 59_999 : field(6) * 1000 + Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'));
  return startOfDay(field(1), field(2), field(3)) + (field(4) * 60 + field(5) - offset) * 60_000 + millis;
}

/** Returns the timestamp of a Date or an ISO 8601 string, or NaN if it is invalid. No offset means UTC. */
export function timeOf(value: Date | string): number {
  if (typeof value === 'string') return parseIso(value);
  try {
    return Date.prototype.getTime.call(value);
  } catch {
    // The value inherits from Date but is not a real Date.
    return Number.NaN;
  }
}

/** Returns the current timestamp from the configured clock. */
export const nowOf = ({ environment }: Context): number => Number(environment.clock?.() ?? Date.now());

/** Adds months to a timestamp. If the target month is too short, the result is its last day. */
function addMonths(time: number, months: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + months, 1);
  return date.setUTCDate(Math.min(day, daysInMonth(date.getUTCFullYear(), date.getUTCMonth() + 1)));
}

/** A date relative to the current time. */
export interface RelativeDate {
  /** The steps start from midnight this many days from today, or from the current time if this is `undefined`. */
  readonly days: number | undefined;
  readonly steps: readonly (readonly [count: number, unit: Intl.RelativeTimeFormatUnit])[];
}

/** Parses an argument such as `today`, `-18 years` or `3 days ago`. */
export function parseRelativeDate(moment: unknown): RelativeDate | undefined {
  if (typeof moment !== 'string') return undefined;
  const [, anchor = '', steps = '', ago] =
    /^(now|today|tomorrow|yesterday)?(.{0,99}?)( ago)?$/.exec(moment.toLowerCase()) ?? [];
  if (steps.replace(STEP, '') !== '' || (steps === '' && (ago || !anchor))) return undefined;
  return {
    days: ({ yesterday: -1, today: 0, tomorrow: 1 } as Record<string, number>)[anchor],
    steps: Array.from(steps.matchAll(STEP), ([, sign, digits, unit]) => [
      Number(`${sign}${digits}`) * (ago ? -1 : 1),
      unit as Intl.RelativeTimeFormatUnit,
    ]),
  };
}

function shiftBy({ days, steps }: RelativeDate): (now: number) => number {
  const lengths: Record<string, number> = { second: 1000, minute: 60_000, hour: 3_600_000, day: DAY, week: 7 * DAY };
  let months = 0;
  let millis = 0;
  for (const [count, unit] of steps) {
    const length = lengths[unit];
    if (length) millis += count * length;
    else months += unit === 'year' ? count * 12 : count;
  }
  return (now) => addMonths(days === undefined ? now : (Math.floor(now / DAY) + days) * DAY, months) + millis;
}

/** Parses the argument of a date comparison. A relative date, such as `today`, reads the clock on every validation. */
export function parseDateArgument(moment: Date | string): (context: Context) => number {
  const fixed = timeOf(moment);
  if (!Number.isNaN(fixed)) return () => fixed;
  const relative = parseRelativeDate(moment);
  const shift = relative && shiftBy(relative);
  if (!shift || Number.isNaN(shift(0))) {
    throw new Error(
      'give a valid Date, an ISO 8601 date, now, today, tomorrow, yesterday or an offset like "-18 years".',
    );
  }
  return (context) => shift(nowOf(context));
}

/** Counts the whole years between two UTC dates. Outside leap years, the anniversary of 29 February is 1 March. */
export function yearsBetween(from: number, to: number): number {
  const digits = (date: Date) => date.getUTCFullYear() * 10_000 + date.getUTCMonth() * 100 + date.getUTCDate();
  return Math.floor((digits(new Date(to)) - digits(new Date(from))) / 10_000);
}

/** Whether `yearsBetween` goes up by one on the day of `now`. */
export const isAnniversary = (from: number, now: number): boolean =>
  yearsBetween(from, now) > Math.max(yearsBetween(from, now - DAY), -1);
