import isISO6391 from 'validator/lib/isISO6391.js';
import isISO31661Alpha2 from 'validator/lib/isISO31661Alpha2.js';
import isISO31661Alpha3 from 'validator/lib/isISO31661Alpha3.js';
import isPostalCode from 'validator/lib/isPostalCode.js';
import { defineBuiltin } from './define-rule.js';
import { defaultExport } from './support/default-export.js';
import {
  CURRENCY_CODES,
  CURRENCY_NAMES,
  CURRENCY_NUMBERS,
  codeTest,
  LONG_LANGUAGE_CODES,
} from './support/iso-codes.js';
import { timeZoneNamed } from './support/time-zone.js';

const STRICT_LOCALE = /^([a-z]{2})(?:_([A-Z]{2}))?$/;
const LOOSE_LOCALE = /^([a-z]{2})(?:[_-]([a-z]{2}))?(?:\.[\w-]{1,20})?(?:@[a-z]{1,20})?$/i;
const COORDINATES = /^([+-]?\d\d?(?:\.\d+)?) ?, ?([+-]?\d{1,3}(?:\.\d+)?)$/;

const isCountry = (code: string): boolean => /^[A-Z]{2}$/.test(code) && defaultExport(isISO31661Alpha2)(code);

/**
 * An ISO 639-1 language, optionally with an ISO 3166-1 country: `de`, `en-us`, `nl_BE.UTF-8`. With `true`, only the
 * exact forms `de` and `de_DE`.
 */
export const locale = /* @__PURE__ */ defineBuiltin({
  name: 'locale',
  accepts: 'string',
  params: ['boolean?'],
  test: (strict?: boolean) => (value) => {
    const [, languageCode, region] = (strict ? STRICT_LOCALE : LOOSE_LOCALE).exec(value) ?? [];
    return (
      languageCode !== undefined &&
      isISO6391(languageCode.toLowerCase()) &&
      (!region || isCountry(region.toUpperCase()))
    );
  },
  message: '{label} must be a valid locale, such as en_US',
  negated: '{label} must not be a locale',
});

/** A lower-case language code of ISO 639-1 (`de`), or with `true` of ISO 639-2/T (`deu`). */
export const language = /* @__PURE__ */ defineBuiltin({
  name: 'language',
  accepts: 'string',
  params: ['boolean?'],
  test: (long?: boolean) => (long ? codeTest(LONG_LANGUAGE_CODES) : (value) => isISO6391(value)),
  variant: (_value, [long]) => (long ? 'long' : 'short'),
  message: {
    short: '{label} must be a valid two-letter language code, such as en',
    long: '{label} must be a valid three-letter language code, such as eng',
  },
  negated: {
    short: '{label} must not be a two-letter language code',
    long: '{label} must not be a three-letter language code',
  },
  jsonSchema: (long) => ({ pattern: `^[a-z]{${long ? 3 : 2}}$` }),
});

/** An upper-case country code of ISO 3166-1: two letters (`DE`), or with `true` three (`DEU`). */
export const country = /* @__PURE__ */ defineBuiltin({
  name: 'country',
  accepts: 'string',
  params: ['boolean?'],
  test: (long?: boolean) => (long ? (value) => /^[A-Z]{3}$/.test(value) && isISO31661Alpha3(value) : isCountry),
  variant: (_value, [long]) => (long ? 'long' : 'short'),
  message: {
    short: '{label} must be a valid two-letter country code, such as US',
    long: '{label} must be a valid three-letter country code, such as USA',
  },
  negated: {
    short: '{label} must not be a two-letter country code',
    long: '{label} must not be a three-letter country code',
  },
  jsonSchema: (long) => ({ pattern: `^[A-Z]{${long ? 3 : 2}}$` }),
});

/**
 * A zone or alias of the [IANA database](https://www.iana.org/time-zones) that the runtime knows, ignoring case. With
 * `true`, the case must match.
 */
export const timezone = /* @__PURE__ */ defineBuiltin({
  name: 'timezone',
  accepts: 'string',
  params: ['boolean?'],
  test: (strict?: boolean) => (value) => (strict ? timeZoneNamed(value) === value : timeZoneNamed(value) !== undefined),
  message: '{label} must be a valid time zone, such as Europe/Paris',
  negated: '{label} must not be a time zone',
});

/** An upper-case currency code of ISO 4217 (`EUR`), or with `true` its three digits (`978`). */
export const currency = /* @__PURE__ */ defineBuiltin({
  name: 'currency',
  accepts: 'string',
  params: ['boolean?'],
  test: (numeric?: boolean) => codeTest(numeric ? CURRENCY_NUMBERS : CURRENCY_CODES),
  variant: (_value, [numeric]) => (numeric ? 'numeric' : 'letters'),
  message: {
    letters: '{label} must be a valid currency code, such as EUR',
    numeric: '{label} must be a valid numeric currency code, such as 978',
  },
  negated: { letters: '{label} must not be a currency code', numeric: '{label} must not be a numeric currency code' },
  jsonSchema: (numeric) => ({ pattern: numeric ? '^[0-9]{3}$' : '^[A-Z]{3}$' }),
});

/** The English name that ISO 4217 gives a currency, ignoring case: `Euro`, `Pound Sterling`, `Yen`. */
export const currencyName = /* @__PURE__ */ defineBuiltin({
  name: 'currency.name',
  accepts: 'string',
  test: () => {
    const names = new Set(CURRENCY_NAMES.toLowerCase().split('|'));
    return (value) => value.length <= 99 && names.has(value.toLowerCase().replace('’', "'"));
  },
  message: '{label} must be the English name of a currency, such as Euro',
  negated: '{label} must not be the name of a currency',
});

/** A postal code of the given country, such as `DE`. Without an argument, any country that `validator` supports. */
export const postalCode = /* @__PURE__ */ defineBuiltin({
  name: 'postalCode',
  accepts: 'string',
  params: ['string?'],
  test: (place?: string) => {
    const check = defaultExport(isPostalCode) as (text: string, country: string) => boolean;
    const key = place === undefined || place === 'any' ? 'any' : place.toUpperCase();
    try {
      check('', key);
    } catch {
      throw new Error(`the postal codes of "${place}" are not known; give a country code such as "DE".`);
    }
    // Where a code has a space, validator.js accepts any white space, including line breaks. It also accepts the first
    // half of a British code, such as SW1A, as a complete code.
    return (value) => /^(?![a-z]{1,2}\d[a-z\d]? ?$)[a-z\d -]{3,12}$/i.test(value) && check(value, key);
  },
  message: '{label} must be a valid postal code',
  negated: '{label} must not be a postal code',
});

/** A latitude and a longitude in decimal degrees, separated by a comma: `48.8584, 2.2945`. */
export const geolocation = /* @__PURE__ */ defineBuiltin({
  name: 'geolocation',
  accepts: 'string',
  test: () => (value) => {
    const [, latitude, longitude] = COORDINATES.exec(value) ?? [];
    return Math.abs(Number(latitude)) <= 90 && Math.abs(Number(longitude)) <= 180;
  },
  message: '{label} must be a valid latitude and longitude, such as 48.8584, 2.2945',
  negated: '{label} must not be a latitude and longitude',
  jsonSchema: () => ({ pattern: COORDINATES.source }),
});
