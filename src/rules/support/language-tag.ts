/** The tags from before RFC 4646 that do not fit its grammar, but remain valid. */
const IRREGULAR =
  /^(?:en-gb-oed|sgn-(?:be-fr|be-nl|ch-de)|i-(?:ami|bnn|default|enochian|hak|klingon|lux|mingo|navajo|pwn|tao|tay|tsu))$/;

// The grammar reserves languages of four to eight letters. None is registered, so a word such as "english" fails.
const LANGUAGE_SCRIPT_REGION = /^[a-z]{2,3}(?:-[a-z]{3}){0,3}(?:-[a-z]{4})?(?:-(?:[a-z]{2}|\d{3}))?(?=-|$)/;
const VARIANT = /^(?:[a-z\d]{5,8}|\d[a-z\d]{3})$/;
const EXTENSION = /^[a-z\d](?:-[a-z\d]{2,8})+$/;
const PRIVATE_USE = /^x(?:-[a-z\d]{1,8})+$/;

const isDistinct = (items: readonly unknown[]): boolean => new Set(items).size === items.length;

/** Whether a text is a well-formed language tag that repeats no variant and no extension. */
export function isLanguageTag(text: string): boolean {
  if (!/^[a-z\d-]{2,255}$/i.test(text)) return false;
  const tag = text.toLowerCase();
  if (IRREGULAR.test(tag) || PRIVATE_USE.test(tag)) return true;
  const privateStart = tag.indexOf('-x-');
  if (privateStart >= 0 && !PRIVATE_USE.test(tag.slice(privateStart + 1))) return false;
  const [main = '', ...extensions] = (privateStart < 0 ? tag : tag.slice(0, privateStart)).split(/-(?=[a-z\d]-)/);
  const start = LANGUAGE_SCRIPT_REGION.exec(main)?.[0];
  if (start === undefined) return false;
  const variants = main.slice(start.length).split('-').slice(1);
  return (
    variants.every((variant) => VARIANT.test(variant)) &&
    extensions.every((extension) => EXTENSION.test(extension)) &&
    isDistinct(variants) &&
    isDistinct(extensions.map((extension) => extension[0]))
  );
}
