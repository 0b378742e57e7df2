import { dayExists, startOfDay } from '../rules/support/calendar.js';

/** Finds the start of a day, in milliseconds of UTC, or `undefined` if there is no such day. */
export type DayFinder = (year: number, month: number, day: number) => number | undefined;

export const DAY = 86_400_000;

/**
 * The Gregorian years in which a locale with a calendar of its own is read. The Buddhist, Persian and Islamic numbers
 * of these years lie outside the span, so the year tells which calendar a date is in.
 */
export const FIRST_YEAR = 1800;
export const LAST_YEAR = 2299;

export const gregorianDay: DayFinder = (year, month, day) =>
  dayExists(year, month, day) ? startOfDay(year, month, day) : undefined;

/** Another calendar, if its years can be told from Gregorian ones: its finder, and a year of it that ends in 50. */
export function otherCalendar(calendar: string): [find: DayFinder, year: number] | undefined {
  if (!/^(?:buddhist|persian|islamic)/.test(calendar)) return undefined;
  const format = new Intl.DateTimeFormat('en-US', { calendar, timeZone: 'UTC' });
  const rank = (year: number, month: number, day: number) => year * 10_000 + month * 100 + day;
  const rankOf = (days: number) => {
    const [month = 0, day = 0, year = 0] = Array.from(format.format(days * DAY).matchAll(/\d+/g), Number);
    return rank(year, month, day);
  };
  // Intl converts only from moments to dates, so the way back is a search.
  const find: DayFinder = (year, month, day) => {
    const wanted = rank(year, month, day);
    let low = Date.UTC(FIRST_YEAR, 0) / DAY;
    let high = Date.UTC(LAST_YEAR, 11, 31) / DAY;
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      if (rankOf(middle) < wanted) low = middle + 1;
      else high = middle;
    }
    return rankOf(low) === wanted ? low * DAY : undefined;
  };
  return [find, calendar === 'buddhist' ? 2550 : 1450];
}
