import { expect, test } from 'vitest';
import { plainDateTime } from '../../src/coerce/machine-forms.js';

test('an ISO moment is read as Date reads it, on every day but a leap day', () => {
  const wrong = [];
  for (let time = Date.UTC(1000, 0, 1); time < Date.UTC(9999, 11, 31); time += 97 * 86_400_000 + 3_723_004) {
    const text = new Date(time).toISOString();
    if (plainDateTime(text)?.getTime() !== (text.includes('-02-29T') ? undefined : time)) wrong.push(text);
  }
  expect(wrong).toEqual([]);
});
