import { plainSeparators } from './printed-code.js';

const PHONE_NUMBER = /^(?:\+[1-9]|\d)(?:(?: ?[./-] ?| )?\d){3,14}$/;

/** Returns the digits of a phone number, with its leading `+` if it has one, or `''` if the text is malformed. */
export function phoneDigits(text: string): string {
  if (text.length > 64) return '';
  const plain = plainSeparators(text)
    // The (0) in +44 (0)20 is dialled only in place of the calling code.
    .replace(/^((?:\+|00)\d{1,3}) ?\(0\) ?/, '$1 ')
    .replace(/\((\+?\d{1,5}|\d[ -]\d{1,4})\)(?=.)/, '$1');
  return PHONE_NUMBER.test(plain) ? plain.replace(/[^+\d]/g, '') : '';
}
