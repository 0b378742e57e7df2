import {
  Callback,
  configure,
  DefinitionError,
  defineRule,
  Each,
  is,
  Optional,
  ref,
  schema,
  Type,
  ValidationError,
} from 'rulebound';
import { describe, expect, test, vi } from 'vitest';
import { codes, faultsOf, thrown } from '../support/faults.js';

describe('keys', () => {
  test.each([
    [{ 'a.b': 'string' }, { a: { b: 1 } }, ['a.b: string']],
    [{ 'a.b': 'string' }, {}, ['a.b: string']],
    [{ 'a.b': 'string' }, { a: 5 }, ['a: shape']],
    [{ a: Optional(), 'a.b': 'string' }, {}, []],
    [{ 'a\\.b': 'string' }, { 'a.b': 'x' }, []],
    [{ 'a.*': 'int' }, { a: [1, 'x'] }, ['a.1: integer']],
    [{ 'a.*': 'int' }, { a: { k: 'x' } }, ['a.k: integer']],
    [{ 'a.*': 'int' }, {}, []],
    [{ 'a.*.b.*': 'int' }, { a: [{ b: [1] }, { b: [2, null] }] }, ['a.1.b.1: integer']],
    [{ '*': 'int' }, new Map([['k', 'x']]), ['k: integer']],
    [{ 0: 'int' }, ['x'], ['0: integer']],
    [{ toString: 'null' }, {}, []],
    [{ a: 'int' }, 'text', ['shape']],
  ])('%o on %o', (keys, value, expected) => {
    expect(faultsOf(keys, value)).toEqual(expected);
  });

  test.each([[[]], [5], [{ a: 5 }]])('%o is no schema', (given) => {
    expect(() => schema(given)).toThrow(DefinitionError);
  });
});

describe('calls', () => {
  const page = schema({ size: [Type('int'), 'max:50'] });

  test('check returns the value, and parse a converted copy', async () => {
    const value = { size: 5 };
    expect(page.check(value)).toBe(value);
    expect(await page.checkAsync(value)).toBe(value);
    expect(page.parse({ size: '5', other: 1 })).toEqual(value);
    expect(await page.parseAsync({ size: '5' })).toEqual(value);
    expect(() => page.check({ size: '5' })).toThrow(ValidationError);
    expect(codes(await page.safeParseAsync({ size: '51' }))).toEqual(['size: max']);
  });

  test('its options are defaults that a call can replace', () => {
    const patch = schema({ a: 'int' }, { partial: true });
    expect(
      [undefined, { partial: undefined }, { partial: false }].map((options) => patch.isValid({}, options)),
    ).toEqual([true, true, false]);
  });

  test('it follows a later configure', () => {
    const short = schema('[short]');
    configure({ macros: { short: 'max:2' } });
    expect([short.isValid('abc'), short.isValid('abc')]).toEqual([false, false]);
    configure({ macros: { short: 'max:3' } });
    expect(short.isValid('abc')).toBe(true);
  });

  test('it is a Standard Schema', () => {
    expect(page['~standard']).toBe(page['~standard']);
    expect(page['~standard'].validate({ size: '5' })).toEqual({ value: { size: 5 } });
  });
});

describe('labels and messages', () => {
  const crew = schema(
    { ship: 'required', 'crew.*.name': 'required', 'crew.*.age': 'min:18' },
    {
      labels: { ship: 'Vessel', 'crew.*.name': 'Sailor' },
      messages: {
        '*': { required: '{label} is missing' },
        'crew.*.age': { min: 'Under {0}' },
        'crew.0.age': { min: 'Young captain' },
      },
    },
  );
  const value = { crew: [{ age: 3 }, { name: 'Bo', age: 4 }] };

  test('go by path, the fewest wildcards first', () => {
    expect(crew.validate(value).messages()).toEqual({
      ship: ['Vessel is missing'],
      'crew.0.name': ['Sailor is missing'],
      'crew.0.age': ['Young captain'],
      'crew.1.age': ['Under 18'],
    });
  });

  test("give way to the call's", () => {
    expect(crew.validate({}, { labels: { ship: 'Boat' }, messages: { required: 'No {label}' } }).messages()).toEqual({
      ship: ['No Boat'],
    });
  });

  test('hold where the schema is nested', () => {
    expect(schema(Each(crew)).validate([{}]).messages()).toEqual({ '0.ship': ['Vessel is missing'] });
  });

  test('of an outer schema reach into a nested one that has its own', () => {
    const mail = schema('required&email', { labels: { '': 'Address' }, messages: { required: 'Inner {label}' } });
    const outer = schema(
      { 'a\\.b': mail, fleet: Each(crew) },
      {
        labels: { 'fleet.*.crew.*.age': 'Years' },
        messages: { email: 'Outer {label}', 'fleet.0.crew.0.age': { min: '{label}!' } },
      },
    );
    const { issues } = outer.validate({ fleet: [value] });
    expect(issues.map(({ message }) => message)).toEqual([
      'Inner Address',
      'Outer Address',
      'Vessel is missing',
      'Sailor is missing',
      'Years!',
      'Under 18',
    ]);
  });

  test('reach the causes of an alternative', () => {
    const [issue] = schema('null|int', { messages: { int: 'Whole' } }).validate('x').issues;
    expect([issue.message, issue.causes[1].message]).toEqual(['Whole', 'Whole']);
  });
});

describe('references', () => {
  test.each([
    [{ a: 'int', b: 'gt:${a}' }, { a: 2, b: 1 }, ['b: gt']],
    [{ b: 'gt:${a.value}' }, { a: 2, b: 3 }, []],
    [{ b: 'gt:${a}' }, { b: 3 }, []],
    [{ a: 'if:${this},3,"<"' }, { a: 3 }, ['a: if']],
    [
      { 'r.*.to': 'gt:${r.*.from}' },
      {
        r: [
          { from: 1, to: 2 },
          { from: 3, to: 2 },
        ],
      },
      ['r.1.to: gt'],
    ],
    [{ 'r.*.to': is.lt(ref('$most')) }, { most: 2, r: [{ to: 2 }] }, ['r.0.to: lt']],
    [{ a: 'int', b: 'if:${a.result}' }, { a: 'x' }, ['a: integer', 'b: if']],
    [{ b: 'if:${a.result}', a: 'int' }, { a: 1 }, []],
    [{ b: 'if:${a.result}', a: 'int' }, { a: 'x' }, ['b: if', 'a: integer']],
    [{ a: 'null|array', b: 'if:${a.validations.arr}' }, { a: null }, ['b: if']],
    [{ a: '~array', b: 'if:${a.validations.array},false' }, { a: 1 }, []],
    [{ a: '?null|array', b: 'if.id:${a.validations.array},null' }, { a: null }, []],
    [{ 'r.*.a': 'int', 'r.*.b': 'if:${r.*.a.result}' }, { r: [{ a: 1 }, {}] }, ['r.1.a: integer', 'r.1.b: if']],
  ])('%o on %o', (keys, value, expected) => {
    expect(faultsOf(keys, value)).toEqual(expected);
  });

  test('values may refer to each other', () => {
    expect(faultsOf({ a: 'lt:${b}', b: 'gt:${a}' }, { a: 1, b: 2 })).toEqual([]);
  });

  test.each([
    [{ a: 'if:${b.result}', b: 'if:${c.result}', c: 'if:${a.result}' }, 'in a circle'],
    [{ a: 'if:${a.result}' }, 'circle'],
    [{ a: 'if:${this.result}' }, 'circle'],
    [{ name: 'string', b: 'if:${nmae.result}' }, 'Did you mean "name"?'],
    [{ a: 'string', b: 'if:${a.validations.email}' }, 'has no rule "email"'],
    [{ a: 'gt:${r.*}' }, 'stands for no item'],
  ])('%o is a mistake', (keys, reason) => {
    const error = thrown(() => schema(keys).validate({}));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toContain(reason);
  });

  test('a verdict that others ask for is worked out once', () => {
    const test = vi.fn(() => true);
    schema({ b: 'if:${a.result}', a: Callback(test), c: 'if:${a.result}' }).validate({});
    expect(test).toHaveBeenCalledTimes(1);
  });

  test('a later async verdict is waited for', async () => {
    const known = defineRule({ name: 'known', async: true, test: () => async (id) => id === 7, message: 'Unknown' });
    configure({ rules: [known] });
    const order = schema({ note: 'null|if:${user.result}', user: 'known' });
    expect(codes(await order.validateAsync({ note: 'x', user: 1 }))).toEqual(['note: or', 'user: known']);
    expect(await order.isValidAsync({ note: 'x', user: 7 })).toBe(true);
    expect(() => order.validate({ user: 7 })).toThrow(DefinitionError);
  });
});

test.each(['isValid', 'validate', 'check', 'safeParse', 'parse', 'explain'].flatMap((name) => [name, `${name}Async`]))(
  '%s can be handed on without its schema',
  async (name) => {
    const word = schema('string');
    expect(await Promise.resolve('a').then(word[name])).toEqual(await word[name]('a'));
  },
);
