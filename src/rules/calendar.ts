import { defineBuiltin } from './define-rule.js';
import { checkCount } from './support/bounds.js';
import { DAY_NAMES, dayExists, MONTH_NAMES } from './support/calendar.js';

const YEAR_FIRST = /^(\d{4})([./-])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([./-])(\d\d?)\2(\d\d|\d{4})$/;
// Intl puts a narrow no-break space before AM and PM.
const TIME = /^(\d\d?):[0-5]\d(:[0-5]\d)?([ \u00a0\u202f]?[ap]m)?$/i;

/** Returns the three numbers of a date in written order. Text that does not match gives zeros, an invalid date. */
function dateParts(text: string, pattern: RegExp): [number, number, number] {
  const [, first = 0, , second = 0, third = 0] = pattern.exec(text) ?? [];
  return [+first, +second, +third];
}

function isYmd(text: string): boolean {
  return dayExists(...dateParts(text, YEAR_FIRST));
}

function isDmy(text: string): boolean {
  const [day, month, year] = dateParts(text, YEAR_LAST);
  return dayExists(year, month, day);
}

function isMdy(text: string): boolean {
  const [month, day, year] = dateParts(text, YEAR_LAST);
  return dayExists(year, month, day);
}

function parseTime(text: string): { hour: number; hasSeconds: boolean } | undefined {
  const [, digits, seconds, meridiem] = TIME.exec(text) ?? [];
  const hour = Number(digits);
  return (meridiem ? hour >= 1 && hour <= 12 : hour <= 23) ? { hour, hasSeconds: seconds !== undefined } : undefined;
}

function nameTest(list: string): (text: string) => boolean {
  const pattern = new RegExp(`^(?:${list.replace(/(\w{3})(\w*)/g, '$1(?:$2)?').replaceAll(' ', '|')})$`, 'i');
  return (text) => pattern.test(text);
}

/** A valid date with the day or the month first and the year last, separated by dots, dashes or slashes. */
export const datestamp = /* @__PURE__ */ defineBuiltin({
  name: 'datestamp',
  accepts: 'string',
  test: () => (value) => isDmy(value) || isMdy(value),
  message: '{label} must be a valid date, such as 31/12/2024 or 12/31/2024',
  negated: '{label} must not be a date',
});

/** A valid date such as `2024-12-31`, separated by dots, dashes or slashes. */
export const datestampYmd = /* @__PURE__ */ defineBuiltin({
  name: 'datestamp.ymd',
  accepts: 'string',
  test: () => isYmd,
  message: '{label} must be a valid date in the order year, month, day',
  negated: '{label} must not be a date in the order year, month, day',
});

/** A valid date such as `31.12.2024`, separated by dots, dashes or slashes. */
export const datestampDmy = /* @__PURE__ */ defineBuiltin({
  name: 'datestamp.dmy',
  accepts: 'string',
  test: () => isDmy,
  message: '{label} must be a valid date in the order day, month, year',
  negated: '{label} must not be a date in the order day, month, year',
});

/** A valid date such as `12/31/2024`, separated by dots, dashes or slashes. */
export const datestampMdy = /* @__PURE__ */ defineBuiltin({
  name: 'datestamp.mdy',
  accepts: 'string',
  test: () => isMdy,
  message: '{label} must be a valid date in the order month, day, year',
  negated: '{label} must not be a date in the order month, day, year',
});

/** A time of day on the 24-hour or 12-hour clock, with or without seconds: `21:30`, `9:30:15 PM`. */
export const timestamp = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp',
  accepts: 'string',
  test: () => (value) => parseTime(value) !== undefined,
  message: '{label} must be a valid time',
  negated: '{label} must not be a time',
});

/** A time of day whose hour is at most 12, with or without seconds and AM or PM. */
export const timestamp12 = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp.12',
  accepts: 'string',
  test: () => (value) => (parseTime(value)?.hour ?? 24) <= 12,
  message: '{label} must be a valid time on the 12-hour clock',
  negated: '{label} must not be a time on the 12-hour clock',
});

/** A `timestamp` with seconds. */
export const timestampHms = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp.hms',
  accepts: 'string',
  test: () => (value) => parseTime(value)?.hasSeconds === true,
  message: '{label} must be a valid time in hours, minutes and seconds',
  negated: '{label} must not be a time in hours, minutes and seconds',
});

function clockPattern(decimals: number): string {
  checkCount(decimals);
  const fraction = decimals > 0 ? `(?:\\.[0-9]{1,${decimals}})?` : '';
  return `^(?:[01]?[0-9]|2[0-3]):[0-5][0-9](?::[0-5][0-9]${fraction})?$`;
}

/** A time of day on the 24-hour clock. Seconds are optional, and may have as many decimals as the argument says. */
export const timestamp24 = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp.24',
  accepts: 'string',
  params: ['integer?'],
  test: (decimals: number = 0) => {
    const pattern = new RegExp(clockPattern(decimals));
    return (value) => pattern.test(value);
  },
  message: '{label} must be a valid time on the 24-hour clock',
  negated: '{label} must not be a time on the 24-hour clock',
  jsonSchema: (decimals: number = 0) => ({ pattern: clockPattern(decimals) }),
  exact: true,
});

/** A `timestamp` without seconds. */
export const timestampHm = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp.hm',
  accepts: 'string',
  test: () => (value) => parseTime(value)?.hasSeconds === false,
  message: '{label} must be a valid time in hours and minutes',
  negated: '{label} must not be a time in hours and minutes',
});

/** Minutes and seconds, up to `59:59`. */
export const timestampMs = /* @__PURE__ */ defineBuiltin({
  name: 'timestamp.ms',
  accepts: 'string',
  test: () => (value) => /^[0-5]?\d:[0-5]\d$/.test(value),
  message: '{label} must be a valid time in minutes and seconds',
  negated: '{label} must not be a time in minutes and seconds',
  jsonSchema: () => ({ pattern: '^[0-5]?[0-9]:[0-5][0-9]$' }),
  exact: true,
});

/** The English name of a weekday or its first three letters, ignoring case. */
export const calenderDay = /* @__PURE__ */ defineBuiltin({
  name: 'calender.day',
  accepts: 'string',
  aliases: ['calendar.day'],
  test: () => nameTest(DAY_NAMES),
  message: '{label} must be the English name of a day of the week',
  negated: '{label} must not be the English name of a day of the week',
});

/** The English name of a month or its first three letters, ignoring case. */
export const calenderMonth = /* @__PURE__ */ defineBuiltin({
  name: 'calender.month',
  accepts: 'string',
  aliases: ['calendar.month'],
  test: () => nameTest(MONTH_NAMES),
  message: '{label} must be the English name of a month',
  negated: '{label} must not be the English name of a month',
});

export { calenderDay as calendarDay, calenderMonth as calendarMonth };
