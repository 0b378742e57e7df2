import { configure, DefinitionError, defineRule, Not, ref, Shape, schema } from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { expect, test, vi } from 'vitest';
import { faults, faultsOf } from '../support/faults.js';

const definition = {
  name: 'multipleOf',
  accepts: 'number',
  params: ['number'],
  test: (step) => (value) => value % step === 0,
  message: '{label} must be a multiple of {0}',
};
const variant = (changes) => defineRule({ ...definition, ...changes });
const multipleOf = variant({ negated: '{label} must not be a multiple of {0}' });

test('a rule is a decorator at once, and a name once it is configured', () => {
  class Pack {
    @multipleOf(5) size = 7;
  }
  expect(faults(new Pack())).toEqual(['size: multipleOf']);
  expect(() => faultsOf('multipleOf:5', 7)).toThrow(DefinitionError);
  configure({ rules: [multipleOf] });
  expect(faultsOf('multipleOf:5', 7)).toEqual(['multipleOf']);
});

test.each([
  [multipleOf(5), 7, 'multipleOf', 'Value must be a multiple of 5'],
  [multipleOf(5), '10', 'multipleOf', 'Value must be a multiple of 5'],
  [Not(multipleOf(5)), 10, 'not.multipleOf', 'Value must not be a multiple of 5'],
  [Not(variant()(5)), 10, 'not.multipleOf', 'Value has a value that is not allowed'],
])('its issue, case %#', (constraint, value, code, message) => {
  expect(schema(constraint).validate(value).issues).toEqual([{ path: [], code, args: [5], message }]);
});

test.each([
  ['integer', 1, 1.5],
  ['bigint', 1n, 1],
  ['boolean', false, 0],
  ['null', undefined, 0],
  ['array', [], new Set()],
  ['object', [], null],
  ['collection', new Map(), 'a'],
  ['record', new Map(), []],
  ['date', new Date(), 0],
  ['regexp', /a/, 'a'],
  ['bytes', new Uint8Array(), []],
  ['blob', new Blob(), {}],
  ['function', Date, {}],
  [['string', 'number'], 1, true],
])('a rule that accepts %s never sees another kind', (accepts, good, bad) => {
  const rule = variant({ accepts, params: [], test: () => () => true })();
  expect([faultsOf(rule, good), faultsOf(rule, bad)]).toEqual([[], ['multipleOf']]);
});

test('the arguments are taken once, and the test gets the context', () => {
  const outer = vi.fn(
    (step) =>
      (value, { data }) =>
        value % step === data,
  );
  expect(faultsOf(variant({ test: outer })(5), 7, { context: 2 })).toEqual([]);
  expect(outer).toHaveBeenCalledOnce();
});

test('an argument may be a reference', () => {
  expect(faultsOf(Shape({ a: multipleOf(ref('step')) }), { a: 7, step: 5 })).toEqual(['a: multipleOf']);
});

test.each([
  [['number', 'number?'], [1, undefined], [1]],
  [['number', 'number?'], [1, { message: 'No' }], [1]],
  [['...number'], [1, 2, { message: 'No' }], [1, 2]],
  [['object'], [{ message: 'No' }], [{ message: 'No' }]],
  [['object?'], [{ size: 1 }], [{ size: 1 }]],
  [['object?'], [{ message: 'No' }], []],
  [undefined, ['a'], ['a']],
])('the parameters %j tell the arguments in %j from the options', (params, given, args) => {
  const rule = variant({ params, test: (_) => () => false });
  expect(schema(rule(...given)).validate(1).issues[0].args).toEqual(args);
});

const refuse = (reason) => () => {
  throw reason;
};

test.each([
  [() => variant({ name: 'x' }), /no rule name/],
  [() => variant({ message: undefined }), /needs a test and a message/],
  [() => variant({ accepts: 'text' }), /names the kind "text"/],
  [() => multipleOf(), /takes 1 argument/],
  [() => multipleOf(1, 2), /takes 1 argument/],
  [() => variant({ params: ['number', 'number?'] })(), /takes 1 to 2/],
  [() => variant({ params: ['...number'] })(), /takes 1 or more/],
  [() => multipleOf('5'), /number, not a string/],
  [() => multipleOf(Number.NaN), /not NaN/],
  [() => variant({ test: () => true })(1), /must return a function/],
  [() => variant({ test: refuse(new Error('Zero')) })(0), /like this: Zero/],
  [() => variant({ test: refuse('Zero') })(0), /like this: Zero/],
  [() => schema(variant({ test: () => () => 'yes' })(1)).isValid(1), /must return true or false/],
])('%s is a mistake', (work, message) => {
  expect(work).toThrow(DefinitionError);
  expect(work).toThrow(message);
});

test.each([
  ['a default', (value, context = { data: 0 }) => value === context.data],
  ['a pattern with a default', (value, { data } = {}) => value === data],
  ['a rest parameter', (value, ...rest) => value === rest[0].data],
])('a test gets its context through %s', (_, test) => {
  const fixed = defineRule({ name: 'own', test: () => test, message: 'No' });
  const referring = defineRule({ name: 'own', params: ['any'], test: () => test, message: 'No' });
  expect(faultsOf(fixed(), 7, { context: 7 })).toEqual([]);
  expect(faultsOf({ a: referring(ref('b')) }, { a: 7, b: 1 }, { context: 7 })).toEqual([]);
  expect(toJsonSchema(Shape({ a: fixed() })).required).toBeUndefined();
});
