import type { RuleTest } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { dayExists } from './support/calendar.js';
import { dateFormatTest } from './support/date-format.js';
import {
  isAnniversary,
  nowOf,
  parseDateArgument,
  parseRelativeDate,
  type RelativeDate,
  timeOf,
  yearsBetween,
} from './support/moment.js';

const HTML_DATETIME =
  /^(\d{4,6})-(\d\d)-(\d\d)[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,3})?)?(Z|[+-](?:[01]\d|2[0-3]):?[0-5]\d)?$/;

function formatInLocales({ days, steps }: RelativeDate, locales: string[]): string {
  const [first, second] = steps;
  if (first && !second && !days) {
    // English would otherwise read "before in 3 days".
    const format = new Intl.RelativeTimeFormat(locales);
    const text = format.format(...first);
    return /^en\b/.test(format.resolvedOptions().locale) ? text.replace(/^in (.+)/, '$1 from now') : text;
  }
  const start = new Intl.RelativeTimeFormat(locales, { numeric: 'auto' });
  const signed = ([count, unit]: RelativeDate['steps'][number]) =>
    count.toLocaleString(locales, { style: 'unit', unit, unitDisplay: 'long', signDisplay: 'always' });
  return [start.format(days ?? 0, days === undefined ? 'second' : 'day'), ...steps.map(signed)].join(' ');
}

/** Formats a relative date argument for a message: `-18 years` is "18 years ago", and `today` is "heute" in German. */
function formatRelativeDate(moment: unknown, locale: string, variant?: string): string | undefined {
  const relative = parseRelativeDate(moment);
  if (!relative) return undefined;
  const time = variant === 'step' && !relative.steps.length ? ' 00:00 UTC' : '';
  try {
    return formatInLocales(relative, [locale, 'en']) + time;
  } catch {
    // The locale tag is malformed.
    return formatInLocales(relative, ['en']) + time;
  }
}

/**
 * `today` is the start of today. To a value with a time of day, "on or before today" would say that this morning is
 * allowed, so its message names that moment as it would one such as "18 years ago".
 */
function comparisonVariant(value: unknown, [moment]: readonly unknown[]): string {
  const relative = parseRelativeDate(moment);
  const hasTime = (typeof value === 'string' || value instanceof Date) && Math.abs(timeOf(value) % 86_400_000) > 0;
  return relative?.steps.length || (relative?.days !== undefined && hasTime) ? 'step' : 'date';
}

/**
 * Defines a rule that compares dates. Its message uses `datePhrase` before a fixed date, and `relativePhrase` before a
 * relative one such as "18 years ago".
 */
function comparisonRule(
  name: string,
  alias: string,
  datePhrase: string,
  relativePhrase: string,
  predicate: (difference: number) => boolean,
) {
  const negated = `{label} must not be ${datePhrase} {0}`;
  return defineBuiltin({
    name,
    aliases: [alias],
    accepts: ['string', 'date'],
    params: ['string|date'],
    bounds: true,
    test: (moment: Date | string) => {
      const bound = parseDateArgument(moment);
      return (value, context) => predicate(timeOf(value) - bound(context));
    },
    variant: comparisonVariant,
    phrase: formatRelativeDate,
    message: { date: `{label} must be ${datePhrase} {0}`, step: `{label} must be ${relativePhrase} {0}` },
    negated: { date: negated, step: negated },
  });
}

function ageTest(years: number, predicate: (age: number) => boolean): RuleTest<Date | string> {
  if (years < 0) throw new Error('an age cannot be negative.');
  return (value, context) => predicate(yearsBetween(timeOf(value), nowOf(context)));
}

function htmlDatetimeKind(text: string): 'global' | 'local' | undefined {
  const [, year = 0, month, day, offset] = HTML_DATETIME.exec(text) ?? [];
  if (+year === 0 || !dayExists(+year, Number(month), Number(day))) return undefined;
  return offset ? 'global' : 'local';
}

/**
 * A valid `Date`, or an ISO 8601 date such as `2024-12-31`, optionally with a time after `T` or a space. A string
 * without an offset is in UTC.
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
 * (each day at 00:00 UTC), or an offset from one of these, as in `-18 years`, `3 days ago` and `today +1 month`.
 */
export const datetimeEq = /* @__PURE__ */ comparisonRule(
  'datetime.eq',
  'date.equals',
  'the same date and time as',
  'exactly',
  (difference) => difference === 0,
);

/** A date before the argument, which is written as for `datetime.eq`. */
export const datetimeLt = /* @__PURE__ */ comparisonRule(
  'datetime.lt',
  'date.before',
  'before',
  'earlier than',
  (difference) => difference < 0,
);

/** A date no later than the argument, which is written as for `datetime.eq`. */
export const datetimeLte = /* @__PURE__ */ comparisonRule(
  'datetime.lte',
  'date.beforeOrEquals',
  'on or before',
  'no later than',
  (difference) => difference <= 0,
);

/** A date after the argument, which is written as for `datetime.eq`. */
export const datetimeGt = /* @__PURE__ */ comparisonRule(
  'datetime.gt',
  'date.after',
  'after',
  'later than',
  (difference) => difference > 0,
);

/** A date no earlier than the argument, which is written as for `datetime.eq`. */
export const datetimeGte = /* @__PURE__ */ comparisonRule(
  'datetime.gte',
  'date.afterOrEquals',
  'on or after',
  'no earlier than',
  (difference) => difference >= 0,
);

/** A date of birth whose anniversary is today, in UTC. Outside leap years, 29 February counts as 1 March. */
export const datetimeBirthday = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.birthday',
  accepts: ['string', 'date'],
  aliases: ['cakeday'],
  test: () => (value, context) => isAnniversary(timeOf(value), nowOf(context)),
  message: '{label} must be the date of birth of someone whose birthday is today',
  negated: '{label} must not be the date of birth of someone whose birthday is today',
});

/**
 * Text in a [PHP date format](https://www.php.net/manual/en/datetime.format.php) such as `d/m/Y H:i`, where a backslash
 * escapes a letter. The date must exist, and a weekday must match it.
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
 * HTML, such as `2024-12-31T09:30+01:00`.
 */
export const datetimeFormatGlobal = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.format.global',
  accepts: 'string',
  test: () => (value) => htmlDatetimeKind(value) === 'global',
  message: '{label} must be a valid date and time with a time zone',
  negated: '{label} must not be a date and time with a time zone',
});

/**
 * A [local date and time](https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#local-dates-and-times) of
 * HTML, such as `2024-12-31T09:30`.
 */
export const datetimeFormatLocal = /* @__PURE__ */ defineBuiltin({
  name: 'datetime.format.local',
  accepts: 'string',
  test: () => (value) => htmlDatetimeKind(value) === 'local',
  message: '{label} must be a valid date and time without a time zone',
  negated: '{label} must not be a date and time without a time zone',
});

/** The date of birth of someone who is at least this many whole years old today, in UTC. A future date is invalid. */
export const minAge = /* @__PURE__ */ defineBuiltin({
  name: 'minAge',
  accepts: ['string', 'date'],
  params: ['integer'],
  test: (years: number) => ageTest(years, (age) => age >= years),
  message: '{label} must be the date of birth of someone at least {0} {0|one:year|other:years} old',
  negated: '{label} must not be the date of birth of someone at least {0} {0|one:year|other:years} old',
});

/** The date of birth of someone who is at most this many whole years old today, in UTC. A future date is invalid. */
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
