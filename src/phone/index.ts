/** Exact phone numbers by region and type. This entry needs the package libphonenumber-js. */
import {
  type CountryCode,
  getCountryCallingCode,
  isSupportedCountry,
  type PhoneNumber,
  parsePhoneNumberFromString,
} from 'libphonenumber-js/max';
import { isString } from '../core/options.js';
import { suggest } from '../core/suggest.js';
import { isPlainObject } from '../core/values.js';
import { defineBuiltin, type RuleFactory } from '../rules/define-rule.js';
import { PHONE_NUMBER_MESSAGES } from '../rules/support/phone-messages.js';
import { plainSeparators } from '../rules/support/printed-code.js';
import { checkRuleOptions, isNameList, listAlternatives } from '../rules/support/rule-options.js';

const TYPES = {
  mobile: 'MOBILE',
  fixedLine: 'FIXED_LINE',
  tollFree: 'TOLL_FREE',
  premiumRate: 'PREMIUM_RATE',
  sharedCost: 'SHARED_COST',
  voip: 'VOIP',
  personal: 'PERSONAL_NUMBER',
  pager: 'PAGER',
  uan: 'UAN',
  voicemail: 'VOICEMAIL',
} as const;

/** A kind of line. */
export type PhoneNumberType = keyof typeof TYPES;

/** The options of `phoneNumber`. */
export interface PhoneNumberOptions {
  /** The regions that the number may belong to, such as `['DE', 'AT']`. The default is every region. */
  readonly regions?: readonly string[] | undefined;
  /** The region of a number that has no country code. The default is each of `regions`. */
  readonly defaultRegion?: string | undefined;
  /** The kinds of line that pass. The default is every kind. */
  readonly types?: readonly PhoneNumberType[] | undefined;
}

function optionsOf(argument: unknown): PhoneNumberOptions {
  if (typeof argument === 'string') return { regions: [argument] };
  return isPlainObject(argument) ? argument : {};
}

function checkPhoneOptions(options: PhoneNumberOptions): void {
  checkRuleOptions(options, { regions: isNameList, defaultRegion: isString, types: isNameList });
  const { regions = [], defaultRegion = [], types = [] } = options;
  for (const region of regions.concat(defaultRegion)) {
    if (!isSupportedCountry(region))
      throw new Error(`"${region}" is not a region with phone numbers. Write one like "DE".`);
  }
  for (const type of types) {
    if (!Object.hasOwn(TYPES, type))
      throw new Error(`"${type}" is not a type of number.${suggest(type, Object.keys(TYPES))}`);
  }
}

function hasType(number: PhoneNumber, type: PhoneNumberType): boolean {
  const actual = number.getType();
  // In some regions, such as the US, the number does not tell these two apart.
  return actual === TYPES[type] || (actual === 'FIXED_LINE_OR_MOBILE' && (type === 'mobile' || type === 'fixedLine'));
}

/** Returns each valid number that the text may stand for. */
function readings(text: string, { regions, defaultRegion }: PhoneNumberOptions): PhoneNumber[] {
  if (text.length > 64 || text !== text.trim()) return [];
  // The parser wants the plus sign first, but people also write (+33) 1 99 00 12 34.
  const plain = plainSeparators(text).replace(/^\(\+/, '+(');
  const homes = defaultRegion ? [defaultRegion] : (regions ?? [undefined]);
  return homes.flatMap((home) => {
    const number = parsePhoneNumberFromString(plain, { defaultCountry: home as CountryCode, extract: false });
    return number?.isValid() && !number.ext ? number : [];
  });
}

/**
 * Returns the number as one of this region, if the region's plan has it. Regions with one calling code share some
 * ranges, such as the mobile numbers of Italy and the Vatican, and the parser gives those to the largest.
 */
function inRegion(number: PhoneNumber, region: CountryCode): PhoneNumber | undefined {
  if (number.country === region) return number;
  if (number.countryCallingCode !== getCountryCallingCode(region)) return undefined;
  const local = parsePhoneNumberFromString(number.number) as PhoneNumber;
  local.country = region;
  return local.isValid() ? local : undefined;
}

/** Returns the variant of the message that says what is wrong with a text, or `undefined` if it passes. */
function problemOf(text: string, options: PhoneNumberOptions): keyof typeof PHONE_NUMBER_MESSAGES.message | undefined {
  const { regions, defaultRegion, types } = options;
  const valid = readings(text, options);
  if (valid.length === 0) return regions || defaultRegion || text.includes('+') ? 'default' : 'international';
  const local =
    regions?.flatMap((region) => valid.flatMap((number) => inRegion(number, region as CountryCode) ?? [])) ?? valid;
  if (local.length === 0) return 'region';
  if (!types || local.some((number) => types.some((type) => hasType(number, type)))) return undefined;
  return types.every((type) => type === 'mobile') ? 'mobile' : 'type';
}

function regionNames(argument: unknown, locale: string): string | undefined {
  const { regions } = optionsOf(argument);
  if (!isNameList(regions)) return undefined;
  try {
    const names = new Intl.DisplayNames([locale, 'en'], { type: 'region' });
    return listAlternatives(
      regions.map((region) => names.of(region) ?? region),
      locale,
    );
  } catch {
    // The tag is malformed.
    return regions.join(', ');
  }
}

/**
 * A phone number that is valid in its region's numbering plan, without an extension. Pass a region such as `'DE'`, or
 * options. Without a region, the number must start with `+`.
 *
 * @example
 * phoneNumber({ regions: ['DE', 'AT'], types: ['mobile'] })
 */
export const phoneNumber: RuleFactory<[regionOrOptions?: string | PhoneNumberOptions], string> =
  /* @__PURE__ */ defineBuiltin({
    name: 'phoneNumber',
    accepts: 'string',
    params: ['string|record?'],
    test: (regionOrOptions?: string | PhoneNumberOptions) => {
      const options = typeof regionOrOptions === 'object' ? regionOrOptions : optionsOf(regionOrOptions);
      checkPhoneOptions(options);
      return (value) => problemOf(value, options) === undefined;
    },
    variant: (value, [argument]) => (isString(value) && problemOf(value, optionsOf(argument))) || 'default',
    phrase: regionNames,
    message: PHONE_NUMBER_MESSAGES.message,
    negated: PHONE_NUMBER_MESSAGES.negated,
    jsonSchema: (_regionOrOptions?: string | PhoneNumberOptions) => ({ minLength: 1, maxLength: 64 }),
  });
