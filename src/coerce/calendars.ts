import { dayExists, startOfDay } from '../rules/support/calendar.js';

/** Returns the timestamp of a date's midnight in UTC, or `undefined` if the date does not exist. */
export type DayFinder = (year: number, month: number, day: number) => number | undefined;

export const DAY = 86_400_000;

/**
 * The range of Gregorian years that is accepted in a locale with its own calendar. The Buddhist, Persian and Islamic
 * numbers of these years fall outside the range, so the year shows which calendar a date uses.
 */
export const FIRST_YEAR = 1800;
export const LAST_YEAR = 2299;

export const gregorianDay: DayFinder = (year, month, day) =>
  dayExists(year, month, day) ? startOfDay(year, month, day) : undefined;

/**
 * Returns the `DayFinder` of a non-Gregorian calendar and a sample year that ends in 50, or `undefined` if the
 * calendar's years cannot be told apart from Gregorian years.
 */
export function otherCalendar(calendar: string): [find: DayFinder, year: number] | undefined {
  if (!/^(?:buddhist|persian|islamic)/.test(calendar)) return undefined;
  const format = new Intl.DateTimeFormat('en-US', { calendar, timeZone: 'UTC' });
  const sortKey = (year: number, month: number, day: number) => year * 10_000 + month * 100 + day;
  const sortKeyOf = (days: number) => {
    const [month = 0, day = 0, year = 0] = Array.from(format.format(days * DAY).matchAll(/\d+/g), Number);
    return sortKey(year, month, day);
  };
  // Intl can only format a timestamp as a date, so the reverse direction is a binary search.
  const find: DayFinder = (year, month, day) => {
    const target = sortKey(year, month, day);
    let low = Date.UTC(FIRST_YEAR, 0) / DAY;
    let high = Date.UTC(LAST_YEAR, 11, 31) / DAY;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (sortKeyOf(middle) < target) low = middle + 1;
      else high = middle;
    }
    return sortKeyOf(low) === target ? low * DAY : undefined;
  };
  return [find, calendar === 'buddhist' ? 2550 : 1450];
}
