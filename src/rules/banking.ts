import isISIN from 'validator/lib/isISIN.js';
import { defineBuiltin } from './define-rule.js';
import { isCountry } from './support/country.js';
import { ibanPattern, isIban } from './support/iban.js';
import { normalizeCode } from './support/printed-code.js';
import { vatTest } from './support/vat.js';

/**
 * An [IBAN](https://www.swift.com/standards/data-standards/iban-international-bank-account-number) with its country's
 * length and layout and valid check digits, optionally grouped. An argument such as `DE` requires that country.
 */
export const iban = /* @__PURE__ */ defineBuiltin({
  name: 'iban',
  accepts: 'string',
  params: ['string|null?'],
  test: (country?: string | null) => {
    const prefix = country?.toUpperCase();
    if (prefix !== undefined && !ibanPattern(prefix)) throw new Error(`"${country}" is no country that has IBANs.`);
    return (value) => {
      const code = normalizeCode(value, /^IBAN:? ?/i);
      return code.startsWith(prefix ?? '') && isIban(code);
    };
  },
  variant: (_value, [country]) => (country ? 'country' : 'any'),
  message: { any: '{label} must be a valid IBAN', country: '{label} must be a valid IBAN that starts with {0}' },
  negated: { any: '{label} must not be an IBAN', country: '{label} must not be an IBAN that starts with {0}' },
});

function isBic(text: string): boolean {
  // Since the edition of 2014, the first four characters may be digits too.
  const country = /^[a-z\d]{4}([a-z]{2})[a-z\d]{2}(?:[a-z\d]{3})?$/i.exec(text)?.[1]?.toUpperCase();
  // Kosovo has banks, but no code in ISO 3166-1.
  return country !== undefined && (country === 'XK' || isCountry(country));
}

/** A bank identifier (SWIFT) code of 8 or 11 characters, from a country that exists (ISO 9362). */
export const bic = /* @__PURE__ */ defineBuiltin({
  name: 'bic',
  accepts: 'string',
  test: () => isBic,
  message: '{label} must be a valid BIC',
  negated: '{label} must not be a BIC',
});

/** A securities number with its check digit (ISO 6166), optionally grouped or prefixed with `ISIN`. */
export const isin = /* @__PURE__ */ defineBuiltin({
  name: 'isin',
  accepts: 'string',
  test: () => (value) => isISIN(normalizeCode(value, /^ISIN(?:: ?| )/i)),
  message: '{label} must be a valid ISIN',
  negated: '{label} must not be an ISIN',
});

/**
 * A VAT number of the EU, the UK, Switzerland or Norway with its prefix and check digits, optionally grouped. An
 * argument such as `DE` requires that country and makes the prefix optional. Whether it was issued is not looked up.
 */
export const vat = /* @__PURE__ */ defineBuiltin({
  name: 'vat',
  accepts: 'string',
  params: ['string?'],
  test: (country?: string) => vatTest(country),
  message: '{label} must be a valid VAT number',
  negated: '{label} must not be a VAT number',
});
