import { Rule } from 'rulebound';
import { expect, test } from 'vitest';
import { firstCases, validatorFor } from './all-cases.js';

// Nothing is timed: at this size, a rule that takes more than linear time does not end.

const SIZE = 10_000_000;
const filled =
  (unit, start = '', end = '') =>
  () =>
    start + unit.repeat(SIZE / unit.length) + end;

function sparse() {
  const array = new Array(2 ** 32 - 1);
  array[7] = 'tea';
  return array;
}

test.each([
  ['letters', filled('a')],
  ['digits', filled('1')],
  ['digits with a bad end', filled('0', '0.', 'x')],
  ['spaces', filled(' ', '', 'x')],
  ['labels', filled('a.', 'a@', '!')],
  ['dashes', filled('a-')],
  ['groups of digits', filled(',000', '1')],
  ['path steps', filled('/..', 'https://a')],
  ['emoji', filled('🍵')],
  ['one grapheme', filled('\u0301', 'e')],
  ['lone surrogates', filled('\ud800')],
  ['open brackets', filled('[', '', ']')],
  ['a fraction of a second', filled('9', '2025-03-09T09:30:00.', '!')],
  ['nested PHP arrays', filled('a:1:{i:0;')],
  ['open tags', filled('<a>')],
  ['elements', filled('<b c="&lt;"/>', '<a>', '</a>')],
  ['carriage returns in an element', filled('\r', '<a>', '</a>')],
  ['a document type without an end', filled('] ', '<!DOCTYPE a [', 'a>')],
  ['the longest sparse array', sparse],
])('every rule comes to a verdict on %s', async (_kind, make) => {
  const value = make();
  for (const entry of firstCases) {
    const { name } = entry.rule.definition;
    const { valid, issues } = await validatorFor(entry)
      .schema(Rule(name, entry.args ?? []))
      .validateAsync(value);
    expect(issues.map(({ code }) => code)).toEqual(valid ? [] : [name]);
  }
});

test.each([
  ['xml', filled('<b c="&lt;"/>', '<a>', '</a>')],
  ['xml', filled('é', '<', '/>')],
  ['json', filled('1,', '[', '1]')],
  ['base64', filled('dGVh')],
  ['slug', filled('a-', '', 'a')],
  ['words', filled('茶 ')],
])('%s passes a valid text of that size', (name, make) => {
  expect(validatorFor(firstCases[0]).schema(name).isValid(make())).toBe(true);
});
