import { DefinitionError, schema, ValidationError } from 'rulebound';
import { expect, test, vi } from 'vitest';
import { thrown } from '../support/faults.js';

test('an error is an instance of its class in another copy of the package, and not of a subclass', async () => {
  vi.resetModules();
  const copy = await import('../../src/core/errors.js');
  class Mine extends DefinitionError {}
  expect(new copy.DefinitionError('a')).toBeInstanceOf(DefinitionError);
  expect(new Mine('a')).toBeInstanceOf(Mine);
  expect(new DefinitionError('a')).not.toBeInstanceOf(Mine);
  expect(new DefinitionError('a')).not.toBeInstanceOf(ValidationError);
  expect(null).not.toBeInstanceOf(DefinitionError);
});

test('a mistake in a long text shows one line around its column', () => {
  const error = thrown(() => schema(`${'string&\n'.repeat(500)}&null`));
  const [, excerpt, caret, ...rest] = error.message.split('\n');
  expect(error.column).toBe(4001);
  expect(excerpt.slice(caret.indexOf('^'))).toBe('&null');
  expect(excerpt.length).toBeLessThan(130);
  expect(rest).toEqual([]);
});

test.each([['qqqqqqqqqqqq'], ['a'.repeat(100)]])('no name is offered for %s', (name) => {
  expect(thrown(() => schema(name).isValid(1)).reason).toBe(`There is no rule "${name}".`);
});
