import { DefinitionError, v } from 'rulebound';
import { expect, test } from 'vitest';

test('an argument that shares references 60 levels deep is refused when printed, and does not fill the heap', () => {
  const shared = Array.from({ length: 60 }).reduce((below) => [below, below], []);
  expect(v.equals(shared).isValid(shared)).toBe(true);
  expect(() => String(v.equals(shared))).toThrow(DefinitionError);
});
