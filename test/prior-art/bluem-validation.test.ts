import {
  checkProperty,
  configure,
  convert,
  defineType,
  Each,
  Guard,
  is,
  Label,
  Mandatory,
  Optional,
  parse,
  ref,
  Shape,
  safeParse,
  Type,
  ValidationError,
  validateProperty,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, make } from '../support/faults.js';

test('setters clean a value, and keep a bad one out', () => {
  class Stall {
    @Guard() @Type('string') @is.max(8) accessor sign = 'Open';
    @Type('url') site;
    setSite(site) {
      this.site = checkProperty(this, 'site', site);
    }
  }
  const stall = new Stall();
  stall.sign = '  Cheese ';
  expect(() => Object.assign(stall, { sign: 'Cheese and wine' })).toThrow(ValidationError);
  expect(stall.sign).toBe('Cheese');
  expect(() => stall.setSite('nowhere')).toThrow(ValidationError);
  expect(codes(validateProperty(stall, 'site', 'https://example.com'))).toEqual([]);
});

test('members that depend on each other', () => {
  class Lease {
    @Mandatory('IF NOT $account') card;
    @Mandatory('IF NOT $card') account;
    @Label('First month') @Type('month') from = '2031-04';
    @Type('month') @is.gte(ref('from')) until = '2031-09';
  }
  expect(faults(make(Lease))).toEqual(['card: mandatory', 'account: mandatory']);
  expect(safeParse(Lease, { card: 'x', until: '2031-02' }).issues[0].message).toContain('First month');
});

test('localized input', () => {
  class Sale {
    @Type('float') @is.decimalPlaces(2) price;
    @Type('date') day;
    @Type('float', { localized: false }) rate;
  }
  expect({ ...parse(Sale, { price: '7.050,25', day: '9.3.2031', rate: '0.19' }, { locale: 'de' }) }).toEqual({
    price: 7050.25,
    day: '2031-03-09',
    rate: 0.19,
  });
});

test('collections of values and of rows, with the place of each issue', () => {
  class Market {
    @Type('int[]') pitches;
    @Each(
      Shape({
        opens: [Mandatory(), Type('time')],
        closes: [Optional(), Type('time')],
        note: Mandatory('IF NOT $$closes'),
      }),
    )
    hours;
  }
  const result = safeParse(Market, {
    pitches: ['4', 'four'],
    hours: [{ opens: '08:00', closes: '25:00' }, { opens: '09:00' }],
  });
  expect(codes(result)).toEqual(['pitches.1: type', 'hours.0.closes: type', 'hours.1.note: mandatory']);
});

test('a type of your own, without a class', () => {
  configure({
    types: [defineType({ name: 'plate', convert: (text) => String(text).replaceAll(' ', '').toUpperCase() })],
  });
  expect(convert('ab 12', 'plate')).toBe('AB12');
});
