import mobilePhone from 'validator/lib/isMobilePhone.js';
import { defineBuiltin } from './define-rule.js';
import { unwrap } from './support/default-export.js';

const SHAPE = /^(?:\+[1-9]|\d)(?:(?: ?[./-] ?| )?\d){5,14}$/;

/** The digits of a phone number, after its `+` if it has one. Anything else gives an empty string. */
function dialled(text: string): string {
  if (text.length > 64) return '';
  const bare = text.replace(/\((\+?\d{1,5})\)(?=.)/, '$1');
  return SHAPE.test(bare) ? bare.replace(/[^+\d]/g, '') : '';
}

/** The shape of a phone number: 7 to 15 digits, perhaps with a leading `+`, separators and one pair of parentheses. */
export const phone = /* @__PURE__ */ defineBuiltin({
  name: 'phone',
  accepts: 'string',
  test: () => (value) => /\d{7}/.test(dialled(value)),
  message: '{label} must be a valid phone number',
  negated: '{label} must not be a phone number',
});

/** A mobile number of any country, or of the one that a locale such as `de-DE` names. Separators are allowed. */
export const phoneMobile = /* @__PURE__ */ defineBuiltin({
  name: 'phone.mobile',
  accepts: 'string',
  params: ['string?'],
  test: (locale: string = 'any') => {
    const isMobile = unwrap(mobilePhone) as (text: string, locale: string) => boolean;
    try {
      isMobile('', locale);
    } catch {
      throw new Error(`no mobile numbers are known for "${locale}". Name a language and a country, such as "en-GB".`);
    }
    return (value) => {
      const digits = dialled(value);
      // Some countries' patterns expect the separators, and most refuse them.
      return digits !== '' && (isMobile(digits, locale) || isMobile(value, locale));
    };
  },
  message: '{label} must be a valid mobile phone number',
  negated: '{label} must not be a mobile phone number',
});
