import { type DayFinder, gregorianDay, otherCalendar } from './calendars.js';
import { perLocale } from './per-locale.js';
import { partsFormat, type Vocabulary, wordsOf } from './words.js';

/** How a locale writes the dates of one calendar. A `null` marks what its formats use in two ways. */
export interface DateNotation extends Vocabulary<number | null> {
  readonly find: DayFinder;
  /** Whether the month stands before the day: by the place of the year, and by `shapeOf`. */
  readonly monthFirst: Map<number | string, boolean | null>;
  /** The names of the days, with Sunday as 0. */
  readonly weekdays: Map<string, number | null>;
}

export interface LocaleDates {
  /** The locale's own calendar. */
  readonly calendar: string;
  readonly isGregorian: boolean;
  /** Missing where a year of the locale's calendar could be taken for a Gregorian one. */
  readonly gregorian: DateNotation | undefined;
  readonly other: DateNotation | undefined;
  readonly example: string;
}

/** The separators of a date in numbers, with the place of its year: `2//` for 31/12/2024. */
export const shapeOf = (text: string, yearAt: number): string =>
  yearAt + (text.match(/\d ?[./-](?= ?\d)/g) ?? []).map((match) => match.at(-1)).join('');

function learn<K, V>(map: Map<K, V | null>, key: K, value: V): void {
  map.set(key, map.has(key) && map.get(key) !== value ? null : value);
}

function formats(): Intl.DateTimeFormatOptions[] {
  const year = 'numeric';
  return [
    {},
    ...(['short', 'medium', 'long', 'full'] as const).map((dateStyle) => ({ dateStyle })),
    ...(['2-digit', 'short', 'long'] as const).flatMap((month): Intl.DateTimeFormatOptions[] => [
      { month },
      { year, month },
      { year, month, day: year },
      { year, month, day: year, weekday: 'short' },
    ]),
  ];
}

/** Learns a notation from the 22nd of each month, in each format. */
function notationOf(locale: string, calendar: string, find: DayFinder, year: number): DateNotation {
  const notation: DateNotation = {
    find,
    names: new Map(),
    fillers: new Set(),
    monthFirst: new Map(),
    weekdays: new Map(),
  };
  const days = Array.from({ length: 12 }, (_, index) => find(year, index + 1, 22) as number);
  for (const options of formats()) {
    const format = partsFormat(locale, { ...options, calendar });
    days.forEach((day, index) => {
      const parts = format(day);
      const text = parts.map(([, part]) => part).join('');
      const numbers: string[] = [];
      for (const [type, part] of parts) {
        const isNumber = /\d/.test(part);
        if (type === 'weekday') learn(notation.weekdays, part.replace(/\.$/, ''), new Date(day).getUTCDay());
        else if (type === 'month' && !isNumber) {
          const name = wordsOf(part).join('');
          // Hebrew and Basque join a literal to the name.
          for (const word of [name, ...wordsOf(text)]) if (word.includes(name)) learn(notation.names, word, index + 1);
        } else {
          for (const word of wordsOf(part)) notation.fillers.add(word);
          if (isNumber) numbers.push(type);
        }
      }
      if (numbers.length === 3 && !options.weekday) {
        const yearAt = numbers.indexOf('year');
        const monthFirst = numbers.indexOf('month') < numbers.indexOf('day');
        for (const key of [yearAt, shapeOf(text, yearAt)]) learn(notation.monthFirst, key, monthFirst);
      }
    });
  }
  return notation;
}

export const datesOf = /* @__PURE__ */ perLocale((locale): LocaleDates => {
  const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC' });
  const { calendar } = format.resolvedOptions();
  const isGregorian = calendar === 'gregory' || calendar === 'iso8601';
  const other = otherCalendar(calendar);
  return {
    calendar,
    isGregorian,
    gregorian:
      isGregorian || other ? notationOf(locale, isGregorian ? calendar : 'gregory', gregorianDay, 2024) : undefined,
    other: other && notationOf(locale, calendar, ...other),
    example: format.format(Date.UTC(2024, 11, 31)),
  };
});
