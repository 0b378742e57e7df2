import * as is from '../../../src/rules/registry.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.ssn,
    valid: ['536-22-8745', '536 22 8745', '001010001'],
    invalid: ['666-22-8745', '000-22-8745', '900-22-8745', '536-00-8745', '536-22-0000', '536-22 8745', '536-22-874'],
  },
  {
    rule: is.sin,
    valid: ['173 051 822', '173051822', '173-051-822'],
    invalid: ['173051823', '000000000', '17305186', '17-3051822'],
    differs: 'The check digit is verified.',
  },
  {
    rule: is.nino,
    valid: ['JK 48 20 17 B', 'ab482017d'],
    invalid: ['JK 48 20 17 E', 'GB482017B', 'DK482017B', 'JO482017B', 'JK48201B'],
  },
  {
    rule: is.vin,
    valid: ['WVWZZZ1KZ8W471108', '1hgcm82633a004352'],
    invalid: ['WVWZZZ1KZ8W47110', 'WVWZZZ1KZ8W47110O', 'WVWZZZ1KZ8I471108', 'WVWZZZ1KZ8W47110A'],
  },
  {
    rule: is.issn,
    valid: ['2049-3630', '20493630', 'e-ISSN 2049-3630', '2434-561x'],
    invalid: ['2049-3631', '2049363', 'ISBN 20493630'],
    differs: 'The check digit is verified.',
  },
  {
    rule: is.isbn,
    valid: [
      '978-0-471-10815-3',
      '047110812X',
      '047110812x',
      'ISBN-13: 9780471108153',
      'ISBN047110812X',
      '9791047110814',
    ],
    invalid: ['978-0-471-10815-4', '0471108121', '4000471108157', '978047110815'],
    differs: 'The check digit is verified.',
  },
  {
    rule: is.isbn,
    args: [10],
    valid: ['047110812X'],
    invalid: ['9780471108153'],
  },
  {
    rule: is.isbn,
    args: ['13'],
    valid: ['9780471108153'],
    invalid: ['047110812X'],
  },
  {
    rule: is.ean,
    valid: ['4000471108157', '40471105', '14000471108154'],
    invalid: ['4000471108158', '4047110814', '444444444444444'],
  },
  {
    rule: is.imei,
    valid: ['35-730518-294673-3', '35730518294673', 'IMEI 357305182946733'],
    invalid: ['35-730518-294673-4', '3573051829467', '3573051829467330'],
    differs: 'The check digit of a 15-digit number is verified.',
  },
  {
    rule: is.imeiSv,
    valid: ['35-730518-294673-07', 'IMEISV: 3573051829467331'],
    invalid: ['357305182946733', '357305182946733A'],
  },
  {
    rule: is.meid,
    valid: ['A1 000047 11F0B5', 'meid:a100004711f0b5', 'A100004711F0B53'],
    invalid: ['A1 000047 11F0B', 'G100004711F0B5'],
  },
  {
    rule: is.esn,
    valid: ['80F1C2D3', 'ESN 80f1-c2d3'],
    invalid: ['80F1C2D', '80F1C2DG', '80F1C2D34'],
  },
  {
    rule: is.isbn,
    valid: ['978\u20100\u2010306\u201040615\u20107', 'ISBN\u00a0978\u20130\u2013306\u201340615\u20137'],
    invalid: ['978\u20100\u2010306\u201040615\u20108'],
  },
  { rule: is.ssn, valid: ['123\u201145\u20116789'], invalid: ['123\u201145 6789'] },
  { rule: is.sin, valid: ['046\u00a0454\u00a0286'], invalid: ['046\u00a0454\u00a0287'] },
  {
    rule: is.gtin,
    valid: ['4006381333931', '96385074', '036000291452', '10036000291459'],
    invalid: ['4006381333932', '36000291452', '4006381 333931', '', 96385074],
  },
  { rule: is.gtin, args: [12], valid: ['036000291452'], invalid: ['4006381333931'] },
];
