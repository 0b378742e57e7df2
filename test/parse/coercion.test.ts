import {
  Callback,
  Compound,
  configure,
  convert,
  DefinitionError,
  defineType,
  Each,
  Entries,
  is,
  Mandatory,
  Optional,
  parse,
  Rule,
  Shape,
  Some,
  safeParse,
  safeParseAsync,
  schema,
  Transform,
  Type,
  Valid,
  ValidationError,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, make, thrown } from '../support/faults.js';

class Point {
  @Type('int') x = 0;
}
class Named {
  @is.required() name = '';
}

function boxOf(constraint) {
  class Box {
    @Rule(constraint) value: unknown;
    @Optional() mode?: string;
  }
  return Box;
}

/** The member's value after parsing, or else the issues. Both twins must agree. */
async function outcome(constraint, input, options?) {
  const Box = boxOf(constraint);
  const results = [safeParse(Box, input, options), await safeParseAsync(Box, input, options)];
  const [sync, async] = results.map((result) => (result.valid ? { value: result.value.value } : codes(result)));
  expect(async).toStrictEqual(sync);
  return sync;
}

const point = (x) => make(Point, { x });
const or = (...constraints) => Compound(constraints, 'or');
const double = Transform((n: number) => n * 2);
const map = (record) => new Map(Object.entries(record));

describe.each([
  [
    'types',
    [
      ...['false', '0', 'off', 'No'].map((text) => [Type('bool'), text, { value: false }]),
      [Type('bool'), 'maybe', ['value: type']],
      [Type('int'), '\ufeff −12 ', { value: -12 }],
      [Type('int'), '', ['value: type']],
      [[Optional(), Type('int')], ' ', { value: undefined }],
      [[Optional(), Type('int')], null, { value: null }],
      [[Mandatory(), Type('int')], '', ['value: mandatory']],
      [Type('string'), ' ', { value: '' }],
      [[Type('int'), is.min(5)], 'x', ['value: type']],
      [Type('int', { code: 'whole' }), 'x', ['value: whole']],
      [Type('int[]'), ['1', 2], { value: [1, 2] }],
      [Type('int[]'), ['1', 'x'], ['value.1: type']],
      [Type('int[][]'), [['1']], { value: [[1]] }],
      [Type('int[]'), 5, ['value: type']],
      ['integer', '5', ['value: integer']],
    ],
  ],
  [
    'transforms',
    [
      [[Type('int'), double, is.min(5)], '3', { value: 6 }],
      [[double, Type('string')], 3, { value: '6' }],
      [[Type('int'), double], 'x', ['value: type']],
      [[Optional(), Transform(() => 1)], undefined, { value: undefined }],
      [[Transform((text: string) => text.split(',')), Each(Type('int'))], '1,2', { value: [1, 2] }],
      [Transform((n: number) => n * 2, { groups: 'import' }), 3, { value: 3 }],
      [Rule('integer', { groups: 'import' }), 'a', { value: 'a' }],
      [Valid(() => Point, { groups: 'import' }), { x: '1' }, { value: point(1) }],
    ],
  ],
  [
    'collections',
    [
      [Each(Point), [{ x: '1' }, point(2)], { value: [point(1), point(2)] }],
      [Each([Optional(), Type('int')]), [undefined, '1'], { value: [undefined, 1] }],
      [Each(Type('int')), new Set(['1', 1, '2']), { value: new Set([1, 2]) }],
      [Each(Type('int')), new Set(['1', 1, 'x']), ['value.1: type']],
      [Each(Point), map({ a: { x: '1' } }), { value: map({ a: point(1) }) }],
      [Each(Type('int')), map({ a: 'x' }), ['value.a: type']],
      [Each(Type('int')), '12', ['value: collection']],
      [Some('integer'), ['a', 1], { value: ['a', 1] }],
      [Entries('string', Type('int')), { a: '1' }, { value: { a: 1 } }],
      [Entries('string', Type('int')), map({ a: '1' }), { value: map({ a: 1 }) }],
      [Entries('min:2', Type('int')), { a: '1', bc: 'x' }, ['value.a: min', 'value.bc: type']],
      [Entries('string', Type('int')), ['1'], ['value: entries']],
      [Entries('string', Point), JSON.parse('{"__proto__":{"x":1}}'), { value: { ['__proto__']: point(1) } }],
    ],
  ],
  [
    'shapes',
    [
      [Shape({ at: Point, n: Type('int') }), { at: {}, n: '1', z: 1 }, { value: { at: point(0), n: 1 } }],
      [Shape({ 'a.*.n': Type('int') }), { a: [{ n: '1' }] }, { value: { a: [{ n: 1 }] } }],
      [Shape({ 'a.n': Type('int') }), { a: { n: 'x' } }, ['value.a.n: type']],
      [Shape({ '*': Type('int'), a: double }), { a: '2', b: '2' }, { value: { a: 4, b: 2 } }],
      [Shape({ '*': Type('int') }), new Set(['1']), { value: new Set([1]) }],
      [Shape({ 0: Type('int'), 1: Type('bool') }), ['1', '1'], { value: [1, true] }],
      [Shape({ n: Type('int') }), map({ n: '1', z: 1 }), { value: map({ n: 1 }) }],
      [[Shape({ a: Type('int') }), Shape({ b: 'string' })], { a: '1', b: '' }, { value: { a: 1, b: '' } }],
      [[Shape({ 0: 'min:1' }), Each(Type('int'))], ['1', '2'], { value: [1, 2] }],
      [Shape({ x: Type('int') }), point('1'), ['value.x: type']],
      [Shape({ x: Type('int') }), 5, ['value: shape']],
    ],
  ],
  [
    'choices',
    [
      [or('string', Point), 'a', { value: 'a' }],
      [or('string', Point), { x: '1' }, { value: point(1) }],
      [or('string', Point), { x: 'a' }, ['value: or']],
      [or('null', Point), null, { value: null }],
      [or(Named, Point), { x: '1' }, { value: point(1) }],
      [or(Type('int'), Type('bool')), '1', { value: 1 }],
      [or(Type('int'), Type('bool')), 'yes', { value: true }],
      [or(or(Type('int'), Type('date')), Type('bool')), '5', { value: 5 }],
      [Compound([Type('int'), Type('date')], 'one'), '5', { value: 5 }],
      [Compound([Type('int'), Type('bool')], 'one'), '1', ['value: one']],
      [[is.min(10), or(Type('int'), Type('date'))], '12', { value: 12 }],
      [[is.min(10), or(Type('int'), Type('date'))], '9', ['value: min']],
      [[Optional({ blank: true }), or(Type('int'), Type('date'))], '', { value: '' }],
      [[Mandatory(), or(Type('int'), Type('date'))], ' ', ['value: mandatory']],
      [Each(or(Type('int'), Point)), ['1', {}], { value: [1, point(0)] }],
      [Each(or(Type('int'), Point)), new Set(['1', {}]), { value: new Set([1, point(0)]) }],
      [Shape({ a: or(Type('int'), 'array') }), { a: '1' }, { value: { a: 1 } }],
      [When('array', Each(Type('int')), Type('int')), ['1'], { value: [1] }],
      [When('array', Each(Type('int')), Type('int')), 'x', ['value: type']],
      [When('string', [Type('int'), double]), '2', { value: 4 }],
      [When('string', [Type('int'), double]), 2, { value: 2 }],
    ],
  ],
])('%s', (_, cases) => {
  test.each(cases)('case %#', async (constraint, value, expected) => {
    const before = structuredClone(value);
    expect(await outcome(constraint, { value })).toStrictEqual(expected);
    expect(structuredClone(value)).toStrictEqual(before);
  });
});

test('When converts by a condition on a later member', async () => {
  const byMode = When('IF mode == "count"', Type('int'), Type('bool'));
  expect([await outcome(byMode, { value: '1', mode: 'count' }), await outcome(byMode, { value: '1' })]).toEqual([
    { value: 1 },
    { value: true },
  ]);
});

test('a choice waits for async branches', async () => {
  const Box = boxOf(or([Type('int'), Callback(async (n) => n > 1)], Type('bool')));
  expect((await safeParseAsync(Box, { value: '1' })).value.value).toBe(true);
});

test('a shape follows unknown', async () => {
  const args = [Shape({ a: Type('int') }), { value: { a: '1', z: 1 } }];
  expect(await outcome(...args, { unknown: 'keep' })).toEqual({ value: { a: 1, z: 1 } });
  expect(await outcome(...args, { unknown: 'reject' })).toEqual(['value.z: unknown']);
});

test('a form with numbers for keys fills a record', async () => {
  const form = new URLSearchParams('value[17]=1&value[3]=2');
  expect(await outcome(Entries('string', Type('int')), form)).toEqual({ value: { 3: 2, 17: 1 } });
});

test('a list past the limit is refused before it is copied', async () => {
  configure({ limits: { items: 2 } });
  expect(await outcome(Each(Type('int')), { value: ['1', '2', '3'] })).toEqual(['value: items']);
});

test('a value that does not convert is reported once, whatever stages follow', async () => {
  expect(await outcome([Type('int'), is.min(1, { stage: 1 })], { value: 'x' })).toEqual(['value: type']);
});

test('a Transform is told the call, and its own error reaches the caller', () => {
  const Box = boxOf(Transform((value, { data, locale }) => data(value, locale)));
  expect(parse(Box, { value: 1 }, { locale: 'de', context: (...args) => args }).value).toEqual([1, 'de']);
  expect(() => parse(Box, { value: 1 })).toThrow(TypeError);
});

test('validate converts nothing, and asserts the type', () => {
  expect([faults(point('1')), faults(point(1))]).toEqual([['x: type'], []]);
});

test('a member can opt out of the locale', async () => {
  const input = [{ value: '1.500' }, { locale: 'de' }];
  expect(await outcome(Type('float'), ...input)).toEqual({ value: 1500 });
  expect(await outcome(Type('float', { localized: false }), ...input)).toEqual({ value: 1.5 });
});

describe('a type of your own', () => {
  const cents = defineType({
    name: 'cents',
    convert: (value) => (/^\d+\.\d\d$/.test(value) ? Number(value.replace('.', '')) : undefined),
    is: Number.isInteger,
    message: '{label} must be an amount',
  });
  const upper = defineType({ name: 'upper', convert: (value) => value.toUpperCase?.() });

  test('works by itself, and by name once it is configured', async () => {
    expect(await outcome(Type(cents), { value: '1.50' })).toEqual({ value: 150 });
    expect(() => convert('1.50', 'cents')).toThrow(DefinitionError);
    configure({ types: [cents] });
    expect(convert(['1.50'], 'cents[]')).toEqual([150]);
  });

  test('refuses with its own message, or with its name', () => {
    expect(thrown(() => convert('x', cents)).issues[0].message).toBe('Value must be an amount');
    expect(thrown(() => convert(5, upper)).issues[0].message).toBe('Value must be a valid upper');
    expect(convert('a', upper)).toBe('A');
  });
});

describe('convert', () => {
  test.each([
    ['1.234,56', 'float', { locale: 'de' }, 1234.56],
    ['1\u00a0234,56', 'float', { locale: 'fr' }, 1234.56],
    ['1,23,456', 'int', { locale: 'en-IN' }, 123_456],
    ['1.500', 'float', { locale: 'de', localized: false }, 1.5],
    ['31.12.2024', 'date', { locale: 'de' }, '2024-12-31'],
    ['', 'int', undefined, undefined],
    [null, 'int', undefined, null],
    [undefined, 'string', undefined, undefined],
  ])('reads %j as %s with %j', (value, type, options, expected) => {
    expect(convert(value, type, options)).toBe(expected);
  });

  test.each([
    ['31.12.24', 'date', 'de', /two-digit year/],
    ['03/04/2024', 'date', undefined, /day and month/],
    ['1.5', 'float', 'de', /separator/],
    ['9007199254740993', 'int', undefined, /too many digits/],
  ])('says why %j is no %s in %s', (value, type, locale, cause) => {
    const error = thrown(() => convert(value, type, { locale }));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toMatch(cause);
  });
});

test.each([
  [() => parse(boxOf(Type('itn')), {}), /Box\.value: There is no type "itn"\. Did you mean "int"\?/],
  [() => Type(() => Point), /use Valid/],
  [() => Transform('trim'), /takes a function/],
  [() => parse(boxOf(Transform(async () => 1)), { value: 1 }), /cannot be async/],
  [() => convert('1', 'int', { local: 'de' }), /Did you mean "locale"/],
])('a mistake is a DefinitionError: case %#', (work, message) => {
  expect(work).toThrow(DefinitionError);
  expect(work).toThrow(message);
});

test('a list that is exactly as long as the limit is converted', () => {
  configure({ limits: { items: 2 } });
  const numbers = schema(Each(Type('int')));
  expect(numbers.parse(['1', '2'])).toEqual([1, 2]);
  expect(codes(numbers.safeParse(['1', '2', '3']))).toEqual(['items']);
});

test('a refusal gives its example in the locale of each call', () => {
  const amount = schema(Type('float'));
  const refusal = (text, locale) => amount.safeParse(text, { locale }).issues[0].message;
  expect(refusal('1.5', 'de')).toContain('like 1.234.567,5');
  expect(refusal('1,5', 'en')).toContain('like 1,234,567.5');
});

test.each([
  ['7', [7]],
  ['banana', []],
])('a setter gets only what a branch of a choice has accepted: %s', (level, expected) => {
  const written = [];
  class Dial {
    @Compound([Type('int'), Type('bool')], 'or') set level(value) {
      written.push(value);
    }
    get level() {
      return written.at(-1);
    }
  }
  safeParse(Dial, { level });
  expect(written).toEqual(expected);
});

test('a condition on an earlier member sees what a union of built-in types has chosen', () => {
  class Order {
    @Mandatory('IF gift') message?: string;
    @Compound([Type('bool'), Type('date')], 'or') gift!: boolean | string;
  }
  expect([codes(safeParse(Order, { gift: 'no' })), codes(safeParse(Order, { gift: 'yes' }))]).toEqual([
    [],
    ['message: mandatory'],
  ]);
});

test('a choice in an object that is reached twice coerces its input once', () => {
  class Link {
    @Optional() @Compound([[Type('int'), double], Named], 'or') size?: unknown;
    @Optional() @Each(Valid(() => Link)) next?: Link[];
  }
  const shared = { size: '2' };
  expect(parse(Link, { next: [shared, shared] }).next.map(({ size }) => size)).toEqual([4, 4]);
});
