import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outcome } from './outcome.js';

const LOCALES =
  `en-US en-GB en-CA en-IN en-ZA de de-AT de-CH fr fr-CA es es-MX pt-BR pt-PT it nl sv fi da pl cs hu ro bg
ru uk lt lv el tr he ar ar-EG fa ur hi bn mr ne my th vi id ja zh zh-TW ko ca eu hr ka mn cy`.split(/\s/);

const holds = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 7, numRuns: 40 });
const moments = fc.integer({ min: -2_000_000_000, max: 4_000_000_000 }).map((seconds) => new Date(seconds * 1000));

describe.each(LOCALES)('what Intl writes in %s is read back', (locale) => {
  const format = (options) => new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options }).format;

  test('numbers', () => {
    const write = new Intl.NumberFormat(locale).format;
    holds(fc.integer({ min: -1e14, max: 1e14 }), (whole) => {
      expect(outcome('int', write(whole), locale)).toBe(whole);
      expect(outcome('float', write(whole / 1000), locale)).toBe(whole / 1000);
      expect(outcome('bigint', write(BigInt(whole) ** 3n), locale)).toBe(BigInt(whole) ** 3n);
    });
  });

  test('dates', () => {
    const writers = [{}, { dateStyle: 'medium' }, { dateStyle: 'long' }, { dateStyle: 'full' }].map(format);
    holds(moments, (moment) => {
      for (const write of writers)
        expect(outcome('date', write(moment), locale)).toBe(moment.toISOString().slice(0, 10));
    });
  });

  test('months', () => {
    const write = format({ year: 'numeric', month: 'long', calendar: 'gregory' });
    holds(moments, (moment) => {
      expect(outcome('month', write(moment), locale)).toBe(moment.toISOString().slice(0, 7));
    });
  });

  test('times', () => {
    const writers = [{ timeStyle: 'short' }, { timeStyle: 'short', hour12: true }].map(format);
    holds(moments, (moment) => {
      for (const write of writers)
        expect(outcome('time', write(moment), locale)).toBe(moment.toISOString().slice(11, 16));
    });
  });

  test('datetimes', () => {
    const writers = ['medium', 'long'].map((dateStyle) => format({ dateStyle, timeStyle: 'medium' }));
    holds(moments, (moment) => {
      for (const write of writers) expect(outcome('datetime', write(moment), locale)).toEqual(moment);
    });
  });
});
