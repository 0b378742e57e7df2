import { type CoercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { typeFailure } from '../issues/coercion-messages.js';
import type { ReadResult } from './define-type.js';
import { perLocale } from './per-locale.js';
import { mayBeIso, readIso, readLocalDay } from './read-date.js';
import { fold, formatOf, nameCandidates, type Vocabulary, wordsOf } from './words.js';

/** How a locale writes times. `names` maps each day period, such as "PM", to the hours that it covers. */
interface TimeNotation extends Vocabulary<Set<number>> {
  /** The separators that may follow the hour, such as ":" or "h". */
  readonly afterHour: Set<string>;
  readonly afterMinute: Set<string>;
  /** The words that join a date and a time, such as "at". */
  readonly joiners: Set<string>;
  /** Whether the time may come before the date. */
  readonly timeFirst: boolean;
}

const HOUR = 3_600_000;
const LETTER = /\p{L}/u;

const localeTimes = /* @__PURE__ */ perLocale((locale): TimeNotation => {
  const names = new Map<string, Set<number>>();
  const fillers = new Set<string>();
  const afterHour = new Set([':']);
  const afterMinute = new Set([':']);
  const hour = 'numeric';
  const formats: Intl.DateTimeFormatOptions[] = [
    { hour },
    { hour, minute: hour },
    { hour, minute: hour, second: hour },
    { timeStyle: 'short' },
    { timeStyle: 'medium' },
    { timeStyle: 'full' },
  ];
  const twelveHours = [...formats, { hour, minute: hour, dayPeriod: 'short' } as const];
  for (const options of [...formats, ...twelveHours.map((format) => ({ ...format, hour12: true }))]) {
    const format = formatOf(locale, options);
    for (let hours = 0; hours < 24; hours++) {
      format.formatToParts((hours + 0.5) * HOUR).forEach(({ type, value }, index, parts) => {
        const part = fold(value);
        const words = wordsOf(part);
        const name = words.join('');
        if (type === 'dayPeriod') names.set(name, (names.get(name) ?? new Set<number>()).add(hours));
        else if (type === 'literal') for (const word of words) fillers.add(word);
        const previous = type === 'literal' && part.trim() && parts[index - 1]?.type;
        if (previous === 'hour') afterHour.add(part.trim());
        if (previous === 'minute' && parts[index + 1]?.type === 'second') afterMinute.add(part.trim());
      });
    }
  }
  // Accept AM and PM in every locale, because clocks and software show them everywhere.
  ['AM', 'PM'].forEach((name, half) => {
    if (!names.has(name)) names.set(name, new Set(Array.from({ length: 12 }, (_, hours) => hours + 12 * half)));
  });

  const formatSample = (options: Intl.DateTimeFormatOptions) => fold(formatOf(locale, options).format(HOUR * 0.75));
  const joiners = new Set(fillers);
  let timeFirst = false;
  for (const dateStyle of ['short', 'medium', 'long', 'full'] as const) {
    const both = formatSample({ dateStyle, timeStyle: 'short' });
    const date = formatSample({ dateStyle });
    timeFirst ||= both.indexOf(date) > both.indexOf('45');
    for (const word of wordsOf(both.replace(date, ' ').replace(formatSample({ timeStyle: 'short' }), ' ')))
      joiners.add(word);
  }
  return { names, fillers, afterHour, afterMinute, joiners, timeFirst };
});

function toTimeString(hours: number, minutes = '00', seconds?: string, fraction?: string): string | CoercionFailure {
  if (hours > 23 || Number(minutes) > 59 || Number(seconds) > 59) return typeFailure('noSuchTime');
  return `${String(hours).padStart(2, '0')}:${minutes}${seconds ? `:${seconds}` : ''}${fraction ? `.${fraction}` : ''}`;
}

function readPlainTime(text: string): ReadResult<string> {
  const match = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?$/.exec(text);
  return match ? toTimeString(Number(match[1]), match[2], match[3], match[4]) : undefined;
}

function readLocalTime(text: string, notation: TimeNotation, fillers: Set<string>): ReadResult<string> {
  const match = /^(\D*)(\d\d?)(?:(\D+)(\d\d?)(?:(\D+)(\d\d?)(?:[.,](\d{1,9}))?)?)?(\D*)$/.exec(text);
  if (!match) return undefined;
  const { names, afterHour, afterMinute } = notation;
  const [, before = '', hour, first = '', minute, second = '', secondDigits, fraction, after = ''] = match;
  const words = wordsOf(`${before} ${after}`);
  // Before a time, the Welsh "am" means "at".
  const isPeriod = (name: string) => names.has(name) && !(fillers.has(name) && before.includes(name));
  const name = nameCandidates(words, fillers).find((candidate) => !candidate || isPeriod(candidate));
  // A dash before a time is a sign, or starts an offset.
  if (name === undefined || before.endsWith('-')) return undefined;

  // A bare 9 or 9.30 is not a time, but "9 pm" and "9.30 Uhr" are.
  const hasTimeWord = name || (LETTER.test(after) && afterHour.has(after.trim()));
  const isValidPart = (digits: string, separator: string, known: Set<string>) =>
    (known.has(separator.trim()) || (hasTimeWord && separator === '.')) &&
    (digits.length === 2 || LETTER.test(separator));
  if (minute ? !isValidPart(minute, first, afterHour) : !hasTimeWord) return undefined;
  if (secondDigits && !isValidPart(secondDigits, second, afterMinute)) return undefined;

  const minutes = minute?.padStart(2, '0');
  const seconds = secondDigits?.padStart(2, '0');
  const hours = Number(hour);
  if (!name) return toTimeString(hours, minutes, seconds, fraction);
  const matchingHours = (hours > 12 ? [hours] : [hours % 12, (hours % 12) + 12]).filter((one) =>
    names.get(name)?.has(one),
  );
  return matchingHours.length === 1
    ? toTimeString(matchingHours[0] as number, minutes, seconds, fraction)
    : typeFailure('noSuchTime');
}

/** Coerces trimmed text to a time such as `09:05`, keeping seconds and their fraction if they are present. */
export function readTime(input: string, locale: string | undefined): ReadResult<string> {
  const text = fold(input);
  const plain = readPlainTime(text);
  const notation = plain ? undefined : localeTimes(locale);
  return notation ? readLocalTime(text, notation, notation.fillers) : plain;
}

function toTimestamp(day: number | CoercionFailure, time: string | CoercionFailure): number | CoercionFailure {
  if (isCoercionFailure(day)) return day;
  if (isCoercionFailure(time)) return time;
  const [hours, minutes, seconds = 0, fraction = ''] = time.split(/[:.]/);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return day + Date.UTC(1970, 0, 1, Number(hours), Number(minutes), Number(seconds), milliseconds);
}

/** Parses a date and a time by trying every position at which the text could be split between them. */
function readDateAndTime(text: string, iso: boolean, locale: string | undefined): ReadResult<number> {
  const isoDay = (part: string) => (iso ? readIso(part, 3) : undefined);
  const day = isoDay(text.slice(0, 10));
  const time = /[T ]/.test(text.charAt(10)) ? readPlainTime(text.slice(11)) : undefined;
  if (day !== undefined && time) return toTimestamp(day, time);

  const notation = localeTimes(locale);
  const timestamps = new Set<number>();
  let cause: CoercionFailure | undefined;
  for (let cut = 1; cut < text.length; cut++) {
    if (/\d\d/.test(text.slice(cut - 1, cut + 1))) continue;
    const halves = [text.slice(0, cut), text.slice(cut)] as const;
    for (const [dayText, timeText] of notation?.timeFirst ? [halves, [halves[1], halves[0]] as const] : [halves]) {
      const time = notation ? readLocalTime(timeText, notation, notation.joiners) : readPlainTime(timeText);
      if (!time) continue;
      // A separator that is left at the cut belongs to neither half.
      const dateText = dayText.trim().replace(/,$/, '');
      const day =
        isoDay(dateText) ??
        (/^\W*\d{4}-\d\d-\d\d\W*$/.test(dateText) && iso ? undefined : readLocalDay(dateText, locale));
      const both = day === undefined ? day : toTimestamp(day, time);
      if (typeof both === 'number') timestamps.add(both);
      else cause ??= both;
    }
  }
  return timestamps.size === 1 ? [...timestamps][0] : cause;
}

/**
 * Whether the `-17` or `-17:00` at the end of a text may be the end of a range of hours, as in `9:00-17`. It is an offset
 * only in the forms that programs write: after an ISO date, after seconds, or as a word of its own such as ` -0500`.
 */
function mayEndRange(before: string, zone: string): boolean {
  if (!zone.startsWith('-') || /^\d{4}-\d\d-\d\dT/.test(before)) return false;
  // No place is more than twelve hours behind UTC.
  if (!/^-(?:0\d|1[0-2])/.test(zone)) return true;
  const isIso = /^\d{4}-\d\d-\d\d \d\d:\d\d ?$/.test(before);
  const hasSeconds = /\d[:.]\d\d[:.]\d\d(?:[.,]\d{1,9})?(?: ?[AP]M)? ?$/.test(before);
  return !(isIso || hasSeconds || (before.endsWith(' ') && zone.length > 3));
}

/** Coerces trimmed text to a Date. Text without an offset is in UTC, and a date without a time is midnight. */
export function readDateTime(input: string, locale: string | undefined): ReadResult<Date> {
  const text = fold(input);
  const iso = mayBeIso(input, locale);
  const zone = /(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?)$/.exec(text);
  let result: ReadResult<number>;
  // An offset only counts after a time. The end of 31-12-2024 looks like an offset, but is not one.
  if (zone && !mayEndRange(text.slice(0, zone.index), zone[0]))
    result = readDateAndTime(text.slice(0, zone.index).trim(), iso, locale);
  if (zone && typeof result === 'number') {
    const [, sign, hours = 0, minutes = 0] = zone;
    if (Number(hours) > 23 || Number(minutes) > 59) return typeFailure('noSuchTime');
    return new Date(result + (sign === '-' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * 60_000));
  }
  const cause = result;
  result =
    (iso ? readIso(text, 3) : undefined) ?? readDateAndTime(text, iso, locale) ?? readLocalDay(text, locale) ?? cause;
  return typeof result === 'number' ? new Date(result) : result;
}
