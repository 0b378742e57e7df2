import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/banking.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/banking.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['iban', ['US'], 'no country that has IBANs'],
  ['iban', [''], 'no country that has IBANs'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['iban', [], 'valid IBAN'],
  ['iban', ['DE'], 'starts with'],
])('the message of %s with %j says %j', (name, args, words) => {
  const { message, variant } = rules[name].definition;
  expect(message[variant('', args)]).toContain(words);
});

// A number of each kind that a country issues. fixtures/oracles compares many more with stdnum.
test.each(
  `BG175074752 BG7523169263 CY10259033P CZ25123891 CZ7103192745 CZ640903926 DK13585628 EE100931558 ESB58378431
  ES54362315K ESX2482300W FI20774740 FR40303265045 FRK7399859412 HR33392005961 HU12892312 IE6433435F IE6433435OA
  IE8D79739I IT00743110157 LT119511515 LT100001919017 LU15027442 LV40003521600 LV16117519997 MT11679112 NL002455799B11
  NO995525828MVA PL8567346215 PT501964843 RO18547290 SE123456789701 SI50223054 SK2022749619 XI980780684`.split(/\s+/),
)('the VAT number %s passes, but not with one digit changed', (number) => {
  const isVat = is.vat.definition.test();
  const mistyped = `${number.slice(0, 6)}${(Number(number[6]) + 1) % 10}${number.slice(7)}`;
  expect([isVat(number), isVat(mistyped)]).toEqual([true, false]);
});
