import {
  Callback,
  Compound,
  defineType,
  Each,
  Entries,
  Forbidden,
  is,
  Mandatory,
  Not,
  Optional,
  Shape,
  Some,
  schema,
  Transform,
  Type,
  Valid,
  Variant,
  When,
} from 'rulebound';
import { expect, test, vi } from 'vitest';

class Node {
  @Type('int') @is.min(1) size;
  @is.string({ groups: 'named' }) name;
  @Optional() @Valid(() => Node) next;
}

const standard = (constraint, options?) => schema(constraint, options)['~standard'];

test('validate gives the instance, or the issues, at once', () => {
  const { validate, vendor, version } = standard(Node);
  expect([vendor, version]).toEqual(['rulebound', 1]);
  expect(validate({ size: '2' })).toStrictEqual({ value: Object.assign(new Node(), { size: 2 }) });
  expect(validate({ size: 1, next: { size: 0 } })).toEqual({
    issues: [expect.objectContaining({ path: ['next', 'size'], message: 'Size must be at least 1' })],
  });
});

test('libraryOptions go over the defaults', () => {
  const { validate, jsonSchema } = standard(Node, { groups: 'named' });
  const fails = (libraryOptions) => 'issues' in validate({ size: 1 }, { libraryOptions });
  expect([undefined, { groups: undefined }, { groups: [] }].map(fails)).toEqual([true, true, false]);
  expect(jsonSchema.input({ target: 'draft-07', libraryOptions: { groups: [] } }).required).toEqual(['size']);
  expect(() => validate({}, { libraryOptions: { grups: 'x' } })).toThrow('There is no option "grups"');
});

test.each([
  [(fn) => Callback(fn), 1],
  [(fn) => Not(Not(Callback(fn))), 1],
  [(fn) => When(fn, 'integer'), 1],
  [(fn) => When('integer', Compound(['null', Callback(fn)], 'or')), 1],
  [(fn) => Shape({ a: Mandatory(fn) }), {}],
  [(fn) => Shape({ a: Forbidden(fn) }), { a: 1 }],
  [(fn) => Each(Some(Callback(fn))), [[1]]],
  [(fn) => Entries('string', Callback(fn)), { a: 1 }],
  [
    (fn) => {
      class Leaf {
        @is.boolean() get ready() {
          return fn();
        }
      }
      return Variant('kind', { leaf: () => Leaf });
    },
    { kind: 'leaf' },
  ],
])('validate waits only for a promise, and calls a function once: %#', async (make, value) => {
  const [now, later] = [vi.fn(() => true), vi.fn(() => Promise.resolve(true))];
  const expected = standard(make(now)).validate(value);
  const pending = standard(make(later)).validate(value);
  expect([expected instanceof Promise, pending instanceof Promise]).toEqual([false, true]);
  expect((await pending).issues).toEqual(expected.issues);
  expect([now.mock.calls.length, later.mock.calls.length]).toEqual([1, 1]);
});

test('an instance of a subclass may bring an async constraint', async () => {
  class Remote extends Node {
    @Callback(async () => 'Gone') id;
  }
  const { issues } = await standard(Node).validate(Object.assign(new Remote(), { size: 1 }));
  expect(issues.map(({ message }) => message)).toEqual(['Gone']);
});

test.each([
  [[Type('int'), is.min(1)], { type: 'integer', minimum: 1 }],
  [[Optional(), Type('string'), is.max(3)], { type: ['string', 'null'], maxLength: 3 }],
  [Type('datetime'), { type: 'string', format: 'date-time' }],
  [Type('bool[]'), { type: 'array', items: { type: 'boolean' } }],
  [[Transform(String), is.email()], { type: 'string', format: 'email' }],
  [Type(defineType({ name: 'own', convert: Number })), {}],
])('the output schema describes the converted value: %#', (constraint, expected) => {
  const { $schema, ...rest } = standard(constraint).jsonSchema.output({ target: 'draft-2020-12' });
  expect(rest).toEqual(expected);
});

test('a transform runs once, even if an instance of a subclass turns out to be async', async () => {
  class Remote extends Node {
    @Callback(async () => true) id;
  }
  const transform = vi.fn(String);
  const input = { name: 1, node: Object.assign(new Remote(), { size: 1 }) };
  const { value } = await standard({ name: Transform(transform), node: Node }).validate(input);
  expect([value.name, transform.mock.calls.length]).toEqual(['1', 1]);
});
