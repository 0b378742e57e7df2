import isEmail from 'validator/lib/isEmail.js';

// validator.js allows line breaks in a quoted local part and invisible characters anywhere, and throws on a lone
// surrogate. Quoted local parts are rejected altogether, as they are in browsers.
const FORBIDDEN = /["\s\p{Cc}\p{Cf}\p{Cs}]/u;

/** Checks for an email address that may have letters of any script on both sides of the `@`. */
export const isUnicodeEmail = (text: string): boolean => text.length <= 254 && !FORBIDDEN.test(text) && isEmail(text);

/** Checks for an email address in ASCII. */
export const isAsciiEmail = (text: string): boolean => !/[^!-~]/.test(text) && isUnicodeEmail(text);
