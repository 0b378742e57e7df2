import * as is from '../../../src/rules/calendar.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.datestamp,
    valid: ['24.12.2025', '12/24/2025', '1-2-25'],
    invalid: ['31.04.2025', '13/13/2025', '24.12-2025', '2025-12-24', '1.2.202'],
    differs: 'The day must exist.',
  },
  {
    rule: is.datestampYmd,
    valid: ['2025-12-24', '2024/2/29', '2025.01.05'],
    invalid: ['2025-02-29', '2025-24-12', '25-12-24', '2025-12/24'],
    differs: 'The day must exist.',
  },
  {
    rule: is.datestampDmy,
    valid: ['24.12.2025', '29/2/2024', '29-02-00'],
    invalid: ['29.02.2025', '12/24/2025', '00.12.2025'],
    differs: 'The day must exist.',
  },
  {
    rule: is.datestampMdy,
    valid: ['12/24/2025', '2-29-2024'],
    invalid: ['02/29/2025', '24/12/2025', '06/31/2025'],
    differs: 'The day must exist.',
  },
  {
    rule: is.timestamp,
    valid: ['21:30', '9:05:59', '9:30 pm', '12:00AM', '9:30\u202fPM'],
    invalid: ['24:00', '21:60', '13:30 PM', '0:30 AM', '9', '9:5', '9:30 '],
  },
  {
    rule: is.timestamp12,
    valid: ['9:30 PM', '12:59:59', '01:15am'],
    invalid: ['21:30', '13:00 PM', '9:60 AM'],
  },
  {
    rule: is.timestampHms,
    valid: ['21:30:05', '9:30:05 AM'],
    invalid: ['21:30', '21:30:60', '24:00:00'],
  },
  {
    rule: is.timestampHm,
    valid: ['21:30', '9:30 AM'],
    invalid: ['21:30:05', '25:30'],
  },
  {
    rule: is.timestampMs,
    valid: ['59:59', '4:05', '00:00'],
    invalid: ['60:00', '04:60', '4:5', '1:04:05'],
  },
  {
    rule: is.calenderDay,
    valid: ['Wednesday', 'wed', 'SUNDAY'],
    invalid: ['Wednes', 'We', 'Mittwoch', 'Sunday Monday'],
  },
  {
    rule: is.calenderMonth,
    valid: ['September', 'sep', 'MAY'],
    invalid: ['Septem', 'Mai', '9', 'May '],
  },
  {
    rule: is.timestamp24,
    valid: ['21:30', '9:05', '23:59:59'],
    invalid: ['9:30 PM', '24:00', '09:60', '09:30:00.5', '9'],
  },
  {
    rule: is.timestamp24,
    args: [3],
    valid: ['09:30:00.5', '09:30:00.123', '09:30'],
    invalid: ['09:30:00.1234', '09:30.5', '09:30:00.'],
  },
];
