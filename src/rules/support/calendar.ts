export const MONTH_NAMES = 'January February March April May June July August September October November December';

/** In the order of `Date#getUTCDay`. */
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday';

/** The length of a month of the Gregorian calendar. January is 1. */
export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** Whether the Gregorian calendar has this day. January is 1. */
export function dayExists(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

/** Returns the timestamp of midnight UTC. `Date.UTC` is not used, because it maps the years 0 to 99 to the 1900s. */
export const startOfDay = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day);

/** Whether a local time is 23:59 in UTC, the only minute that can have a leap second. `offset` is in minutes. */
export const mayHaveLeapSecond = (hour: number, minute: number, offset: number): boolean =>
  (hour * 60 + minute - offset + 1) % 1440 === 0;
