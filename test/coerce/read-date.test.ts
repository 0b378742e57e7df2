import { expect, test } from 'vitest';
import { outcome } from './outcome.js';

test.each([
  [undefined, '\ufeff２０２４-０２-２９ ', '2024-02-29'],
  [undefined, '0099-01-01', '0099-01-01'],
  [undefined, '2023-02-29', '!noSuchDate'],
  [undefined, '03/04/2024', '!ambiguousDate'],
  [undefined, '31.12.2024', '!dateFormat'],
  [undefined, '31.12.24', '!shortYear'],
  [undefined, '5 March 2024', '!date'],
  [undefined, '2024-12', '!date'],
  [undefined, '1'.repeat(200), '!tooLong'],
  ['zz', '03/04/2024', '!ambiguousDate'],
  ['not a tag', '2024-03-04', '2024-03-04'],
  ['en-US', '03/04/2024', '2024-03-04'],
  ['en-US', '31/12/2024', '!dateFormat'],
  ['en-US', '2024/3/4', '2024-03-04'],
  ['en-US', 'Sept. 3rd, 2024', '2024-09-03'],
  ['en-US', 'Tue, Mar 5, 2024', '2024-03-05'],
  ['en-US', 'Monday, March 5, 2024', '!noSuchDate'],
  ['en-US', 'Monday, March 5, 24', '!shortYear'],
  ...['March 5', 'March April 5 2024', '5 Marchx 2024', '3/4/20245', '-3/4/2024', '3/4/2024?'].map((text) => [
    'en-US',
    text,
    '!date',
  ]),
  ['en-GB', '03/04/2024', '2024-04-03'],
  ['en-GB', '31-12-2024', '2024-12-31'],
  ['en-GB', '31/2024/12', '!dateFormat'],
  ['de', '31.12.2024', '2024-12-31'],
  ['de', '5. MÄRZ 2024', '2024-03-05'],
  ['de', '31.04.2024', '!noSuchDate'],
  ['de', '31.12.24', '!shortYear'],
  ['de', '03/04/2024', '!ambiguousDate'],
  ['fr', '1er fevrier 2024', '2024-02-01'],
  ['fr', '5 jui 2024', '!date'],
  ['es', 'mar, 5 de mar de 2024', '2024-03-05'],
  ['tr', '5 NİSAN 2024', '2024-04-05'],
  ['ru', '5 марта 2024 г.', '2024-03-05'],
  ['pl', '5 marca 2024', '2024-03-05'],
  ['ja', '２０２４年３月５日', '2024-03-05'],
  ['ja', '3/5/2024', '!ambiguousDate'],
  ['vi', '5 tháng 3 năm 2024', '2024-03-05'],
  ['ky', '2024-5-3', '!ambiguousDate'],
  ['th', '29/2/2567', '2024-02-29'],
  ['th', '5/3/2024', '2024-03-05'],
  ['th', '1/1/2513', '1970-01-01'],
  ['th', '5 พ.ค. พ.ศ. 2567', '2024-05-05'],
  ['th', '5/3/9999', '!calendar'],
  ['fa', '۱۴۰۳/۱/۱', '2024-03-20'],
  ['fa', '۱۴۰۳-۰۱-۰۱', '2024-03-20'],
  ['fa', '1402/12/30', '!noSuchDate'],
  ['am-u-ca-ethiopic', '5/3/2016', '!calendar'],
  ['am-u-ca-ethiopic', 'soon', '!date'],
  ['de-u-ca-iso8601', '2024/03/05', '2024-03-05'],
])('in %s the date %j is %s', (locale, text, expected) => {
  expect(outcome('date', text, locale)).toBe(expected);
});

test.each([
  [undefined, '2024-12', '2024-12'],
  [undefined, '2024-13', '!noSuchDate'],
  [undefined, '2024-12-31', '!month'],
  [undefined, '12/2024', '!dateFormat'],
  ['en', '12/2024', '2024-12'],
  ['en', '12/24', '!shortYear'],
  ['de', 'Dez. 2024', '2024-12'],
  ['ja', '2024年3月', '2024-03'],
  ['th', 'มีนาคม 2567', '2024-03'],
  ['fa', '1403/1', '!calendar'],
])('in %s the month %j is %s', (locale, text, expected) => {
  expect(outcome('month', text, locale)).toBe(expected);
});

test.each(['gd', 'ksh', 'sc', 'my', 'gl', 'zh-u-ca-chinese', 'de-u-ca-buddhist'])(
  'the patterns of %s are survived',
  (locale) => {
    expect(outcome('datetime', 'soon', locale)).toBe('!datetime');
  },
);

test.each([
  ...['en-BR', 'en-FR', 'en-JP', 'en-ES', 'en-Latn-BR'].map((locale) => [locale, '03/04/2024', '!ambiguousDate']),
  ['en-BR', '03.04.2024', '!ambiguousDate'],
  ['de-US', '03/04/2024', '!ambiguousDate'],
  ['en-BR', '31/12/2024', '2024-12-31'],
  ['en-FR', '12/31/2024', '2024-12-31'],
  ['en-FR', '04/04/2024', '2024-04-04'],
  ['en-FR', '31/13/2024', '!noSuchDate'],
  ['en-BR', '3 April 2024', '2024-04-03'],
  ['en-BR', '2024-04-03', '2024-04-03'],
  ['en', '03/04/2024', '2024-03-04'],
  ['en-US', '03/04/2024', '2024-03-04'],
  ['en-GB', '03/04/2024', '2024-04-03'],
  ['de-FR', '03.04.2024', '2024-04-03'],
])('where the region may differ from the language, %s reads %j as %s', (locale, text, expected) => {
  expect(outcome('date', text, locale)).toBe(expected);
});
