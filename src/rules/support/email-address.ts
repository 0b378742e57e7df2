import { hasStrayCharacter, isConvertible, isLabel, withinBmp } from './host-name.js';

/** A word of a local part. Quoted local parts are rejected, as they are in browsers. */
const ATOM = /^[\w!#$%&'*+/=?^`{|}~\P{ASCII}-]+$/u;

/** A top-level domain has no digit or hyphen, unless it is in Punycode. */
const TOP_LEVEL = /^(?:[a-z\u0080-\uffff]{2,}|xn[a-z\d-]{2,})$/i;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

const isLocalPart = (text: string): boolean =>
  byteLength(text) <= 64 && text.split('.').every((atom) => ATOM.test(atom));

function isMailDomain(domain: string): boolean {
  const name = withinBmp(domain);
  const labels = name.split('.');
  const hasTopLevel = labels.length > 1 && TOP_LEVEL.test(labels.at(-1) as string);
  return hasTopLevel && labels.every(isLabel) && byteLength(name) <= 254 && isConvertible(domain);
}

/** Checks for an email address that may have letters of any script on both sides of the `@`. */
export function isUnicodeEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 0 || text.length > 254 || hasStrayCharacter(text)) return false;
  return isLocalPart(text.slice(0, at)) && isMailDomain(text.slice(at + 1));
}

/** Checks for an email address in ASCII. */
export const isAsciiEmail = (text: string): boolean => !/[^!-~]/.test(text) && isUnicodeEmail(text);
