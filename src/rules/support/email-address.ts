import isEmail from 'validator/lib/isEmail.js';
import { hasStrayCharacter, isConvertible, withinBmp } from './host-name.js';

/** Checks for an email address that may have letters of any script on both sides of the `@`. */
export function isUnicodeEmail(text: string): boolean {
  // Quoted local parts are rejected, as they are in browsers.
  if (text.length > 254 || text.includes('"') || hasStrayCharacter(text)) return false;
  const start = text.lastIndexOf('@') + 1;
  const domain = text.slice(start);
  // The limit on a local part counts bytes, so the stand-in there has the four bytes of the letter that it replaces.
  return isEmail(withinBmp(text.slice(0, start), 'éé') + withinBmp(domain)) && isConvertible(domain);
}

/** Checks for an email address in ASCII. */
export const isAsciiEmail = (text: string): boolean => !/[^!-~]/.test(text) && isUnicodeEmail(text);
