import { getCountries, getExampleNumber } from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import { createValidator, DefinitionError, Not, schema } from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import * as locales from 'rulebound/locales';
import { phoneNumber } from 'rulebound/phone';
import { expect, test } from 'vitest';

test.each([
  [
    undefined,
    ['+49 30 901820', '(+33) 1 99 00 12 34', '+44 (0)7400 123456', '+44\u00a07400\u2011123456'],
    ['030 901820', '+49 30 9', 'call +49 30 901820', '+49 30 901820 ext. 5', ' +49 30 901820', '', 4930901820, null],
  ],
  ['DE', ['030 901820', '+49 30 901820', '0049 30 901820'], ['+43 664 123456']],
  ['CA', ['+1 506 234 5678', '1-800-234-5678'], ['+1 202 555 0142']],
  ['US', ['(202) 555-0142'], ['+1 506 234 5678']],
  [{ regions: ['DE', 'GB'] }, ['030 901820', '07400 123456'], ['+33 6 12 34 56 78']],
  [{ defaultRegion: 'DE' }, ['030 901820', '+33 6 12 34 56 78'], ['030 9']],
  [{ types: ['mobile'] }, ['+44 7400 123456', '+1 202 555 0142'], ['+44 20 7946 0123', '+1 800 234 5678']],
  [{ types: ['fixedLine', 'tollFree'] }, ['+44 20 7946 0123', '+1 800 234 5678'], ['+44 7400 123456']],
])('phoneNumber(%j)', (argument, valid, invalid) => {
  const phone = schema(phoneNumber(argument));
  expect([...valid, ...invalid].filter((value) => phone.isValid(value))).toEqual(valid);
});

test("libphonenumber's example of a mobile number passes in every region", () => {
  const failing = getCountries().filter((region) => {
    const example = getExampleNumber(region, examples);
    const phone = schema(phoneNumber({ regions: [region], types: ['mobile'] }));
    return !phone.isValid(example.number) || !phone.isValid(example.formatNational());
  });
  // Tristan da Cunha has no mobile network, and its example is a fixed line.
  expect(failing.filter((region) => region !== 'TA')).toEqual([]);
});

const failures = [
  [phoneNumber('DE'), '12', 'Value must be a valid phone number'],
  [phoneNumber(), '030 901820', 'Value must be a valid phone number that starts with + and the country code'],
  [phoneNumber({ regions: ['DE', 'AT'] }), '+44 7400 123456', 'Value must be a phone number from Germany or Austria'],
  [phoneNumber({ types: ['mobile'] }), '+49 30 901820', 'Value must be a mobile phone number'],
  [phoneNumber({ types: ['voip'] }), '+49 30 901820', 'Value must be another type of phone number'],
  [Not(phoneNumber()), '+49 30 901820', 'Value must not be such a phone number'],
];

test.each(failures)('message %# says what is wrong, in every language', (constraint, value, english) => {
  const installed = Object.values(locales);
  const phone = createValidator({ locales: installed }).schema(constraint);
  const messages = installed.map(({ locale }) => phone.validate(value, { locale }).issues[0].message);
  expect(messages).toContain(english);
  expect(messages.filter((message) => /phone number|[{}]/.test(message))).toEqual([english]);
});

test.each([
  ['de', 'not a region'],
  [{ defaultRegion: 'QQ' }, 'not a region'],
  [{ regions: [] }, 'regions'],
  [{ types: ['mobil'] }, 'Did you mean "mobile"'],
  [{ region: 'DE' }, 'regions'],
])('the argument %j is a mistake', (argument, reason) => {
  expect(() => phoneNumber(argument)).toThrow(DefinitionError);
  expect(() => phoneNumber(argument)).toThrow(reason);
});

test('an expression can name it once it is configured', () => {
  const phone = createValidator({ rules: [phoneNumber] }).schema('phoneNumber:DE');
  expect(['030 901820', '+44 7400 123456'].map((value) => phone.isValid(value))).toEqual([true, false]);
});

test('its JSON Schema is that of a string', () => {
  expect(toJsonSchema(schema(phoneNumber('DE')))).toMatchObject({ type: 'string', maxLength: 64 });
});
