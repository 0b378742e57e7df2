/** Besides letters, marks and digits, IDNA allows a few signs that Catalan, Japanese, Hebrew and Tibetan words need. */
const NOT_IN_WORDS = /[^!-~\p{L}\p{M}\p{N}·・׳״་]|\p{Default_Ignorable_Code_Point}/u;

/**
 * Whether a text has a character outside visible ASCII that is not part of a word, such as a typographic quote or an
 * invisible one. validator.js treats nearly every such character as a letter.
 */
export const hasStrayCharacter = (text: string): boolean => NOT_IN_WORDS.test(text);

/** Puts a stand-in for each character outside the Basic Multilingual Plane, so that it counts as one. */
export const withinBmp = (text: string): string => text.replace(/[\u{10000}-\u{10ffff}]/gu, 'é');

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

/** Checks one label of a name that is `withinBmp` and has no stray character. Full-width forms of ASCII are rejected. */
export const isLabel = (label: string): boolean =>
  /^(?!-)[a-zA-Z\d\u0080-\uff00\uff5f-\uffff-]{1,63}(?<!-)$/.test(label);

/** Whether a text is a host name of one or more labels, in any script. The last one is not a number. */
export function isDomain(text: string): boolean {
  if (text.length > 253 || hasStrayCharacter(text)) return false;
  const labels = withinBmp(text).split('.');
  return labels.every(isLabel) && /\D/.test(labels.at(-1) as string) && isConvertible(text);
}
