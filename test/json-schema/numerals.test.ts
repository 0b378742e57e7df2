import { toJsonSchema } from 'rulebound/json-schema';
import { expect, test } from 'vitest';

test('a string that is measured by its value gets no bound on its length', () => {
  expect(JSON.stringify(toJsonSchema('null|numeric&max:5'))).not.toContain('maxLength');
  expect(JSON.stringify(toJsonSchema('null|string&max:5'))).toContain('maxLength');
});
