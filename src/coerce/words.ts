import { toAscii } from './characters.js';

/** The words of a locale's dates or times. */
export interface Vocabulary<T> {
  /** What each name stands for. A name of several words is written as one. */
  readonly names: Map<string, T>;
  /** Words that say nothing, such as "de", "г" and "年". */
  readonly fillers: Set<string>;
}

/** The form in which text is compared: without case, accents or unusual spaces. */
export const fold = (text: string): string =>
  toAscii(text)
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

/** The words of folded text. Any mark but the everyday separators is a word too, so that it must be a known one. */
export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+|[^\d ,./-]/gu) ?? [];

/**
 * A format in UTC and Latin digits. Call `formatToParts` on it only for times: for the date patterns of a few locales
 * V8 aborts the process, which no `catch` can stop.
 */
export const formatOf = (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', numberingSystem: 'latn' });

/** The ways to read these words as one name with fillers around it. The last is `''` if all are fillers. */
export function candidates(words: readonly string[], fillers: ReadonlySet<string>): string[] {
  const found: string[] = [];
  const isFiller = (index: number) => fillers.has(words[index] as string);
  for (let start = 0; start === 0 || isFiller(start - 1); start++) {
    for (let end = words.length; end > start && (end === words.length || isFiller(end)); end--) {
      found.push(words.slice(start, end).join(''));
    }
    if (start === words.length) found.push('');
  }
  return found;
}
