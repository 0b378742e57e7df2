import { DefinitionError, Mandatory, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { thrown } from '../support/faults.js';

test.each([
  ['a', 1, /starts with IF or UNLESS/],
  ['IF', 3, /Expected a name/],
  ['IF a AND', 9, /Expected a name/],
  ['IF a b', 6, /Expected AND, OR/],
  ['IF a = 1', 6, /Expected AND, OR/],
  ['IF (a', 6, /"\)"/],
  ['IF a NOT b', 10, /Expected IN/],
  ['IF a IN 1', 4, /JSON array/],
  ["IF a == 'b'", 9, /double quotes/],
  ['IF a == 1x', 9, /not valid JSON/],
  ['IF true', 4, /value alone/],
  ['IF a..b', 4, /Expected a name/],
  ['IF $', 4, /Expected a name/],
])('%j is a mistake at column %i', (text, column, reason) => {
  const error = thrown(() => schema(Mandatory(text)));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error).toMatchObject({ column, reason: expect.stringMatching(reason) });
});

test.each(['(', 'NOT '])('too many of %j are refused', (opening) => {
  expect(() => schema(Mandatory(`IF ${opening.repeat(10_000)}a`))).toThrow(/limit of 128/);
});
