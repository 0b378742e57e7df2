import {
  assertThat,
  configure,
  convert,
  createValidator,
  DefinitionError,
  Guard,
  is,
  isValid,
  Mandatory,
  parse,
  Rule,
  schema,
  update,
  Valid,
  validate,
  When,
} from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

let warn;
beforeEach(() => {
  configure({ strict: undefined });
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => {
  warn.mockRestore();
  vi.unstubAllEnvs();
});

function models() {
  class Piped {
    @Guard() @is.string() @Rule('required|email') accessor email = 'a';
  }
  class Loose {
    @is.max(50) name = '';
  }
  return { Piped, Loose };
}

test('a finding is printed once, whatever the options and the configuration', () => {
  const { Piped } = models();
  class Outer {
    @Valid(() => Piped) inner = new Piped();
  }
  validate(new Piped());
  validate(new Outer(), { partial: true });
  configure({ bail: 'all' });
  parse(Piped, { email: 'a' });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/^rulebound: Piped\.email: .*"&"\. \(always-true\)$/)]]);
});

test('nothing is printed in production, or with strict: false', () => {
  const { Loose } = models();
  parse(Loose, {}, { strict: false });
  vi.stubEnv('NODE_ENV', 'production');
  parse(Loose, {});
  expect(warn).not.toHaveBeenCalled();
  expect(() => parse(Loose, {}, { strict: true })).toThrow(DefinitionError);
});

test.each([
  ['isValid', ({ Piped }) => isValid(new Piped())],
  ['a guard', ({ Piped }) => Object.assign(new Piped(), { email: 'b' })],
  ['parse', ({ Loose }) => parse(Loose, {})],
  ['update', ({ Loose }) => update(new Loose(), {})],
  ['a schema', ({ Piped }) => schema(Piped).isValid({})],
  ['the parse of a schema', ({ Loose }) => schema(Loose).parse({})],
  ['explain', () => schema('!empty').explain('')],
  ['a misspelt group', ({ Loose }) => validate(new Loose(), { groups: 'x' })],
])('under strict, %s throws on every call', (_, call) => {
  configure({ strict: true });
  const classes = models();
  expect(() => call(classes)).toThrow(DefinitionError);
  expect(() => call(classes)).toThrow(DefinitionError);
});

test('validate does not raise what matters only to parse', () => {
  const { Loose } = models();
  const strict = createValidator({ strict: true });
  expect(strict.isValid(new Loose())).toBe(true);
  expect(() => strict.parse(Loose, {})).toThrow(/^Loose\.name: Nothing fixes the type/);
  expect(strict.parse(Loose, {}, { strict: false })).toBeInstanceOf(Loose);
});

test('assertThat, convert and toJsonSchema stay silent', () => {
  configure({ strict: true });
  assertThat('$b').gt('$a');
  expect(convert('1', 'int', { groups: 'x' })).toBe(1);
  expect(toJsonSchema(models().Piped)).toHaveProperty('properties.email');
});

test('only strict: true calls the function of a When to lint it', () => {
  const isExpress = vi.fn((order) => order.express);
  class Order {
    @is.boolean() express = true;
    @is.string() @When(isExpress, Mandatory()) phone = '';
  }
  validate(new Order());
  expect(isExpress).toHaveBeenCalledTimes(1);
  expect(() => validate(new Order(), { strict: true })).toThrow(/when-owner/);
});
