import isFQDN from 'validator/lib/isFQDN.js';

/** Besides letters, marks and digits, IDNA allows a few signs that Catalan, Japanese, Hebrew and Tibetan words need. */
const NOT_IN_WORDS = /[^!-~\p{L}\p{M}\p{N}·・׳״་]|\p{Default_Ignorable_Code_Point}/u;

/**
 * Whether a text has a character outside visible ASCII that is not part of a word, such as a typographic quote or an
 * invisible one. validator.js treats nearly every such character as a letter.
 */
export const hasStrayCharacter = (text: string): boolean => NOT_IN_WORDS.test(text);

/** Puts a stand-in for each character outside the Basic Multilingual Plane, which validator.js does not know. */
export const withinBmp = (text: string, standIn = 'é'): string => text.replace(/[\u{10000}-\u{10ffff}]/gu, standIn);

/** Parses a URL as browsers do. `URL.canParse` is not used, because in Node 20 it misreads Latin-1 text in hot code. */
export function parseUrl(text: string): URL | undefined {
  try {
    return new URL(text);
  } catch {
    return undefined;
  }
}

/** Whether an internationalized name can be converted between Unicode and Punycode. Other names need no conversion. */
export const isConvertible = (name: string): boolean =>
  !/[^!-~]|xn--/i.test(name) || parseUrl(`http://${name}`) !== undefined;

/** Whether a text is a host name of one or more labels, in any script. */
export const isDomain = (text: string): boolean =>
  text.length <= 253 &&
  !hasStrayCharacter(text) &&
  isFQDN(withinBmp(text), { require_tld: false }) &&
  isConvertible(text);
