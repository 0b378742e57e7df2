import { defineBuiltin } from './define-rule.js';
import { dayExists, mayHaveLeapSecond } from './support/calendar.js';

const DATE = /^\d{4}-\d\d-\d\d$/;
const TIME = /^([01]\d|2[0-3]):([0-5]\d):([0-5]\d|60)(?:\.\d+)?(?:z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;
// Every number is replaced with 0 before matching, so the pattern only has to check the order of the units.
const DURATION = /^P(?!$)(?:0W|(?:0Y(?:0M(?:0D)?)?|0M(?:0D)?|0D)?(?:T(?:0H(?:0M(?:0S)?)?|0M(?:0S)?|0S))?)$/;

const isDate = (text: string): boolean =>
  DATE.test(text) && dayExists(+text.slice(0, 4), +text.slice(5, 7), +text.slice(8));

function isTime(text: string): boolean {
  const match = TIME.exec(text);
  if (match?.[3] !== '60') return match !== null;
  const [, hour, minute, , sign, hours = 0, minutes = 0] = match;
  return mayHaveLeapSecond(Number(hour), Number(minute), (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes));
}

/** A valid date such as `2024-12-31` ([RFC 3339](https://www.rfc-editor.org/rfc/rfc3339#section-5.6)). */
export const isoDate = /* @__PURE__ */ defineBuiltin({
  name: 'iso.date',
  accepts: 'string',
  test: () => isDate,
  message: '{label} must be a valid date in the form YYYY-MM-DD',
  negated: '{label} must not be a date in the form YYYY-MM-DD',
  jsonSchema: () => ({ format: 'date' }),
});

/**
 * A time with seconds and an offset, such as `09:30:00Z`
 * ([RFC 3339](https://www.rfc-editor.org/rfc/rfc3339#section-5.6)). A leap second must fall at 23:59 UTC.
 */
export const isoTime = /* @__PURE__ */ defineBuiltin({
  name: 'iso.time',
  accepts: 'string',
  test: () => isTime,
  message: '{label} must be a valid time with a time zone, such as 09:30:00Z',
  negated: '{label} must not be a time with a time zone',
  jsonSchema: () => ({ format: 'time' }),
});

/** An `iso.date`, `T` and an `iso.time` ([RFC 3339](https://www.rfc-editor.org/rfc/rfc3339#section-5.6)). */
export const isoDatetime = /* @__PURE__ */ defineBuiltin({
  name: 'iso.datetime',
  accepts: 'string',
  test: () => (value) =>
    (value[10] === 'T' || value[10] === 't') && isDate(value.slice(0, 10)) && isTime(value.slice(11)),
  message: '{label} must be a valid date and time with a time zone, such as 2024-12-31T09:30:00Z',
  negated: '{label} must not be a date and time with a time zone',
  jsonSchema: () => ({ format: 'date-time' }),
});

/**
 * A duration in whole units, such as `P1DT12H` or `P2W`
 * ([RFC 3339](https://www.rfc-editor.org/rfc/rfc3339#appendix-A)). No unit may be skipped between two others:
 * `PT1H0M5S`, not `PT1H5S`.
 */
export const isoDuration = /* @__PURE__ */ defineBuiltin({
  name: 'iso.duration',
  accepts: 'string',
  test: () => (value) => value.length <= 256 && DURATION.test(value.replace(/\d+/g, '0')),
  message: '{label} must be a valid duration, such as P1DT12H',
  negated: '{label} must not be a duration',
  jsonSchema: () => ({ format: 'duration' }),
});
