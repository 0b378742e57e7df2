import { DAY, type DayFinder, gregorianDay, otherCalendar } from './calendars.js';
import { perLocale } from './per-locale.js';
import { leavesOrderOpen } from './regional-order.js';
import { fold, formatOf, type Vocabulary, wordsOf } from './words.js';

/** How a locale writes the dates of one calendar. A `null` entry is ambiguous: the locale's formats disagree on it. */
export interface DateNotation extends Vocabulary<number | null> {
  readonly find: DayFinder;
  /** Whether the month comes before the day, keyed by the index of the year and by `layoutKey`. */
  readonly monthFirst: Map<number | string, boolean | null>;
  /** The locale's formats are not those of its region, so they say nothing about the order of day and month. */
  readonly isOrderOpen: boolean;
  /** Maps weekday names to numbers, with Sunday as 0. */
  readonly weekdays: Map<string, number | null>;
}

interface LocaleDates {
  /** The locale's own calendar. */
  readonly calendar: string;
  readonly isGregorian: boolean;
  /** `undefined` if a year of the locale's calendar could be mistaken for a Gregorian year. */
  readonly gregorian: DateNotation | undefined;
  readonly other: DateNotation | undefined;
  readonly example: string;
}

const FIRST_SUNDAY = 259_200_000;

/** Identifies the layout of a numeric date by the index of its year and its separators: `2//` for 31/12/2024. */
export const layoutKey = (text: string, yearIndex: number): string =>
  yearIndex + (text.match(/\d ?[./-](?= ?\d)/g) ?? []).map((match) => match.at(-1)).join('');

function recordOrMarkAmbiguous<K, V>(map: Map<K, V | null>, key: K, value: V): void {
  map.set(key, map.has(key) && map.get(key) !== value ? null : value);
}

function sampleFormats(): Intl.DateTimeFormatOptions[] {
  const year = 'numeric';
  return [
    {},
    ...(['short', 'medium', 'long', 'full'] as const).map((dateStyle) => ({ dateStyle })),
    ...(['2-digit', 'short', 'long'] as const).flatMap((month): Intl.DateTimeFormatOptions[] => [
      { month },
      { year, month },
      { year, month, day: year },
    ]),
  ];
}

/** Learns from one format's output for the 22nd of each month. The words that differ are the month names. */
function learnFormat({ names, fillers, monthFirst }: DateNotation, texts: readonly string[]): void {
  const lists = texts.map(wordsOf);
  for (const end of [0, -1]) {
    while (lists.every((words) => words.length && words.at(end) === lists[0]?.at(end))) {
      for (const words of lists) fillers.add(words.splice(end, 1).join(''));
    }
  }
  lists.forEach((words, index) => {
    const text = texts[index] as string;
    const numbers = (text.match(/\d+/g) ?? []).map(Number);
    const monthIndex = numbers.indexOf(index + 1);
    if (monthIndex >= 0) for (const word of words) fillers.add(word);
    else recordOrMarkAmbiguous(names, words.join(''), index + 1);
    if (numbers.length === 3) {
      const yearIndex = numbers.findIndex((number) => number > 22);
      for (const key of [yearIndex, layoutKey(text, yearIndex)])
        recordOrMarkAmbiguous(monthFirst, key, monthIndex < numbers.indexOf(22));
    }
  });
}

/** Derives a notation from Intl's output. `year` ends in 50, so its last two digits cannot be a month or a day. */
function notationOf(locale: string, calendar: string, find: DayFinder, year: number): DateNotation {
  const notation: DateNotation = {
    find,
    names: new Map(),
    fillers: new Set(),
    monthFirst: new Map(),
    isOrderOpen: leavesOrderOpen(locale),
    weekdays: new Map(),
  };
  const formatAll = (options: Intl.DateTimeFormatOptions, days: readonly number[]) =>
    days.map(formatOf(locale, { ...options, calendar }).format).map(fold);

  const week = Array.from({ length: 7 }, (_, index) => FIRST_SUNDAY + index * DAY);
  for (const weekday of ['long', 'short'] as const) {
    formatAll({ weekday }, week).forEach((name, index) => {
      recordOrMarkAmbiguous(notation.weekdays, name.replace(/\.$/, ''), index);
    });
  }

  const days = Array.from({ length: 12 }, (_, index) => find(year, index + 1, 22) as number);
  for (const options of sampleFormats()) {
    const texts = formatAll(options, days);
    const weekdays = options.dateStyle === 'full' ? formatAll({ weekday: 'long' }, days) : [];
    if (weekdays.every((name, index) => texts[index]?.includes(name))) {
      learnFormat(
        notation,
        texts.map((text, index) => text.replace(weekdays[index] ?? '', ' ')),
      );
    }
  }
  return notation;
}

export const localeDates = /* @__PURE__ */ perLocale((locale): LocaleDates => {
  const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC' });
  const { calendar } = format.resolvedOptions();
  const isGregorian = calendar === 'gregory' || calendar === 'iso8601';
  const other = otherCalendar(calendar);
  return {
    calendar,
    isGregorian,
    gregorian:
      isGregorian || other ? notationOf(locale, isGregorian ? calendar : 'gregory', gregorianDay, 2050) : undefined,
    other: other && notationOf(locale, calendar, ...other),
    example: leavesOrderOpen(locale) ? '2024-12-31' : format.format(Date.UTC(2024, 11, 31)),
  };
});
