import {
  configure,
  createValidator,
  DefinitionError,
  defineRule,
  Each,
  is,
  Rule,
  ref,
  schema,
  toTree,
  v,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, faultsOf, jit, make, thrown } from '../support/faults.js';

enum Size {
  Small,
  Large,
}
enum Tone {
  Warm = 'warm',
  Cold = 'cold',
}

const takesAnything = defineRule({
  name: 'own',
  params: ['any', 'any?'],
  test: (wanted) => (value) => value === wanted,
  message: 'No',
});

test.each([
  [v.required().string().between(2, 40).or().null(), 'required&string&between:2,40|null'],
  [
    v
      .null()
      .xor()
      .group((inner) => inner.array().and().max(2)),
    'null^(array&max:2)',
  ],
  [v.not().not().group(v.int()).not().macro('gmail'), '~~(int)&~[gmail]'],
  [v.optimistic().scalar().or().array(), '?scalar|array'],
  [v.scalar().optimistic().pessimistic(), '!scalar'],
  [v.length(2).is('ab').if(1, 2, '<').choice('a'), 'length:2&is:"ab"&if:1,2,"<"&choice:"a"'],
  [v.dateAfter('today').timestamp12().ipV4(), 'date.after:"today"&timestamp.12&ip.v4'],
  [v.stringStartsWith('007', false), 'string.startsWith:"007",false'],
  [v.equals('${a} # // \'"\\'), 'equals:"${a} # // \'\\"\\\\"'],
  [v.matches(/\bx\/y/i), 'matches:"/\\\\bx\\\\/y/i"'],
  [v.matches('/\b/'), 'matches:"/\\u0008/"'],
  [
    v
      .in(Size)
      .in(Tone)
      .in(new Set([null])),
    'in:0,1&in:"warm","cold"&in:null',
  ],
  [v.in([[1, 2]]), 'in:[[1,2]]'],
  [
    v
      .between(-Infinity, 2n ** 64n)
      .equals(5n)
      .equals(-0),
    'between:-1e999,18446744073709551616&equals:5n&equals:-0',
  ],
  [v.gt(ref('from')).lt(ref('$limit')).equals(ref('$$same')), 'gt:${$$from}&lt:${$limit}&equals:${$$same}'],
  [v.datetimeLt(new Date('2031-05-06')), 'datetime.lt:"2031-05-06T00:00:00.000Z"'],
  [v.rule('matches', /a/).rule('in', new Set([1])), 'matches:"/a/"&in:[1]'],
])('%s is its expression', (chain, text) => {
  expect(String(chain)).toBe(text);
  expect(toTree(text)).toEqual(toTree(chain));
});

const circle = [];
circle.push(circle);

test.each([
  ['a callback', v.string().callback(() => true)],
  ['a callback in a group', v.group(v.callback(() => true))],
  ['a class', v.objectIsInstanceOf(Map)],
  ['a Date to compare with', v.gt(new Date(0))],
  ['a Date to be equal to', v.in([new Date(0)])],
  ['an invalid Date', v.equals(new Date(Number.NaN))],
  ['a RegExp that is no pattern', v.equals(/a/)],
  ['NaN', v.equals(Number.NaN)],
  ['undefined', v.in([1, undefined])],
  ['a symbol', v.equals(Symbol('s'))],
  ['a Map', v.arraySubset(new Map([[1, 2]]))],
  ['a list that holds itself', v.equals(circle)],
  ['a brace in a reference', v.gt(ref('a}|null|gt:${b'))],
  ['options', v.email({ groups: 'signup' })],
  ['options of an unknown rule', v.rule('later', { message: 'No' })],
  ['a prefix in a group', v.group(v.string().optimistic())],
])('%s cannot be printed', (_, chain) => {
  const error = thrown(() => String(chain));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain('cannot be written as an expression');
});

test('a chain past the limits of an expression is not printed', () => {
  expect(() => String(v.equals('x'.repeat(70_000)))).toThrow(DefinitionError);
});

test('every rule and alias is a method of every chain', () => {
  configure({ resolveDomain: async () => false });
  const chain = v.string();
  expect(Object.keys(is).filter((name) => !(name in v) || typeof chain[name] !== 'function')).toEqual([]);
});

test('operators apply from left to right, and a chain never changes', () => {
  const start = v.null().or().string();
  expect(faultsOf(start.min(3), null)).toEqual(['min']);
  expect(faultsOf(start, null)).toEqual([]);
  expect(faultsOf(v.null().or().group(v.string().min(3)), null)).toEqual([]);
  expect(faultsOf(v.string().email().pessimistic(), 1)).toEqual(['string']);
});

test('a chain is a schema, and nests', async () => {
  const tag = v.string().min(2, { message: 'Too short' });
  class Post {
    @Rule(tag) title = 'x';
    @Each(tag) tags = ['ok', 1];
  }
  expect(faults(make(Post))).toEqual(['title: min', 'tags.1: string', 'tags.1: min']);
  expect(tag.validate('x').issues[0].message).toBe('Too short');
  expect(tag.parse('ok')).toBe('ok');
  expect(await tag.callback(async (text) => text !== 'no').isValidAsync('no')).toBe(false);
  expect(tag['~standard'].validate('ok')).toEqual({ value: 'ok' });
});

test('a reference names a sibling, printed or not', () => {
  const later = v.gt(ref('from'));
  const data = { from: 0, legs: [{ from: 5, to: 4 }] };
  expect(faultsOf({ 'legs.*.to': later }, data)).toEqual(['legs.0.to: gt']);
  expect(faultsOf({ 'legs.*.to': String(later) }, data)).toEqual(['legs.0.to: gt']);
});

test('names are looked up where the chain is used, as those of an expression are', () => {
  const chain = v.rule('own', 'a').or().email();
  const email = defineRule({ name: 'email', test: () => (value) => value === 'me', message: 'No' });
  const own = createValidator({ rules: [takesAnything, email], jit }).schema(chain);
  expect(['a', 'me', 'ana@example.com'].map((value) => own.isValid(value))).toEqual([true, true, false]);
  expect(String(chain)).toBe('own:"a"|email');
  expect(() => chain.isValid('a')).toThrow('There is no rule "own"');
  configure({ rules: [takesAnything] });
  expect(codes(v.rule('own', 1, { code: 'mine' }).validate(2))).toEqual(['mine']);
});

test.each([
  [() => v.string().or().isValid('a'), 'ends in or()'],
  [() => String(v.string().not()), 'ends in not()'],
  [() => schema(v.string().xor()), 'ends in xor()'],
  [() => v.group(v.string().and()), 'ends in and()'],
  [() => v.isValid(1), 'has no rule'],
  [() => schema(v), 'has no rule'],
  [() => v.or(), 'or() needs a rule right before it'],
  [() => v.string().or().and(), 'and() needs a rule right before it'],
  [() => v.string().not().or(), 'or() needs a rule right before it'],
  [() => v.string().or(v.null()), 'takes no argument'],
  [() => v.not(v.null()), 'takes no argument'],
  [() => v.group(() => {}), 'not undefined'],
  [() => v.macro('a]|[b'), 'is no macro name'],
  [() => v.rule('null|string'), 'is no rule name'],
  [() => v.between(1), 'takes 2 argument(s)'],
  [() => v.callback('x'), 'takes a function'],
])('a mistake is named: %s', (work, reason) => {
  const error = thrown(work);
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain(reason);
});

test.each([
  [v.if('${tags.validations.array}'), 'if:${tags.validations.array}', true],
  [v.assert('${age.value}', 18, '>='), 'assert:${age.value},18,">="', true],
  [v.ifEq('${tags.result}', false), 'if.eq:${tags.result},false', false],
  [v.assertEquals('${this}', 'yes'), 'assert.equals:${this},"yes"', true],
  [v.ifGt('${$age}', 18), 'if.gt:${$age},18', true],
  [v.ifEq(30, '${age}'), 'if.eq:30,"${age}"', false],
  [v.ifEq('at ${age}', 'at 30'), 'if.eq:"at ${age}","at 30"', false],
  [v.equals('${this}'), 'equals:"${this}"', false],
])('only the first argument of an if rule is read as a reference: %s', (chain, text, valid) => {
  expect(String(chain)).toBe(text);
  expect(toTree(chain)).toEqual(toTree(text));
  const form = schema({ age: 'integer', tags: 'array', consent: chain });
  expect(form.isValid({ age: 30, tags: [], consent: 'yes' })).toBe(valid);
});

test.each([
  ['groups', (chain) => v.group(chain)],
  ['changes of operator', (chain) => chain.or().null().and().string()],
  ['negations', (chain) => chain.not()],
])('%s nest only as deep as in an expression', (_, deepen) => {
  const nested = (levels) => Array.from({ length: levels }).reduce(deepen, v.string()).string();
  expect(nested(60).isValid('a')).toBe(true);
  expect(() => nested(1000).isValid('a')).toThrow(/nested deeper than the limit of 128/);
});
