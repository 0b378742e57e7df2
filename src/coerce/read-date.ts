import { isCoercionFailure } from '../issues/coercion-failure.js';
import { typeFailure } from '../issues/coercion-messages.js';
import { FIRST_YEAR, gregorianDay, LAST_YEAR } from './calendars.js';
import { type DateNotation, layoutKey, localeDates } from './date-notation.js';
import type { ReadResult } from './define-type.js';
import { fold, nameCandidates, wordsOf } from './words.js';

const ISO_DATE = '2024-12-31';
const ISO_MONTH = '2024-12';

/** Returns the month that the words name: 0 if they name none, `null` if ambiguous, or `undefined` if unknown. */
function monthFromWords(words: readonly string[], notation: DateNotation | undefined): number | null | undefined {
  if (!notation) return words.length ? undefined : 0;
  const { names, fillers } = notation;
  const candidates = nameCandidates(words, fillers);
  const name = candidates.find((candidate) => !candidate || names.has(candidate));
  if (name !== undefined) return name ? names.get(name) : 0;
  // People shorten names in more ways than Intl does, as in "Sept".
  const prefixMatches = [...names].filter(([full]) =>
    candidates.some((start) => start.length > 2 && full.startsWith(start)),
  );
  return prefixMatches.every(([, month]) => month === prefixMatches[0]?.[1]) ? prefixMatches[0]?.[1] : undefined;
}

/** Orders the two numbers beside a year as month and day. Fails if their order is ambiguous. */
function monthAndDay(
  text: string,
  [first, second]: [number, number],
  yearIndex: number,
  notation: DateNotation | undefined,
  example: string,
): ReadResult<number[]> {
  const swappable = first !== second && first <= 12 && second <= 12;
  if (notation?.isOrderOpen && yearIndex === 2) {
    if (swappable) return typeFailure('ambiguousDate', ISO_DATE);
    return first > 12 ? [second, first] : [first, second];
  }
  const orderByLayout = notation?.monthFirst.get(layoutKey(text, yearIndex));
  const localeOrder = orderByLayout ?? notation?.monthFirst.get(yearIndex);
  // After a year, the month comes first, as in ISO 8601. In the few locales that differ, the order is ambiguous.
  const monthFirst = yearIndex ? localeOrder : notation && (localeOrder ?? true);
  const isOrderKnown = yearIndex
    ? typeof orderByLayout === 'boolean' || wordsOf(text).length
    : localeOrder !== false && localeOrder !== null;
  if (swappable && !isOrderKnown) return typeFailure('ambiguousDate', yearIndex ? example : ISO_DATE);
  if (typeof monthFirst !== 'boolean' || yearIndex === 1) return typeFailure('dateFormat', example);
  const [month, day] = monthFirst ? [first, second] : [second, first];
  return month > 12 && day <= 12 ? typeFailure('dateFormat', example) : [month, day];
}

/** Parses folded text as a date (3 fields) or a month (2 fields). Returns the timestamp of its first midnight. */
function readFields(text: string, fields: 2 | 3, locale: string | undefined): ReadResult<number> {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const yearIndex = numbers.findIndex((digits) => digits.length === 4);
  const year = Number(numbers[yearIndex]);
  const rest = numbers.filter((_, index) => index !== yearIndex);
  // A dash at either end is a sign, or the start of an offset.
  if (rest.some((digits) => digits.length > 2) || /^-|\d-$/.test(text)) return undefined;

  const dates = localeDates(locale);
  const iso = fields === 3 ? ISO_DATE : ISO_MONTH;
  if (dates && !dates.gregorian) return numbers.length ? typeFailure('calendar', iso) : undefined;
  const other = year >= FIRST_YEAR && year <= LAST_YEAR ? undefined : dates?.other;
  const notation = other ?? dates?.gregorian;

  const namedMonth = monthFromWords(wordsOf(text.replace(/(\d)(?:ST|ND|RD|TH|ER|º)/, '$1')), notation);
  if (typeof namedMonth !== 'number' || numbers.length !== (namedMonth ? fields - 1 : fields)) return undefined;
  if (yearIndex < 0) return typeFailure('shortYear');
  // Of the other calendars, only the Buddhist one shares its months with the Gregorian.
  if (other && (other.find(year, 1, 1) === undefined || (fields === 2 && dates?.calendar !== 'buddhist'))) {
    return typeFailure('calendar', iso);
  }

  const given = [...(namedMonth ? [namedMonth] : []), ...rest.map(Number)] as [number, number];
  const ordered =
    namedMonth || fields === 2 ? given : monthAndDay(text, given, yearIndex, notation, dates?.example ?? iso);
  if (!ordered || isCoercionFailure(ordered)) return ordered;
  if (!notation) return typeFailure('dateFormat', iso);
  return notation.find(year, ordered[0] as number, ordered[1] ?? 1) ?? typeFailure('noSuchDate');
}

/** Parses an ISO 8601 date (3 fields) or month (2 fields). Returns the timestamp of its first midnight. */
export function readIso(text: string, fields: 2 | 3): ReadResult<number> {
  const match = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text);
  if (!match || !match[3] !== (fields === 2)) return undefined;
  return gregorianDay(Number(match[1]), Number(match[2]), Number(match[3] ?? 1)) ?? typeFailure('noSuchDate');
}

/** Parses a date in a locale's format from folded text. If the text names a weekday, it must match the date. */
export function readLocalDay(text: string, locale: string | undefined): ReadResult<number> {
  const day = readFields(text, 3, locale);
  if (typeof day === 'number') return day;
  const dates = localeDates(locale);
  const found = new Set<number>();
  let cause = day;
  for (const notation of [dates?.gregorian, dates?.other]) {
    for (const [name, weekday] of notation?.weekdays ?? []) {
      // Try the first and the last occurrence, because the Spanish "mar" means both Tuesday and March.
      for (const index of text.includes(name) ? [text.indexOf(name), text.lastIndexOf(name)] : []) {
        const rest = readFields(`${text.slice(0, index)} ${text.slice(index + name.length)}`, 3, locale);
        if (typeof rest !== 'number') cause ??= rest;
        else if (new Date(rest).getUTCDay() === weekday) found.add(rest);
        else cause = typeFailure('noSuchDate');
      }
    }
  }
  return found.size === 1 ? [...found][0] : cause;
}

/** Whether the input may be an ISO date. In a Persian locale, 1403-10-11 in Persian digits is a Persian date. */
export const mayBeIso = (input: string, locale: string | undefined): boolean =>
  /\d/.test(input) || localeDates(locale)?.isGregorian !== false;

function readDateOrMonth(input: string, fields: 2 | 3, locale: string | undefined): ReadResult<string> {
  const text = fold(input);
  const start =
    (mayBeIso(input, locale) ? readIso(text, fields) : undefined) ??
    (fields === 3 ? readLocalDay(text, locale) : readFields(text, 2, locale));
  return typeof start === 'number' ? new Date(start).toISOString().slice(0, fields === 3 ? 10 : 7) : start;
}

/** Coerces trimmed text to a date such as `2024-12-31`. */
export const readDate = (text: string, locale: string | undefined): ReadResult<string> =>
  readDateOrMonth(text, 3, locale);

/** Coerces trimmed text to a month such as `2024-12`. */
export const readMonth = (text: string, locale: string | undefined): ReadResult<string> =>
  readDateOrMonth(text, 2, locale);
