import { defineBuiltin } from './define-rule.js';
import { isMobileNumber, mobilePlans } from './support/mobile-number.js';
import { phoneDigits } from './support/phone-digits.js';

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

function isMobileAnywhere(text: string): boolean {
  const digits = phoneDigits(text);
  // Without a region, one repeated digit is a placeholder, even if some country could have issued it.
  if (digits.length < 6 || /^(\d)\1+$/.test(digits)) return false;
  return mobilePlans().some((plan) => isMobileNumber(digits, plan));
}

/**
 * A number with the length and leading digits of a mobile number: of any country, or of the one that `DE` or a locale
 * such as `de-DE` names. Separators are allowed. For an exact check, see [`phoneNumber`](#exact-phone-numbers).
 */
export const phoneMobile = /* @__PURE__ */ defineBuiltin({
  name: 'phone.mobile',
  accepts: 'string',
  params: ['string?'],
  test: (locale: string = 'any') => {
    if (locale === 'any') return isMobileAnywhere;
    const region = /^(?:[a-z]{2,3}[-_])?([A-Z]{2})$/.exec(locale)?.[1];
    const plan = mobilePlans().find((each) => each.region === region);
    if (!plan) throw new Error(`no mobile numbers are known for "${locale}". Name a country, as in "GB" or "en-GB".`);
    return (value) => isMobileNumber(phoneDigits(value), plan);
  },
  message: '{label} must be a valid mobile phone number',
  negated: '{label} must not be a mobile phone number',
});

const E164 = /^\+[1-9][0-9]{6,14}$/;

/** A phone number in the form of [E.164](https://www.itu.int/rec/T-REC-E.164): `+` and 7 to 15 digits, without separators. */
export const e164 = /* @__PURE__ */ defineBuiltin({
  name: 'e164',
  accepts: 'string',
  test: () => (value) => E164.test(value),
  message: '{label} must be a phone number in international form, such as +12025550142',
  negated: '{label} must not be a phone number in international form',
  jsonSchema: () => ({ pattern: E164.source }),
  exact: true,
});
