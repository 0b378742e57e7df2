import { Derived, Each, schema, v } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faultsOf, thrown } from '../support/faults.js';

const callSign = v.upper().spaceless().between(4, 6);

test('a chain gives a verdict, the first error or all errors', () => {
  expect(callSign.isValid('DLXQ')).toBe(true);
  expect(codes(thrown(() => callSign.check('on the air', { bail: 'all' })))).toEqual(['upper']);
  expect(codes(thrown(() => callSign.check('on the air')))).toEqual(['upper', 'spaceless', 'between']);
});

test('schemas are reused inside others, and a nested issue can be found', () => {
  const log = schema({ station: schema({ sign: callSign }), heard: Each(callSign) });
  const result = log.validate({ station: { sign: 'DL' }, heard: ['OEXY', 'oexy'] });
  expect(result.at('station.sign').map(({ code }) => code)).toEqual(['between']);
  for (const { message } of result.issues) expect(String(result)).toContain(message);
});

test("a function's result is judged", () => {
  expect(
    faultsOf(
      Derived((letters) => letters.join(''), callSign),
      ['D', 'L'],
    ),
  ).toEqual(['between']);
});

test("another library's validator is reused", () => {
  const validate = (value) => (value % 25 ? { issues: [{ message: 'Off the channel grid' }] } : { value });
  const grid = { '~standard': { version: 1, vendor: 'other', validate } };
  expect(schema({ kilohertz: grid }).validate({ kilohertz: 30 }).messages()).toEqual({
    kilohertz: ['Off the channel grid'],
  });
});
