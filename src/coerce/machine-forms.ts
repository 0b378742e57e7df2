// The spellings that programs send. They mean the same in every locale, and are read without the general readers.
// Each function returns `undefined` for any other text.

/** The number that the ASCII digits from `start` to `end` spell, or `NaN`. */
function digitsAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let index = start; index < end; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (!(digit >= 0 && digit <= 9)) return Number.NaN;
    number = number * 10 + digit;
  }
  return number;
}

/** Reads up to 15 ASCII digits, which are always a safe integer. */
export function plainInteger(text: string): number | undefined {
  const number = text.length > 0 && text.length <= 15 ? digitsAt(text, 0, text.length) : Number.NaN;
  return number >= 0 ? number : undefined;
}

/** Reads a number such as `12.5`. A locale may give the dot another meaning, so this is only for calls without one. */
export const plainDecimal = (text: string): number | undefined =>
  /^\d{1,9}\.\d{1,6}$/.test(text) ? Number(text) : undefined;

export function plainBoolean(text: string): boolean | undefined {
  if (text === 'true' || text === '1' || text === 'on') return true;
  return text === 'false' || text === '0' || text === 'off' ? false : undefined;
}

/** Printable ASCII without a space at either end needs no trimming and no normalizing. */
export const plainText = (text: string): string | undefined =>
  /^[!-~](?:[ -~]*[!-~])?$/.test(text) ? text : undefined;

/** The days of a common year that come before each month, and before the next year. */
const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

const leapYearsUpTo = (year: number): number => Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);

/**
 * The timestamp of the ISO date that a text starts with, or `NaN`. It counts the days itself, as a call of `Date.UTC`
 * takes longer than all the rest. Leap days and early years are left to the general readers.
 */
function dayAtStart(text: string): number {
  const year = digitsAt(text, 0, 4);
  const month = digitsAt(text, 5, 7);
  const day = digitsAt(text, 8, 10);
  if (!(text[4] === '-' && text[7] === '-' && year >= 1000 && month >= 1 && month <= 12 && day >= 1)) return Number.NaN;
  const dayOfYear = (DAYS_BEFORE[month - 1] as number) + day;
  if (dayOfYear > (DAYS_BEFORE[month] as number)) return Number.NaN;
  const leapDays = leapYearsUpTo(month > 2 ? year : year - 1) - leapYearsUpTo(1969);
  return ((year - 1970) * 365 + leapDays + dayOfYear - 1) * 86_400_000;
}

export const plainDate = (text: string): string | undefined =>
  text.length === 10 && !Number.isNaN(dayAtStart(text)) ? text : undefined;

/** Reads `2024-12-31`, `2024-12-31T09:05:00Z` and `2024-12-31T09:05:00.000Z`. */
export function plainDateTime(text: string): Date | undefined {
  const { length } = text;
  let time = length === 10 ? 0 : Number.NaN;
  if ((length === 20 || (length === 24 && text[19] === '.')) && text[10] === 'T' && text[length - 1] === 'Z') {
    const hours = digitsAt(text, 11, 13);
    const minutes = digitsAt(text, 14, 16);
    const seconds = digitsAt(text, 17, 19);
    const isTime = text[13] === ':' && text[16] === ':' && hours < 24 && minutes < 60 && seconds < 60;
    if (isTime) time = ((hours * 60 + minutes) * 60 + seconds) * 1000 + digitsAt(text, 20, length - 1);
  }
  const timestamp = Number.isNaN(time) ? time : dayAtStart(text) + time;
  return Number.isNaN(timestamp) ? undefined : new Date(timestamp);
}
