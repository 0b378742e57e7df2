import mobilePhone from 'validator/lib/isMobilePhone.js';
import { defineBuiltin } from './define-rule.js';
import { defaultExport } from './support/default-export.js';

const PHONE_NUMBER = /^(?:\+[1-9]|\d)(?:(?: ?[./-] ?| )?\d){5,14}$/;

/** Returns the digits of a phone number, with its leading `+` if it has one, or `''` if the text is malformed. */
function phoneDigits(text: string): string {
  if (text.length > 64) return '';
  const withoutParentheses = text.replace(/\((\+?\d{1,5})\)(?=.)/, '$1');
  return PHONE_NUMBER.test(withoutParentheses) ? withoutParentheses.replace(/[^+\d]/g, '') : '';
}

/**
 * A well-formed phone number: 7 to 15 digits, optionally with a leading `+`, separators and one pair of parentheses.
 */
export const phone = /* @__PURE__ */ defineBuiltin({
  name: 'phone',
  accepts: 'string',
  test: () => (value) => /\d{7}/.test(phoneDigits(value)),
  message: '{label} must be a valid phone number',
  negated: '{label} must not be a phone number',
});

/** A mobile number of any country, or of the one that a locale such as `de-DE` names. Separators are allowed. */
export const phoneMobile = /* @__PURE__ */ defineBuiltin({
  name: 'phone.mobile',
  accepts: 'string',
  params: ['string?'],
  test: (locale: string = 'any') => {
    const isMobile = defaultExport(mobilePhone) as (text: string, locale: string) => boolean;
    try {
      isMobile('', locale);
    } catch {
      throw new Error(`no mobile numbers are known for "${locale}". Name a language and a country, such as "en-GB".`);
    }
    return (value) => {
      const digits = phoneDigits(value);
      // The patterns of some countries require separators, while most reject them, so try both forms.
      return digits !== '' && (isMobile(digits, locale) || isMobile(value, locale));
    };
  },
  message: '{label} must be a valid mobile phone number',
  negated: '{label} must not be a mobile phone number',
});
