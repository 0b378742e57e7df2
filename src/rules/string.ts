import type { JsonSchema } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { flattenNames, type Names } from './support/argument-list.js';
import { checkCount, checkRange } from './support/bounds.js';
import { charsetTest } from './support/charsets.js';
import { hasCodePoints } from './support/code-points.js';

/**
 * A string that can be written without loss in one of these character sets, such as `ASCII`, `UTF-8` or `windows-1252`.
 */
export const stringCharset = /* @__PURE__ */ defineBuiltin({
  name: 'string.charset',
  accepts: 'string',
  params: ['...string|array'],
  normalize: flattenNames,
  test: (...charsets: Names) => {
    const tests = charsets.flat().map(charsetTest);
    return (value) => tests.some((test) => test(value));
  },
  message: '{label} must contain only characters from {args}',
  negated: '{label} must not consist only of characters from {args}',
});

// Sigma is the one letter whose lower case depends on its position in a word.
const foldCase = (text: string): string => text.toLowerCase().replaceAll('ς', 'σ');

const substringRule = (name: string, method: 'includes' | 'startsWith' | 'endsWith', verb: string) =>
  defineBuiltin({
    name,
    accepts: 'string',
    params: ['string', 'boolean?'],
    test: (part: string, caseSensitive: boolean = false) => {
      if (caseSensitive) return (value) => value[method](part);
      const folded = foldCase(part);
      return (value) => foldCase(value)[method](folded);
    },
    // A message that held this character could not be logged or stored everywhere.
    phrase: (part) => (part === '\0' ? 'U+0000' : undefined),
    message: `{label} must ${verb} "{0}"`,
    negated: `{label} must not ${verb} "{0}"`,
    jsonSchema: (part: string, caseSensitive?: boolean) => {
      if (!caseSensitive || /\p{Cs}/u.test(part)) return undefined;
      const literal = part.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
      return { pattern: { includes: literal, startsWith: `^${literal}`, endsWith: `${literal}$` }[method] };
    },
    exact: true,
  });

/** A string that contains this text. Case is ignored unless the second argument is `true`. */
export const stringContains = /* @__PURE__ */ substringRule('string.contains', 'includes', 'contain');

/** A string that starts with this text. Case is ignored unless the second argument is `true`. */
export const stringStartsWith = /* @__PURE__ */ substringRule('string.startsWith', 'startsWith', 'start with');

/** A string that ends with this text. Case is ignored unless the second argument is `true`. */
export const stringEndsWith = /* @__PURE__ */ substringRule('string.endsWith', 'endsWith', 'end with');

/** A string of exactly this many code points. */
export const stringLength = /* @__PURE__ */ defineBuiltin({
  name: 'string.length',
  accepts: 'string',
  params: ['integer'],
  bounds: true,
  test: (length: number) => {
    checkCount(length);
    return (value) => hasCodePoints(value, length, length);
  },
  message: '{label} must be exactly {0} {0|one:character|other:characters} long',
  negated: '{label} must not be exactly {0} {0|one:character|other:characters} long',
  jsonSchema: (length) => ({ minLength: length, maxLength: length }),
  exact: true,
});

function countWords(text: string, limit: number): number {
  // A single pattern for a whole word would overflow the stack on a very long word.
  const letter = /[\p{L}\p{N}]/gu;
  const gap = /\s|$/g;
  let count = 0;
  while (count < limit && letter.test(text)) {
    count++;
    gap.lastIndex = letter.lastIndex;
    gap.test(text);
    letter.lastIndex = gap.lastIndex;
  }
  return count;
}

/** A string of exactly this many words. Words are separated by white space, and each contains a letter or digit. */
export const stringWordsCount = /* @__PURE__ */ defineBuiltin({
  name: 'string.wordsCount',
  accepts: 'string',
  params: ['integer'],
  bounds: true,
  test: (words: number) => {
    checkCount(words);
    return (value) => countWords(value, words + 1) === words;
  },
  message: '{label} must have exactly {0} {0|one:word|other:words}',
  negated: '{label} must not have exactly {0} {0|one:word|other:words}',
});

const SEGMENTER_WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/**
 * Counts graphemes, and stops once it reaches `limit`. The text is segmented one window at a time, because each step of
 * V8's segmenter takes time in proportion to the length of its whole input.
 */
function countGraphemes(text: string, limit: number): number {
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  let start = 0;
  let width = SEGMENTER_WINDOW;
  while (start < text.length && count < limit) {
    // Half a surrogate pair at the end would look like the start of another character.
    const end = start + width + ((text.codePointAt(start + width - 1) ?? 0) > 0xffff ? 1 : 0);
    let last = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index > 0) count++;
      last = index;
      if (index >= SEGMENTER_WINDOW) break;
    }
    if (last === 0 && end >= text.length) return count + 1;
    // The last grapheme may continue past the window, so the next window starts with it and grows until it fits.
    width = last === 0 ? width * 2 : SEGMENTER_WINDOW;
    start += last;
  }
  return count;
}

function lengthRule(
  name: string,
  unit: string,
  isWithin: (text: string, least: number, most: number) => boolean,
  jsonSchema: (least: number, most?: number) => JsonSchema,
) {
  const messages = (must: string) => ({
    min: `{label} ${must} be at least {0} {0|one:${unit}|other:${unit}s} long`,
    between: `{label} ${must} be between {0} and {1} {1|one:${unit}|other:${unit}s} long`,
  });
  return defineBuiltin({
    name,
    accepts: 'string',
    params: ['integer', 'integer?'],
    bounds: true,
    openBounds: [0, Number.MAX_SAFE_INTEGER],
    test: (least: number, most: number = Infinity) => {
      checkCount(least);
      checkRange(least, most);
      return (value) => isWithin(value, least, most);
    },
    variant: (_value, [, most]) => (most === undefined ? 'min' : 'between'),
    message: messages('must'),
    negated: messages('must not'),
    jsonSchema,
  });
}

/**
 * A string with a minimum and an optional maximum number of [graphemes](https://www.unicode.org/reports/tr29/), the
 * characters that a reader sees.
 */
export const stringGraphemes = /* @__PURE__ */ lengthRule(
  'string.graphemes',
  'character',
  (text, least, most) => {
    const count = countGraphemes(text, text.length > most ? most + 1 : least);
    return count >= least && count <= most;
  },
  (least) => ({ minLength: least }),
);

/** A string with a minimum and an optional maximum number of bytes in UTF-8. */
export const stringBytes = /* @__PURE__ */ lengthRule(
  'string.bytes',
  'byte',
  (text, least, most) => {
    // A UTF-16 code unit takes one to three bytes, so the length often decides without encoding the string.
    if (text.length > most) return false;
    if (text.length >= least && text.length * 3 <= most) return true;
    const { length } = new TextEncoder().encode(text);
    return length >= least && length <= most;
  },
  (least, most) => ({ minLength: Math.ceil(least / 4), ...(most !== undefined && { maxLength: most }) }),
);
