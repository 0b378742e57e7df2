import isEmail from 'validator/lib/isEmail.js';

// validator lets line breaks through in a quoted local part and invisible characters anywhere, and throws on a lone
// surrogate. Quoted local parts are refused altogether, as browsers refuse them.
const UNUSABLE = /["\s\p{Cc}\p{Cf}\p{Cs}]/u;

/** An address that may have letters of any script on both sides of the `@`. */
export const isUnicodeEmail = (text: string): boolean => text.length <= 254 && !UNUSABLE.test(text) && isEmail(text);

/** An address in ASCII. */
export const isAsciiEmail = (text: string): boolean => !/[^!-~]/.test(text) && isUnicodeEmail(text);
