import { expect, test } from 'vitest';
import { defineType } from '../../src/coerce/define-type.js';
import { DefinitionError } from '../../src/core/errors.js';

const convert = (value) => value;

test('a definition comes back as it is', () => {
  const definition = { name: 'cents', convert, is: Number.isInteger, message: 'No', jsonSchema: { type: 'string' } };
  expect(defineType(definition)).toBe(definition);
});

test.each([
  [undefined, 'takes an object, not undefined'],
  [{ convert }, 'not undefined'],
  [{ name: 'cents[]', convert }, 'not "cents[]"'],
  [{ name: 'cents' }, '"convert" of the type "cents" must be a function'],
  [{ name: 'cents', convert, is: true }, '"is"'],
  [{ name: 'cents', convert, message: 3 }, '"message"'],
  [{ name: 'cents', convert, jsonSchema: [] }, '"jsonSchema"'],
  [{ name: 'cents', convert, mesage: 'No' }, 'Did you mean "message"?'],
])('%o is a mistake', (definition, reason) => {
  expect(() => defineType(definition)).toThrow(DefinitionError);
  expect(() => defineType(definition)).toThrow(reason);
});
