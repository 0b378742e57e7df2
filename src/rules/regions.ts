import isISO6391 from 'validator/lib/isISO6391.js';
import isISO31661Alpha3 from 'validator/lib/isISO31661Alpha3.js';
import { defineBuiltin } from './define-rule.js';
import { isCountry } from './support/country.js';
import {
  CURRENCY_CODES,
  CURRENCY_NAMES,
  CURRENCY_NUMBERS,
  codeTest,
  LONG_LANGUAGE_CODES,
} from './support/iso-codes.js';
import { isLanguageTag } from './support/language-tag.js';
import { postalCodeTest } from './support/postal-codes.js';
import { timeZoneNamed } from './support/time-zone.js';

const STRICT_LOCALE = /^([a-z]{2})(?:_([A-Z]{2}))?$/;
const LOOSE_LOCALE = /^([a-z]{2})(?:[_-]([a-z]{2}))?(?:\.[\w-]{1,20})?(?:@[a-z]{1,20})?$/i;
const COORDINATES = /^([+-]?\d\d?(?:\.\d+)?) ?, ?([+-]?\d{1,3}(?:\.\d+)?)$/;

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

/**
 * A well-formed [BCP 47](https://www.rfc-editor.org/rfc/rfc5646#section-2.1) tag such as `de`, `pt-BR` or `zh-Hant-TW`,
 * ignoring case. Whether its subtags are registered is not checked.
 */
export const languageTag = /* @__PURE__ */ defineBuiltin({
  name: 'languageTag',
  accepts: 'string',
  test: () => isLanguageTag,
  message: '{label} must be a valid language tag, such as en-US',
  negated: '{label} must not be a language tag',
  jsonSchema: () => ({ pattern: '^[A-Za-z]{1,3}(?:-[A-Za-z0-9]{1,8})*$' }),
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
  jsonSchema: (numeric?: boolean) => ({ pattern: numeric ? '^[0-9]{3}$' : '^[A-Z]{3}$' }),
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

/**
 * A postal code in the layout of the given country, such as `DE`, ignoring case. Without an argument, of any of the
 * 181 countries and territories that are known.
 */
export const postalCode = /* @__PURE__ */ defineBuiltin({
  name: 'postalCode',
  accepts: 'string',
  params: ['string?'],
  test: (place?: string) => postalCodeTest(place),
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

const DEGREES = /^[+-]?[0-9]{1,3}(?:\.[0-9]+)?$/;

const degreesRule = (name: string, limit: number) =>
  defineBuiltin({
    name,
    accepts: ['number', 'string'],
    test: () => (value) => (typeof value === 'number' || DEGREES.test(value)) && Math.abs(Number(value)) <= limit,
    message: `{label} must be a ${name} from -${limit} to ${limit}`,
    negated: `{label} must not be a ${name}`,
    jsonSchema: () => ({
      anyOf: [
        { type: 'number', minimum: -limit, maximum: limit },
        { type: 'string', pattern: DEGREES.source },
      ],
    }),
  });

/** A number from -90 to 90, or its decimal text. */
export const latitude = /* @__PURE__ */ degreesRule('latitude', 90);

/** A number from -180 to 180, or its decimal text. */
export const longitude = /* @__PURE__ */ degreesRule('longitude', 180);
