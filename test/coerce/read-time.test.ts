import { expect, test } from 'vitest';
import { outcome } from './outcome.js';

test.each([
  [undefined, '9:05', '09:05'],
  [undefined, '09:05:30,25', '09:05:30.25'],
  ...['24:00', '12:60', '12:00:60'].map((text) => [undefined, text, '!noSuchTime']),
  [undefined, '9:05 PM', '!time'],
  ['en', '9:05\u202fPM', '21:05'],
  ['en', '12:00 a.m.', '00:00'],
  ['en', '12pm', '12:00'],
  ['en', '9.30 pm', '21:30'],
  ['en', '8 in the evening', '20:00'],
  ['en', '13:00 AM', '!noSuchTime'],
  ...['9', '9.30', '9:5', '-9:05', '9:05Z', '9:05 xm', '9:05-30', '9:05+01:00'].map((text) => ['en', text, '!time']),
  ['de', '15 Uhr', '15:00'],
  ['de', '15.30 Uhr', '15:30'],
  ['fi', '15.04', '15:04'],
  ['fr', '15h04', '15:04'],
  ['fr-CA', '15 h 04 min 09 s', '15:04:09'],
  ['fr-CA', '5 min', '!time'],
  ['ja', '午後0:30', '12:30'],
  ['ja', '15時4分', '15:04'],
  ['ko', '오후 3:04', '15:04'],
  ['ar-EG', '٣:٠٤ م', '15:04'],
])('in %s the time %j is %s', (locale, text, expected) => {
  expect(outcome('time', text, locale)).toBe(expected);
});

test.each([
  [undefined, '2024-03-05', '2024-03-05T00:00Z'],
  [undefined, '2024-03-05 15:04', '2024-03-05T15:04Z'],
  [undefined, '2024-03-05t15:04:09.123456z', '2024-03-05T15:04:09.123Z'],
  [undefined, '2024-03-05T15:04+05:30', '2024-03-05T09:34Z'],
  [undefined, '2024-03-05 15:04:09 −0800', '2024-03-05T23:04:09Z'],
  [undefined, '2024-03-05 15:04:09+01', '2024-03-05T14:04:09Z'],
  [undefined, '0050-03-05T15:04Z', '0050-03-05T15:04Z'],
  ['de', '5.3.2024', '2024-03-05T00:00Z'],
  ['de', '5.3.2024, 15:04', '2024-03-05T15:04Z'],
  ['de', '5. März 2024 um 15:04 Uhr', '2024-03-05T15:04Z'],
  ['nl', '05-03-2024', '2024-03-05T00:00Z'],
  ['en', 'March 5, 2024 at 3:04 PM GMT+1', '2024-03-05T14:04Z'],
  ['en', '2024-03-05 12:04 am UTC', '2024-03-05T00:04Z'],
  ['cy', '5 Mawrth 2024 am 12:04', '2024-03-05T12:04Z'],
  ['zh', '2024年3月5日下午3:04', '2024-03-05T15:04Z'],
  ['vi', '15:04 05/03/2024', '2024-03-05T15:04Z'],
  ['fa', '۱۴۰۳-۰۱-۰۱ ۱۵:۰۴', '2024-03-20T15:04Z'],
])('in %s the datetime %j is %s', (locale, text, expected) => {
  expect(outcome('datetime', text, locale)).toEqual(new Date(expected));
});

test.each([
  [undefined, '2024-02-30T10:00Z', '!noSuchDate'],
  [undefined, '2024-02-03T25:00', '!noSuchTime'],
  [undefined, '2024-02-03T10:00+24:00', '!noSuchTime'],
  [undefined, '2024-02-03T10:00+01:60', '!noSuchTime'],
  [undefined, '03/04/2024 10:00', '!ambiguousDate'],
  [undefined, '15:04', '!datetime'],
  ['de', '5.3.24 15:04', '!shortYear'],
  ['de', '5.3.2024 15', '!datetime'],
  ['en', '2024-03-05-05:00', '!datetime'],
  ['en', '3/5/2024 3:04 PM EST', '!datetime'],
])('in %s the datetime %j is refused: %s', (locale, text, expected) => {
  expect(outcome('datetime', text, locale)).toBe(expected);
});

test.each([
  '9:00-17',
  '9:00-17:00',
  '9:00-11',
  '09:00-10:30',
  '9:00\u201317',
  '9:00 -17',
  '9:00 - 17:00',
  '9:00:00-17',
])('the hours %j are a range, and no time with an offset', (hours) => {
  expect(outcome('datetime', `31.12.2024 ${hours}`, 'de')).toMatch(/^!/);
});

test.each([
  ['31.12.2024 9:00 -0500', '2024-12-31T14:00Z'],
  ['31.12.2024 9:00:00-05:00', '2024-12-31T14:00Z'],
  ['31.12.2024 9:00 UTC-5', '2024-12-31T14:00Z'],
  ['31.12.2024 9:00+01', '2024-12-31T08:00Z'],
  ['2024-12-31 09:00-05:00', '2024-12-31T14:00Z'],
  ['2024-12-31T09:00-05', '2024-12-31T14:00Z'],
])('%j ends in an offset', (text, expected) => {
  expect(outcome('datetime', text, 'de')).toEqual(new Date(expected));
});

test('a datetime is as ambiguous as its date', () => {
  expect(outcome('datetime', '03/04/2024 10:00', 'en-BR')).toBe('!ambiguousDate');
});
