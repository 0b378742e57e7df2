import { DefinitionError, fromTree, is, schema, toTree } from 'rulebound';
import { expect, test } from 'vitest';
import { images } from './samples/images.js';

test.each([
  ['vat', ['US'], 'not known'],
  ['vat', ['constructor'], 'not known'],
  ['hash', ['sha257'], 'not a known algorithm'],
  ['hash', ['constructor'], 'not a known algorithm'],
  ['gtin', [9], '8, 12, 13 or 14'],
  ['nanoid', [0], 'at least 1'],
  ['postalCode', ['AE'], 'or it has none'],
])('%s refuses the arguments %j', (name, args, reason) => {
  expect(() => is[name](...args)).toThrow(DefinitionError);
  expect(() => is[name](...args)).toThrow(reason);
});

test.each([
  ['url', { requireTld: true }, 'https://example.org', 'https://localhost'],
  ['password', { minLength: 12 }, 'Green tea 42!', 'Green tea 4'],
  ['image', { formats: ['png'] }, images.png, images.gif],
])("%s keeps its own options and the constraint's in a stored tree", (name, options, valid, invalid) => {
  const tree = JSON.parse(JSON.stringify(toTree(is[name](options, { message: 'No' }))));
  const stored = schema(fromTree(tree, { allow: [name] }));
  expect(stored.isValid(valid)).toBe(true);
  expect(stored.validate(invalid).issues).toMatchObject([{ code: name, message: 'No' }]);
});
