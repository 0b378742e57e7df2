import { getCountries, getExampleNumber, parsePhoneNumberFromString } from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import { schema } from 'rulebound';
import { locales } from 'validator/lib/isMobilePhone.js';
import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/phone.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/phone.js';

testRules(cases);

test.each([
  ['known for "xx-XX"', () => is.phoneMobile('xx-XX')],
  ['known for "constructor"', () => is.phoneMobile('constructor')],
])('a wrong argument is refused: %s', (reason, use) => {
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

const anywhere = schema(is.phoneMobile());

test.each(getCountries())("libphonenumber's example of a mobile number in %s passes", (region) => {
  const example = getExampleNumber(region, examples);
  const forms = [example.number, example.formatInternational(), example.formatNational()];
  const local = schema(is.phoneMobile(region));
  expect(forms.filter((text) => !local.isValid(text))).toEqual([]);
  expect(forms.slice(0, 2).filter((text) => !anywhere.isValid(text))).toEqual([]);
  expect(schema([is.phone(), is.e164()]).isValid(example.number)).toBe(true);
  expect(local.isValid(`${example.number}0000000`)).toBe(false);
});

test.each(getCountries())('every number of %s that libphonenumber calls mobile passes', (region) => {
  const { countryCallingCode, nationalNumber } = getExampleNumber(region, examples);
  const local = schema(is.phoneMobile(region));
  const missed = Array.from({ length: 100 }, (_, start) => String(start).padStart(2, '0'))
    .map((start) => parsePhoneNumberFromString(`+${countryCallingCode}${start}${nationalNumber.slice(2)}`))
    .filter((number) => number?.country === region && number.getType() === 'MOBILE' && !local.isValid(number.number));
  expect(missed.map(({ number }) => number)).toEqual([]);
});

test('every locale of validator.js names a region', () => {
  expect(locales.length).toBeGreaterThan(100);
  for (const locale of locales) expect(() => is.phoneMobile(locale), locale).not.toThrow();
});
