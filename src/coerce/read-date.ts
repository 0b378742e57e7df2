import { isCoercionFailure } from '../issues/coercion-failure.js';
import { because } from '../issues/coercion-messages.js';
import { FIRST_YEAR, gregorianDay, LAST_YEAR } from './calendars.js';
import { type DateNotation, datesOf, shapeOf } from './date-notation.js';
import type { Reading } from './define-type.js';
import { candidates, fold, wordsOf } from './words.js';

const ISO_DATE = '2024-12-31';
const ISO_MONTH = '2024-12';

/** The number of the month that the words name, 0 if they name none, or nothing if they are unknown. */
function monthNamed(words: readonly string[], notation: DateNotation | undefined): number | null | undefined {
  if (!notation) return words.length ? undefined : 0;
  const { names, fillers } = notation;
  const readings = candidates(words, fillers);
  const name = readings.find((reading) => !reading || names.has(reading));
  if (name !== undefined) return name ? names.get(name) : 0;
  // People shorten names in more ways than Intl does, as in "Sept".
  const begun = [...names].filter(([full]) => readings.some((start) => start.length > 2 && full.startsWith(start)));
  return begun.every(([, month]) => month === begun[0]?.[1]) ? begun[0]?.[1] : undefined;
}

/** Puts the two numbers beside a year in the order month, day, where there is no doubt about it. */
function monthAndDay(
  text: string,
  [first, second]: [number, number],
  yearAt: number,
  notation: DateNotation | undefined,
  example: string,
): Reading<number[]> {
  const shaped = notation?.monthFirst.get(shapeOf(text, yearAt));
  const usual = shaped ?? notation?.monthFirst.get(yearAt);
  // After a year the month comes first, as in ISO. The few locales that differ leave a doubt.
  const monthFirst = yearAt ? usual : notation && (usual ?? true);
  const fastPaths = yearAt ? typeof shaped === 'boolean' || wordsOf(text).length : usual !== false && usual !== null;
  const swappable = first !== second && first <= 12 && second <= 12;
  if (swappable && !fastPaths) return because('ambiguousDate', yearAt ? example : ISO_DATE);
  if (typeof monthFirst !== 'boolean' || yearAt === 1) return because('dateFormat', example);
  const [month, day] = monthFirst ? [first, second] : [second, first];
  return month > 12 && day <= 12 ? because('dateFormat', example) : [month, day];
}

/** Reads folded text that has `fields` fields: 3 for a date, 2 for a month. Gives the start of its first day. */
function readFields(text: string, fields: 2 | 3, locale: string | undefined): Reading<number> {
  const numbers: string[] = text.match(/\d+/g) ?? [];
  const yearAt = numbers.findIndex((digits) => digits.length === 4);
  const year = Number(numbers[yearAt]);
  const rest = numbers.filter((_, index) => index !== yearAt);
  // A dash at either end is a sign, or the start of an offset.
  if (rest.some((digits) => digits.length > 2) || /^-|\d-$/.test(text)) return undefined;

  const dates = datesOf(locale);
  const iso = fields === 3 ? ISO_DATE : ISO_MONTH;
  if (dates && !dates.gregorian) return numbers.length ? because('calendar', iso) : undefined;
  const other = year >= FIRST_YEAR && year <= LAST_YEAR ? undefined : dates?.other;
  const notation = other ?? dates?.gregorian;

  const named = monthNamed(wordsOf(text.replace(/(\d)(?:ST|ND|RD|TH|ER|º)/, '$1')), notation);
  if (typeof named !== 'number' || numbers.length !== (named ? fields - 1 : fields)) return undefined;
  if (yearAt < 0) return because('shortYear');
  // Of the other calendars, only the Buddhist one shares its months with the Gregorian.
  if (other && (other.find(year, 1, 1) === undefined || (fields === 2 && dates?.calendar !== 'buddhist'))) {
    return because('calendar', iso);
  }

  const given = [...(named ? [named] : []), ...rest.map(Number)] as [number, number];
  const ordered = named || fields === 2 ? given : monthAndDay(text, given, yearAt, notation, dates?.example ?? iso);
  if (!ordered || isCoercionFailure(ordered)) return ordered;
  if (!notation) return because('dateFormat', iso);
  return notation.find(year, ordered[0] as number, ordered[1] ?? 1) ?? because('noSuchDate');
}

/** The start of the day, or month, that is written in ISO 8601. */
export function readIso(text: string, fields: 2 | 3): Reading<number> {
  const match = /^(\d{4})-(\d\d)(?:-(\d\d))?$/.exec(text);
  if (!match || !match[3] !== (fields === 2)) return undefined;
  return gregorianDay(Number(match[1]), Number(match[2]), Number(match[3] ?? 1)) ?? because('noSuchDate');
}

/** Reads a day from folded text that is not in ISO form. A weekday in it must be the right one. */
export function readLocalDay(text: string, locale: string | undefined): Reading<number> {
  const day = readFields(text, 3, locale);
  if (typeof day === 'number') return day;
  const dates = datesOf(locale);
  const found = new Set<number>();
  let cause = day;
  for (const notation of [dates?.gregorian, dates?.other]) {
    for (const [name, weekday] of notation?.weekdays ?? []) {
      // Both ends, since the Spanish "mar" is Tuesday as well as March.
      for (const at of text.includes(name) ? [text.indexOf(name), text.lastIndexOf(name)] : []) {
        const rest = readFields(`${text.slice(0, at)} ${text.slice(at + name.length)}`, 3, locale);
        if (typeof rest !== 'number') cause ??= rest;
        else if (new Date(rest).getUTCDay() === weekday) found.add(rest);
        else cause = because('noSuchDate');
      }
    }
  }
  return found.size === 1 ? [...found][0] : cause;
}

/** Whether text can be in ISO form. In Persian digits, 1403-10-11 is a Persian date. */
export const mayBeIso = (input: string, locale: string | undefined): boolean =>
  /\d/.test(input) || datesOf(locale)?.isGregorian !== false;

function read(input: string, fields: 2 | 3, locale: string | undefined): Reading<string> {
  const text = fold(input);
  const start =
    (mayBeIso(input, locale) ? readIso(text, fields) : undefined) ??
    (fields === 3 ? readLocalDay(text, locale) : readFields(text, 2, locale));
  return typeof start === 'number' ? new Date(start).toISOString().slice(0, fields === 3 ? 10 : 7) : start;
}

/** Reads trimmed text as `2024-12-31`. */
export const readDate = (text: string, locale: string | undefined): Reading<string> => read(text, 3, locale);

/** Reads trimmed text as `2024-12`. */
export const readMonth = (text: string, locale: string | undefined): Reading<string> => read(text, 2, locale);
