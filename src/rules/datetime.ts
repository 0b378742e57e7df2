import type { RuleTest } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { dayExists } from './support/calendar.js';
import { dateFormatTest } from './support/date-format.js';
import { isAnniversary, nowOf, readMoment, readRelative, timeOf, yearsBetween } from './support/moment.js';
import { momentInWords } from './support/moment-words.js';

const HTML_DATETIME =
  /^(\d{4,6})-(\d\d)-(\d\d)[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?(Z|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$/;

/** `toDate` relates the value to a date, and `toStep` to a distance from now, such as "18 years ago". */
function comparison(
  name: string,
  alias: string,
  toDate: string,
  toStep: string,
  holds: (difference: number) => boolean,
) {
  const negated = `{label} must not be ${toDate} {0}`;
  return defineBuiltin({
    name,
    aliases: [alias],
    accepts: ['string', 'date'],
    params: ['string|date'],
    bounds: true,
    test: (moment: Date | string) => {
      const bound = readMoment(moment);
      return (value, context) => holds(timeOf(value) - bound(context));
    },
    variant: (_value, [moment]) => (readRelative(moment)?.steps.length ? 'step' : 'date'),
    phrase: momentInWords,
    message: { date: `{label} must be ${toDate} {0}`, step: `{label} must be ${toStep} {0}` },
    negated: { date: negated, step: negated },
  });
}

function ageTest(years: number, holds: (age: number) => boolean): RuleTest<Date | string> {
  if (years < 0) throw new Error('an age cannot be negative.');
  return (value, context) => holds(yearsBetween(timeOf(value), nowOf(context)));
}

function htmlForm(text: string): 'global' | 'local' | undefined {
  const [, year = 0, month, day, offset] = HTML_DATETIME.exec(text) ?? [];
  if (+year === 0 || !dayExists(+year, Number(month), Number(day))) return undefined;
  return offset ? 'global' : 'local';
}

/**
 * A valid `Date`, or an ISO 8601 date such as `2024-12-31`, perhaps with a time after `T` or a space. A string without
 * an offset is in UTC.
 */
export const datetime = /* @__PURE__ */ defineBuiltin({
  name: 'datetime',
  accepts: ['string', 'date'],
  aliases: ['date'],
  test: () => (value) => !Number.isNaN(timeOf(value)),
  message: '{label} must be a valid date',
  negated: '{label} must not be a date',
});

/**
 * The same instant as the argument: a `Date`, an ISO 8601 string, `now`, `today`, `tomorrow`, `yesterday`
 * (each day at 00:00 UTC), or steps from one of these, as in `-18 years`, `3 days ago` and `today +1 month`.
 */
export const datetimeEq = /* @__PURE__ */ comparison(
  'datetime.eq',
  'date.equals',
  'the same date and time as',
  'exactly',
  (difference) => difference === 0,
);

/** A date before the argument, which is written as for `datetime.eq`. */
export const datetimeLt = /* @__PURE__ */ comparison(
  'datetime.lt',
  'date.before',
  'before',
  'earlier than',
  (difference) => difference < 0,
);

/** A date no later than the argument, which is written as for `datetime.eq`. */
export const datetimeLte = /* @__PURE__ */ comparison(
  'datetime.lte',
  'date.beforeOrEquals',
  'on or before',
  'no later than',
  (difference) => difference <= 0,
);

/** A date after the argument, which is written as for `datetime.eq`. */
export const datetimeGt = /* @__PURE__ */ comparison(
  'datetime.gt',
  'date.after',
  'after',
  'later than',
  (difference) => difference > 0,
);

/** A date no earlier than the argument, which is written as for `datetime.eq`. */
export const datetimeGte = /* @__PURE__ */ comparison(
  'datetime.gte',
  'date.afterOrEquals',
  'on or after',
  'no earlier than',
  (difference) => difference >= 0,
);

/** A date of birth whose anniversary is today, in UTC. That of 29 February is 1 March in common years. */
export const datetimeBirthday = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.birthday',
  accepts: ['string', 'date'],
  aliases: ['cakeday'],
  test: () => (value, context) => isAnniversary(timeOf(value), nowOf(context)),
  message: '{label} must be the date of birth of someone whose birthday is today',
  negated: '{label} must not be the date of birth of someone whose birthday is today',
});

/**
 * Text in a format of [PHP's letters](https://www.php.net/manual/en/datetime.format.php), such as `d/m/Y H:i`, where a
 * backslash escapes a letter. The day must exist, and a weekday must agree with it.
 */
export const datetimeFormat = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.format',
  accepts: 'string',
  aliases: ['date.format'],
  params: ['string'],
  test: (format: string) => dateFormatTest(format),
  message: '{label} must be a valid date or time in the format {0}',
  negated: '{label} must not be a date or time in the format {0}',
});

/**
 * A [global date and time](https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#global-dates-and-times) of
 * HTML, as `2024-12-31T09:30+01:00`.
 */
export const datetimeFormatGlobal = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.format.global',
  accepts: 'string',
  test: () => (value) => htmlForm(value) === 'global',
  message: '{label} must be a valid date and time with a time zone',
  negated: '{label} must not be a date and time with a time zone',
});

/**
 * A [local date and time](https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#local-dates-and-times) of
 * HTML, as `2024-12-31T09:30`.
 */
export const datetimeFormatLocal = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.format.local',
  accepts: 'string',
  test: () => (value) => htmlForm(value) === 'local',
  message: '{label} must be a valid date and time without a time zone',
  negated: '{label} must not be a date and time without a time zone',
});

/** The date of birth of someone who is at least this many whole years old today, in UTC. A future day fails. */
export const minAge = /* @__PURE__ */ defineBuiltin({
  name: 'minAge',
  accepts: ['string', 'date'],
  params: ['integer'],
  test: (years: number) => ageTest(years, (age) => age >= years),
  message: '{label} must be the date of birth of someone at least {0} {0|one:year|other:years} old',
  negated: '{label} must not be the date of birth of someone at least {0} {0|one:year|other:years} old',
});

/** The date of birth of someone who is at most this many whole years old today, in UTC. A future day fails. */
export const maxAge = /* @__PURE__ */ defineBuiltin({
  name: 'maxAge',
  accepts: ['string', 'date'],
  params: ['integer'],
  test: (years: number) => ageTest(years, (age) => age >= 0 && age <= years),
  message: '{label} must be the date of birth of someone at most {0} {0|one:year|other:years} old',
  negated: '{label} must not be the date of birth of someone at most {0} {0|one:year|other:years} old',
});

export {
  datetime as date,
  datetimeBirthday as cakeday,
  datetimeEq as dateEquals,
  datetimeFormat as dateFormat,
  datetimeGt as dateAfter,
  datetimeGte as dateAfterOrEquals,
  datetimeLt as dateBefore,
  datetimeLte as dateBeforeOrEquals,
};
