import { type CoercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { because } from '../issues/coercion-messages.js';
import type { Reading } from './define-type.js';
import { perLocale } from './per-locale.js';
import { mayBeIso, readIso, readLocalDay } from './read-date.js';
import { candidates, fold, formatOf, type Vocabulary, wordsOf } from './words.js';

/** The names are those of day periods, each with the hours that it covers. */
interface TimeNotation extends Vocabulary<Set<number>> {
  /** What may stand after the hour, such as ":" or "h". */
  readonly afterHour: Set<string>;
  readonly afterMinute: Set<string>;
  /** The words that join a date and a time, such as "at". */
  readonly joiners: Set<string>;
  /** Whether the time may stand before the date. */
  readonly timeFirst: boolean;
}

const HOUR = 3_600_000;
const LETTER = /\p{L}/u;

const timesOf = /* @__PURE__ */ perLocale((locale): TimeNotation => {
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
  // Clocks and programs show AM and PM all over the world.
  ['AM', 'PM'].forEach((name, half) => {
    if (!names.has(name)) names.set(name, new Set(Array.from({ length: 12 }, (_, hours) => hours + 12 * half)));
  });

  const write = (options: Intl.DateTimeFormatOptions) => fold(formatOf(locale, options).format(HOUR * 0.75));
  const joiners = new Set(fillers);
  let timeFirst = false;
  for (const dateStyle of ['short', 'medium', 'long', 'full'] as const) {
    const both = write({ dateStyle, timeStyle: 'short' });
    const date = write({ dateStyle });
    timeFirst ||= both.indexOf(date) > both.indexOf('45');
    for (const word of wordsOf(both.replace(date, ' ').replace(write({ timeStyle: 'short' }), ' '))) joiners.add(word);
  }
  return { names, fillers, afterHour, afterMinute, joiners, timeFirst };
});

function clock(hours: number, minutes = '00', seconds?: string, fraction?: string): string | CoercionFailure {
  if (hours > 23 || Number(minutes) > 59 || Number(seconds) > 59) return because('noSuchTime');
  return `${String(hours).padStart(2, '0')}:${minutes}${seconds ? `:${seconds}` : ''}${fraction ? `.${fraction}` : ''}`;
}

function readPlainTime(text: string): Reading<string> {
  const match = /^(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?$/.exec(text);
  return match ? clock(Number(match[1]), match[2], match[3], match[4]) : undefined;
}

function readLocalTime(text: string, notation: TimeNotation, fillers: Set<string>): Reading<string> {
  const match = /^(\D*)(\d\d?)(?:(\D+)(\d\d?)(?:(\D+)(\d\d?)(?:[.,](\d{1,9}))?)?)?(\D*)$/.exec(text);
  if (!match) return undefined;
  const { names, afterHour, afterMinute } = notation;
  const [, before = '', hour, first = '', minute, second = '', secondDigits, fraction, after = ''] = match;
  const words = wordsOf(`${before} ${after}`);
  // Before a time, the Welsh "am" means "at".
  const isPeriod = (name: string) => names.has(name) && !(fillers.has(name) && before.includes(name));
  const name = candidates(words, fillers).find((reading) => !reading || isPeriod(reading));
  // A dash before a time is a sign, or starts an offset.
  if (name === undefined || before.endsWith('-')) return undefined;

  // A bare 9 or 9.30 is no time, but "9 pm" and "9.30 Uhr" are.
  const isMarked = name || (LETTER.test(after) && afterHour.has(after.trim()));
  const fits = (digits: string, gap: string, known: Set<string>) =>
    (known.has(gap.trim()) || (isMarked && gap === '.')) && (digits.length === 2 || LETTER.test(gap));
  if (minute ? !fits(minute, first, afterHour) : !isMarked) return undefined;
  if (secondDigits && !fits(secondDigits, second, afterMinute)) return undefined;

  const minutes = minute?.padStart(2, '0');
  const seconds = secondDigits?.padStart(2, '0');
  const hours = Number(hour);
  if (!name) return clock(hours, minutes, seconds, fraction);
  const fitting = (hours > 12 ? [hours] : [hours % 12, (hours % 12) + 12]).filter((one) => names.get(name)?.has(one));
  return fitting.length === 1 ? clock(fitting[0] as number, minutes, seconds, fraction) : because('noSuchTime');
}

/** Reads trimmed text as `09:05`, with the seconds and their fraction if it has them. */
export function readTime(input: string, locale: string | undefined): Reading<string> {
  const text = fold(input);
  const plain = readPlainTime(text);
  const notation = plain ? undefined : timesOf(locale);
  return notation ? readLocalTime(text, notation, notation.fillers) : plain;
}

function moment(day: number | CoercionFailure, time: string | CoercionFailure): number | CoercionFailure {
  if (isCoercionFailure(day)) return day;
  if (isCoercionFailure(time)) return time;
  const [hours, minutes, seconds = 0, fraction = ''] = time.split(/[:.]/);
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return day + Date.UTC(1970, 0, 1, Number(hours), Number(minutes), Number(seconds), milliseconds);
}

/** Reads a date and a time by trying every place where one could end and the other begin. */
function readBoth(text: string, iso: boolean, locale: string | undefined): Reading<number> {
  const isoDay = (part: string) => (iso ? readIso(part, 3) : undefined);
  const day = isoDay(text.slice(0, 10));
  const time = /[T ]/.test(text.charAt(10)) ? readPlainTime(text.slice(11)) : undefined;
  if (day !== undefined && time) return moment(day, time);

  const notation = timesOf(locale);
  const moments = new Set<number>();
  let cause: CoercionFailure | undefined;
  for (let at = 1; at < text.length; at++) {
    if (/\d\d/.test(text.slice(at - 1, at + 1))) continue;
    const halves = [text.slice(0, at), text.slice(at)] as const;
    for (const [dayText, timeText] of notation?.timeFirst ? [halves, [halves[1], halves[0]] as const] : [halves]) {
      const time = notation ? readLocalTime(timeText, notation, notation.joiners) : readPlainTime(timeText);
      if (!time) continue;
      // A separator that is left at the cut belongs to neither half.
      const bare = dayText.trim().replace(/,$/, '');
      const day =
        isoDay(bare) ?? (/^\W*\d{4}-\d\d-\d\d\W*$/.test(bare) && iso ? undefined : readLocalDay(bare, locale));
      const both = day === undefined ? day : moment(day, time);
      if (typeof both === 'number') moments.add(both);
      else cause ??= both;
    }
  }
  return moments.size === 1 ? [...moments][0] : cause;
}

/** Reads trimmed text as a moment. Without an offset it is in UTC, and a date alone is its midnight. */
export function readDateTime(input: string, locale: string | undefined): Reading<Date> {
  const text = fold(input);
  const iso = mayBeIso(input, locale);
  const zone = /(?:Z|UTC|GMT|(?:UTC|GMT)?([+-])(\d\d?)(?::?(\d\d))?)$/.exec(text);
  let reading: Reading<number>;
  // An offset follows a time. The end of 31-12-2024 only looks like one.
  if (zone) reading = readBoth(text.slice(0, zone.index).trim(), iso, locale);
  if (zone && typeof reading === 'number') {
    const [, sign, hours = 0, minutes = 0] = zone;
    if (Number(hours) > 23 || Number(minutes) > 59) return because('noSuchTime');
    return new Date(reading + (sign === '-' ? 1 : -1) * (Number(hours) * HOUR + Number(minutes) * 60_000));
  }
  const cause = reading;
  reading = (iso ? readIso(text, 3) : undefined) ?? readBoth(text, iso, locale) ?? readLocalDay(text, locale) ?? cause;
  return typeof reading === 'number' ? new Date(reading) : reading;
}
