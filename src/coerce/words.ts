import { toAscii } from './characters.js';

/** The words of a locale's dates or times. */
export interface Vocabulary<T> {
  /** Maps each name to its meaning. A name of several words is joined without spaces. */
  readonly names: Map<string, T>;
  /** Words that carry no value, such as "de", "г" and "年". */
  readonly fillers: Set<string>;
}

/** Normalizes text for comparison: uppercase, without accents or unusual spaces. */
export const fold = (text: string): string =>
  toAscii(text)
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '');

/** Splits folded text into words. A symbol other than a common separator is a word too, so an unknown one fails. */
export const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{M}]+|[^\d ,./-]/gu) ?? [];

/**
 * Creates a formatter for UTC and Latin digits. Only call `formatToParts` on it for times: on the date patterns of a
 * few locales, V8 aborts the process, and that cannot be caught.
 */
export const formatOf = (locale: string, options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat =>
  new Intl.DateTimeFormat(locale, { ...options, timeZone: 'UTC', numberingSystem: 'latn' });

/** Lists the names that remain after removing fillers from either end. The last is `''` if all words are fillers. */
export function nameCandidates(words: readonly string[], fillers: ReadonlySet<string>): string[] {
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
