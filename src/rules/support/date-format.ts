import { DAY_NAMES, daysInMonth, MONTH_NAMES, startOfDay } from './calendar.js';
import { timeZoneNamed } from './time-zone.js';

type DayField = 'year' | 'month' | 'day' | 'suffix' | 'weekday' | 'yearDay' | 'week' | 'weekYear' | 'length' | 'leap';
type Field = DayField | 'hour' | 'hour12' | 'afternoon' | 'minute' | 'second';
type Fields = Partial<Record<Field, number>>;

/** A format letter: the text it matches, the field it sets, and a parser that returns NaN for invalid text. */
type FormatLetter = readonly [pattern: RegExp, field?: Field | undefined, parse?: (text: string) => number];

const SUFFIXES = 'th st nd rd';

function nameLetter(field: Field, list: string, first: number, width?: number): FormatLetter {
  const names = list.split(' ').map((name) => name.slice(0, width));
  return [new RegExp(names.join('|'), 'y'), field, (text) => names.indexOf(text) + first];
}

const parseZone = (text: string): number => (/^(?:[+-]|Z$)/.test(text) || timeZoneNamed(text) ? 0 : Number.NaN);

const letters = (): Record<string, FormatLetter> => ({
  d: [/0[1-9]|[12]\d|3[01]/y, 'day'],
  j: [/[12]\d|3[01]|[1-9]/y, 'day'],
  S: nameLetter('suffix', SUFFIXES, 0),
  D: nameLetter('weekday', DAY_NAMES, 0, 3),
  l: nameLetter('weekday', DAY_NAMES, 0),
  N: [/[1-7]/y, 'weekday', (text) => +text % 7],
  w: [/[0-6]/y, 'weekday'],
  z: [/[1-9]\d{0,2}|0/y, 'yearDay'],
  W: [/[0-5]\d/y, 'week'],
  F: nameLetter('month', MONTH_NAMES, 1),
  M: nameLetter('month', MONTH_NAMES, 1, 3),
  m: [/0[1-9]|1[0-2]/y, 'month'],
  n: [/1[0-2]|[1-9]/y, 'month'],
  t: [/2[89]|3[01]/y, 'length'],
  L: [/[01]/y, 'leap'],
  o: [/\d{4}/y, 'weekYear'],
  X: [/[+-]\d{4,5}/y, 'year'],
  x: [/[+-]\d{4,5}|\d{4}/y, 'year'],
  Y: [/\d{4}/y, 'year'],
  y: [/\d\d/y, 'year', (text) => +text + (+text < 70 ? 2000 : 1900)],
  a: nameLetter('afternoon', 'am pm', 0),
  A: nameLetter('afternoon', 'AM PM', 0),
  B: [/\d{3}/y],
  g: [/1[0-2]|[1-9]/y, 'hour12'],
  G: [/1\d|2[0-3]|\d/y, 'hour'],
  h: [/0[1-9]|1[0-2]/y, 'hour12'],
  H: [/[01]\d|2[0-3]/y, 'hour'],
  i: [/[0-5]\d/y, 'minute'],
  s: [/[0-5]\d/y, 'second'],
  u: [/\d{6}/y],
  v: [/\d{3}/y],
  e: [/[+-](?:[01]\d|2[0-3]):[0-5]\d|[A-Z][\w/+-]{0,63}/y, undefined, parseZone],
  I: [/[01]/y],
  O: [/[+-](?:[01]\d|2[0-3])[0-5]\d/y],
  P: [/[+-](?:[01]\d|2[0-3]):[0-5]\d/y],
  p: [/Z|[+-](?:[01]\d|2[0-3]):[0-5]\d/y],
  T: [/[A-Z][A-Za-z]{2,4}|Z|[+-](?:[01]\d|2[0-3])(?::?[0-5]\d)?/y],
  Z: [/-?\d{1,5}/y, undefined, (text) => (Math.abs(+text) <= 50_400 ? 0 : Number.NaN)],
  U: [/-?\d{1,13}/y],
});

/** Splits a format into letters and literal characters. */
function parseFormat(format: string, table: Record<string, FormatLetter>): (FormatLetter | string)[] {
  return (format.match(/\\?./gs) ?? []).flatMap((token) => {
    if (token === '\\') throw new Error('the format ends in a backslash that escapes nothing.');
    if (token === 'c') return parseFormat('Y-m-d\\TH:i:sP', table);
    if (token === 'r') return parseFormat('D, d M Y H:i:s O', table);
    if (!/^[a-z]/i.test(token)) return [token.slice(-1)];
    const letter = table[token];
    if (!letter) throw new Error(`"${token}" is no format letter; write "\\${token}" for the letter itself.`);
    return [letter];
  });
}

/** Parses from left to right without backtracking, as PHP does, so no format can make it slow. */
function parseFields(text: string, parts: readonly (FormatLetter | string)[]): Fields | undefined {
  const fields: Fields = {};
  let position = 0;
  for (const part of parts) {
    if (typeof part === 'string') {
      if (text[position++] !== part) return undefined;
      continue;
    }
    const [pattern, field, parse = Number] = part;
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0];
    if (found === undefined) return undefined;
    position += found.length;
    const number = parse(found);
    if (part[2] && Number.isNaN(number)) return undefined;
    if (!field) continue;
    fields[field] ??= number;
    if (fields[field] !== number) return undefined;
  }
  return position === text.length ? fields : undefined;
}

function describeDay(year: number, month: number, day: number): Record<DayField, number> {
  const time = startOfDay(year, month, day);
  const weekday = new Date(time).getUTCDay();
  // An ISO week belongs to the year of its Thursday.
  const thursday = startOfDay(year, month, day + 4 - (weekday || 7));
  const weekYear = new Date(thursday).getUTCFullYear();
  return {
    year,
    month,
    day,
    weekday,
    weekYear,
    week: Math.floor((thursday - startOfDay(weekYear, 1, 1)) / 604_800_000) + 1,
    yearDay: (time - startOfDay(year, 1, 1)) / 86_400_000,
    suffix: day % 10 > 3 || (day > 10 && day < 14) ? 0 : day % 10,
    length: daysInMonth(year, month),
    leap: daysInMonth(year, 2) - 28,
  };
}

const isConsistent = (fields: Fields, actual: Fields): boolean =>
  Object.entries(actual).every(([field, value]) => (fields[field as Field] ?? value) === value);

/**
 * Whether any date matches all of these fields. Without a year it tries 28 years, which cover every calendar layout.
 */
function matchesSomeDay(fields: Fields): boolean {
  const { year, month, day, weekYear } = fields;
  const [firstYear, lastYear] = weekYear === undefined ? [2000, 2027] : [weekYear - 1, weekYear + 1];
  for (let y = year ?? firstYear; y <= (year ?? lastYear); y++) {
    for (let m = month ?? 1; m <= (month ?? 12); m++) {
      for (let d = day ?? 1; d <= Math.min(day ?? 31, daysInMonth(y, m)); d++) {
        if (isConsistent(fields, describeDay(y, m, d))) return true;
      }
    }
  }
  return false;
}

function isHourConsistent(fields: Fields): boolean {
  const { hour } = fields;
  return hour === undefined || isConsistent(fields, { hour12: hour % 12 || 12, afternoon: Number(hour > 11) });
}

/** Creates a test for text in a [PHP date format](https://www.php.net/manual/en/datetime.format.php). */
export function dateFormatTest(format: string): (text: string) => boolean {
  // In PHP, a leading `!` or a trailing `|` resets the fields that the format omits. They do not match any text.
  const parts = parseFormat(format.replace(/^!|(?<!\\)\|$/g, ''), letters());
  if (parts.length === 0) throw new Error('the format is empty.');
  return (text) => {
    const fields = parseFields(text, parts);
    return fields !== undefined && isHourConsistent(fields) && matchesSomeDay(fields);
  };
}
