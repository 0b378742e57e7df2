import {
  Callback,
  Compound,
  configure,
  createValidator,
  DefinitionError,
  Derived,
  defineRule,
  defineType,
  Each,
  Entries,
  Forbidden,
  is,
  Label,
  Mandatory,
  Model,
  Not,
  Nullable,
  Optional,
  partial,
  ref,
  Shape,
  Some,
  safeParse,
  schema,
  Transform,
  Type,
  Valid,
  Variant,
  v,
  When,
} from 'rulebound';
import { toComponents, toJsonSchema } from 'rulebound/json-schema';
import * as valibot from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { compile, TARGETS } from './ajv.js';

function described(constraint, options?) {
  const { $schema, ...rest } = toJsonSchema(constraint, options);
  compile(rest, options?.target);
  return rest;
}

const text = { type: 'string' };
const blank = { type: 'string', pattern: '^\\s*$' };
const object = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  ...(required.length && { required }),
});

class Cat {
  @is.equals('cat') kind;
}
class Dog {
  @is.boolean() barks;
}

test.each([
  ['required&string&between:2,80', { type: 'string', pattern: '\\S', minLength: 2, maxLength: 80 }],
  ['integer&min:1&min:3&max:9&max:5', { type: 'integer', minimum: 3, maximum: 5 }],
  ['null|email', { type: ['string', 'null'], format: 'email' }],
  [
    'numeric&between:1,5',
    {
      anyOf: [
        { type: 'number', minimum: 1, maximum: 5 },
        { ...text, pattern: '^[-+.0-9eE]+$' },
      ],
    },
  ],
  ['alpha&lower', { ...text, pattern: '^[A-Za-z]+$', allOf: [{ pattern: '^[a-z]+$' }] }],
  ['string&integer', { not: {} }],
  ['string&~in:a,b', { ...text, not: { enum: ['a', 'b'] } }],
  ['string&~email', text],
  ['string^min:2&defined', expect.objectContaining({ oneOf: expect.any(Array) })],
  [
    'email^ip.v4',
    {
      anyOf: [
        { ...text, format: 'email' },
        { ...text, format: 'ipv4' },
      ],
    },
  ],
  [v.string().max(3), { ...text, maxLength: 3 }],
  [[Nullable(), is.choice(['a', 'b'])], { type: ['string', 'null'], enum: ['a', 'b', null] }],
  [[Label('Code'), is.equals('a')], { title: 'Code', ...text, const: 'a' }],
  [[Optional({ blank: true }), 'integer'], { anyOf: [{ type: ['integer', 'null'] }, blank] }],
  [
    [Each([Label('Tag'), 'string']), 'array.isUnique&min:1'],
    { type: 'array', items: { title: 'Tag', ...text }, minItems: 1, uniqueItems: true },
  ],
  [Some('integer'), { type: 'array', contains: { type: 'integer' } }],
  [Entries('min:2', 'string'), { type: 'object', additionalProperties: text, propertyNames: { minLength: 2 } }],
  [
    When(is.string(), 'alpha', 'integer'),
    { if: text, ...Object.fromEntries([['then', { ...text, pattern: '^[A-Za-z]+$' }]]), else: { type: 'integer' } },
  ],
  [Shape({ 'a.b': 'string' }), object({ a: object({ b: text }) })],
  [Shape({ tags: 'array', 'tags.*': 'string' }), object({ tags: { type: 'array', items: text } })],
  [[Type('int'), is.min(1)], { anyOf: [{ type: 'integer', minimum: 1 }, text] }],
  [[Optional(), Type('int'), is.min(1)], { anyOf: [{ type: ['integer', 'null'], minimum: 1 }, text] }],
  [[Type('string'), is.max(3)], { anyOf: [{ type: 'number' }, text] }],
  [[Type('date[]'), is.max(3)], { type: 'array', items: text, maxItems: 3 }],
  [[Transform(String), is.email()], {}],
  [z.string().min(2), { ...text, minLength: 2 }],
  [valibot.string(), {}],
])('constraint %# is written plainly', (constraint, expected) => {
  expect(described(constraint)).toEqual(expected);
});

test.each([
  ['null|integer', { type: 'integer', nullable: true }],
  ['null', { type: 'string', nullable: true, enum: [null] }],
  ['array', { type: 'array', items: {} }],
  ['equals:2', { type: 'integer', enum: [2] }],
  ['gt:1&gte:3&lt:9&lte:9', { type: 'number', minimum: 3, maximum: 9, exclusiveMaximum: true }],
  ['null|string|integer', { anyOf: [{ type: 'integer', nullable: true }, text] }],
  [Entries('min:2', 'string'), { type: 'object', additionalProperties: text }],
  [Each(Dog), { type: 'array', items: object({ barks: { type: 'boolean' } }) }],
  [z.object({ a: z.literal('x').meta({ examples: ['x'] }) }), object({ a: { ...text, enum: ['x'] } })],
])('constraint %# in OpenAPI 3.0', (constraint, expected) => {
  expect(described(constraint, { target: 'openapi-3.0' })).toEqual(expected);
});

describe('models', () => {
  test('defaults, labels and members that input does not set', () => {
    let count = 0;
    @Label('An order')
    class Order {
      @is.integer() id = ++count;
      @Mandatory() @is.string() title = '';
      @is.integer() size = 1;
      @Type('datetime') at = new Date(0);
      @is.string() accessor note;
      @is.integer() static version = 1;
      @is.integer() get total() {
        return 1;
      }
      #code;
      @is.upper() set code(code) {
        this.#code = code?.toUpperCase();
      }
      get code() {
        return this.#code;
      }
    }
    const properties = {
      id: { type: 'integer' },
      title: { ...text, pattern: '\\S' },
      size: { type: 'integer', default: 1 },
      at: text,
      note: text,
      code: {},
    };
    expect(described(Order)).toEqual({ title: 'An order', ...object(properties, ['note', 'title']) });
  });

  test('a class that cannot be made blank requires nothing', () => {
    class Needy {
      @is.string() name;
      constructor(source) {
        this.name = source.name;
      }
    }
    @Model({ create: () => new Made({}) })
    class Made extends Needy {}
    expect([described(Needy).required, described(Made).required]).toEqual([undefined, ['name']]);
  });

  test('options and derived classes', () => {
    class User {
      @is.string() name;
      @is.integer({ groups: 'edit' }) id;
    }
    class Patch extends partial(User) {
      @is.string() reason;
    }
    expect(described(User).required).toEqual(['name']);
    expect(described(User, { groups: 'edit' }).required).toEqual(['name', 'id']);
    expect(described(User, { partial: true }).required).toBeUndefined();
    expect(described(Patch).required).toEqual(['reason']);
    expect(described(schema(User, { unknown: 'reject' })).additionalProperties).toBe(false);
    expect(described(schema(User, { unknown: 'reject' }), { unknown: 'keep' }).additionalProperties).toBeUndefined();
  });

  test('two classes with one name', () => {
    const other = { Dog: class {} }.Dog;
    is.string()(other.prototype, 'name');
    const { properties, $defs } = described(Shape({ a: Dog, b: [Mandatory(), other], c: [Optional(), Dog] }));
    expect(properties).toEqual({
      a: { $ref: '#/$defs/Dog' },
      b: { $ref: '#/$defs/Dog2' },
      c: { anyOf: [{ $ref: '#/$defs/Dog' }, { type: 'null' }] },
    });
    expect($defs.Dog2.required).toEqual(['name']);
  });

  test('a recursive model in OpenAPI 3.0 has no reference that depends on where it stands', () => {
    class Web {
      @is.string() name;
    }
    for (const key of 'abcdefghij') Each(Valid(() => Web))(Web.prototype, key);
    const written = JSON.stringify(described(Web, { target: 'openapi-3.0' }));
    expect(written).not.toMatch(/\$ref|definitions/);
    expect(written.length).toBeLessThan(200_000);
    expect(() => toJsonSchema(Web, { target: 'openapi-3.0', unrepresentable: 'throw' })).toThrow('toComponents');
  });

  test('a variant fixes its key once', () => {
    expect(described(Variant('kind', { cat: () => Cat, dog: () => Dog })).oneOf).toEqual([
      { $ref: '#/$defs/Cat' },
      { $ref: '#/$defs/Dog', properties: { kind: { ...text, const: 'dog' } }, required: ['kind'] },
    ]);
  });

  class Team {
    @Each(Valid(() => Person)) members = [];
  }
  class Person {
    @is.string() name;
    @Optional() @Valid(() => Team) team;
    @Optional() @Valid(() => Person) boss;
  }
  class Guardian {
    @Optional() @is.string() name = 'Kim';
  }
  class Pupil {
    @Type('int') age;
    @Optional() @Valid(() => Guardian) guardian;
    @Mandatory('IF age < 18 AND NOT guardian.name') @is.string() school;
    @Forbidden('IF age >= 18') permit;
  }
  const pet = schema(Variant('kind', { cat: () => Cat, 1: () => Dog }), { unknown: 'reject' });

  describe.each(TARGETS)('in %s', (target) => {
    test.each([
      [Person, { name: 'a', boss: { name: 'b', team: { members: [{ name: 'c' }] } } }, true],
      [Person, { name: 'a', boss: { name: 'b', team: { members: [{}] } } }, false],
      [Each(Team), [{ members: [{ name: 'a', team: { members: [{ name: 'b' }] } }] }], true],
      [Each(Team), [{ members: [{ name: 'a', team: { members: [{ name: 1 }] } }] }], false],
      [Pupil, { age: 9 }, false],
      [Pupil, { age: '30' }, true],
      [Pupil, { age: 9, guardian: {} }, true],
      [Pupil, { age: 9, guardian: { name: ' ' } }, false],
      [Pupil, { age: 30, permit: 'x' }, false],
      [pet, { kind: 1, barks: true }, true],
      [pet, { kind: 1, barks: true, bites: true }, false],
      [pet, { kind: 'cow' }, false],
      [[Shape({ a: 'string' }), 'max:1'], { a: 'x', stripped: 1 }, true],
      [[Each(Type('int')), Some('integer')], ['1'], true],
      [Shape({ a: 'defined', b: is.gt(ref('c')) }), { a: 1, b: false }, true],
    ])('case %# has the verdict of parse', (constraint, value, valid) => {
      const judge = constraint === pet ? pet : schema(constraint);
      expect([judge.safeParse(value).valid, compile(toJsonSchema(constraint, { target }), target)(value)]).toEqual([
        valid,
        valid,
      ]);
    });
  });

  test('components refer to each other', () => {
    const { roots, schemas } = toComponents([Person]);
    expect(roots).toEqual([{ $ref: '#/components/schemas/Person' }]);
    expect(schemas.Team.properties.members.items).toEqual(roots[0]);
  });
});

describe('rules and types of your own', () => {
  const step = defineRule({
    name: 'step',
    accepts: 'integer',
    test: (size) => (value) => value % size === 0,
    message: 'x',
    jsonSchema: (size) => ({ multipleOf: size }),
    exact: true,
  });

  test('a rule gives its mapping, also under a validator', () => {
    const expected = { type: 'integer', multipleOf: 5 };
    expect(described(Not(step(5)))).toEqual({ not: expected });
    expect(described(createValidator({ rules: [step] }).schema('step:5'))).toEqual(expected);
  });

  test('the mapping of a type holds only without a locale', () => {
    configure({ types: [defineType({ name: 'cents', convert: Number, jsonSchema: { ...text, pattern: '^\\d+$' } })] });
    expect(described(Type('cents'))).toEqual({ ...text, pattern: '^\\d+$' });
    expect(described(Type('cents'), { locale: 'de' })).toEqual({});
  });
});

test.each([
  [Callback(() => true), 'a function'],
  [Derived(String, 'string'), 'a function'],
  ['iban', 'the rule "iban"'],
  [is.equals(ref('b')), 'with a reference'],
  [Transform(String), 'a Transform'],
  [[Type('int'), Transform(String)], 'a second conversion'],
  ['~email', 'the negation'],
  [Compound(['email', 'url'], 'one'), '"one"'],
  ['?string&min:2', 'the behavior'],
  [Mandatory(() => true), 'a condition that is a function'],
  [Mandatory('IF b < a'), 'this condition'],
  [Each(Mandatory('IF b')), 'this condition'],
  [When(is.email(), 'min:9'), 'a test'],
  [Valid(), 'without a class'],
  [valibot.string(), 'valibot'],
  [z.date(), 'zod'],
])('what cannot be expressed throws on request: %#', (constraint, what) => {
  const shape = Shape({ a: constraint, b: Optional() });
  expect(described(shape).properties).toHaveProperty('a');
  expect(() => toJsonSchema(shape, { unrepresentable: 'throw' })).toThrow(new RegExp(`^a.*cannot express.*${what}`));
});

test.each([
  [() => toJsonSchema('string', { target: 'draft-04' }), 'There is no target "draft-04"'],
  [() => toJsonSchema(schema('string'), { targt: 'draft-07' }), 'There is no option "targt"'],
  [() => toJsonSchema(class Empty {}), 'Empty is no model'],
  [() => toJsonSchema('strnig'), 'strnig'],
])('a mistake is named: %#', (work, message) => {
  expect(work).toThrow(DefinitionError);
  expect(work).toThrow(message);
});

test('changing a schema changes no model', () => {
  toJsonSchema(Cat).properties.kind.const = 'dog';
  expect([toJsonSchema(Cat).properties.kind.const, safeParse(Cat, { kind: 'cat' }).valid]).toEqual(['cat', true]);
});
