/** White space, the byte-order mark, zero-width spaces and bidi marks, which copy and paste often adds to a value. */
const PADDING = /[\s\u0085\u200b\u2060\p{Bidi_Control}]/u;
const DIGIT = /\p{Nd}/u;

const isVisibleAscii = (code: number): boolean => code > 32 && code < 127;

/** Removes white space and invisible marks from both ends. */
export function trim(text: string): string {
  if (isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1))) return text;
  let start = 0;
  let end = text.length;
  while (start < end && PADDING.test(text.charAt(start))) start++;
  while (start < end && PADDING.test(text.charAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Unicode encodes the digits of every script as a run from 0 to 9, and some runs are adjacent. */
function digitValue(digit: string): string {
  const code = digit.codePointAt(0) as number;
  let before = 0;
  while (DIGIT.test(String.fromCodePoint(code - before - 1))) before++;
  return String(before % 10);
}

/**
 * Maps digits, spaces, dashes and apostrophes to ASCII, and drops invisible marks. NFKC is not used, because it would
 * turn 10² into 102.
 */
export function toAscii(text: string): string {
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[^\P{Nd}\d]/gu, digitValue)
    .replace(/\p{Zs}/gu, ' ')
    .replace(/[\u2010-\u2013\u2212]/g, '-')
    .replace(/[\u2019\u02bc\u05f3]/g, "'");
}
