import { is, Not, Rule, schema } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { builtinRules } from '../../src/rules/catalogue.js';
import { MACROS } from '../../src/rules/macros.js';
import { methodName } from '../../src/rules/names.js';
import { faultsOf } from '../support/faults.js';
import { allCases, expressionOf, firstCases, validatorFor } from './all-cases.js';
import { macroCases } from './macro-cases.js';

const names = builtinRules().flatMap((rule) => [rule.name, ...(rule.aliases ?? [])].map((name) => [name, rule]));
const casesOf = (rule) => allCases.filter((entry) => entry.rule.definition === rule);

test('the exports are exactly the names and aliases, each with its own definition', () => {
  expect(Object.keys(is).sort()).toEqual(names.map(([name]) => methodName(name)).sort());
  expect(names.filter(([name, rule]) => is[methodName(name)].definition !== rule)).toEqual([]);
});

test('every rule has a valid value, an invalid one and a negated message', () => {
  const lacks = (kind) => builtinRules().filter((rule) => !casesOf(rule).some((entry) => entry[kind].length));
  expect(lacks('valid')).toEqual([]);
  expect(lacks('invalid').map(({ name }) => name)).toEqual(['allowed']);
  expect(builtinRules().filter(({ negated }) => !negated)).toEqual([]);
});

test.each(names)('%s gives the same verdicts in `is` and in an expression', async (name, rule) => {
  expect(casesOf(rule).some(({ args }) => expressionOf(name, args))).toBe(true);
  for (const entry of casesOf(rule)) {
    const { args = [], valid, invalid } = entry;
    const expected = [...valid.map(() => []), ...invalid.map(() => [rule.name])];
    for (const constraint of [is[methodName(name)](...args), expressionOf(name, args)].filter(Boolean)) {
      const judge = validatorFor(entry).schema(constraint);
      const results = await Promise.all([...valid, ...invalid].map((value) => judge.validateAsync(value)));
      expect(results.map(({ issues }) => issues.map(({ code }) => code))).toEqual(expected);
    }
  }
});

test.each(Object.keys(MACROS))('the macro [%s] passes its valid values and no others', (name) => {
  const { valid, invalid } = macroCases[name];
  expect([...valid, ...invalid].filter((value) => schema(`[${name}]`).isValid(value))).toEqual(valid);
});

describe('odd values', () => {
  const cyclic = { items: [] };
  cyclic.items.push(cyclic, cyclic.items);
  const hostile = () => {
    throw new Error('A rule must not convert an object.');
  };
  const values = [
    ...[undefined, null, Symbol('tea'), 10n ** 400n, -0, Number.NaN, -Infinity, Number.MIN_VALUE, Number.MAX_VALUE],
    ...[
      '',
      '\0',
      '\ud800',
      'a\udc00b',
      '\ud800@example.org',
      'bo@\udc00.org',
      'https://example.org/\ud800',
      '%',
      '__proto__',
    ],
    ...[Object.create(null), [Object.create(null), Symbol('tea')], { toString: hostile, valueOf: hostile }],
    ...[
      new Date(Number.NaN),
      [new Date(Number.NaN)],
      cyclic,
      cyclic.items,
      new Map([[cyclic, cyclic]]),
      new Set([cyclic]),
    ],
    ...[Object('tea'), () => {}, class {}, /tea/, new WeakMap(), new Uint8Array(0), new Uint8Array([0xff, 0xd8, 0xff])],
    ...[new DataView(new ArrayBuffer(1)), JSON.parse('{"__proto__":1,"constructor":null,"length":-1}')],
  ];

  test.each(firstCases.map((entry) => [entry.rule.definition.name, entry]))(
    '%s and its negation give opposite verdicts, and never throw',
    async (name, entry) => {
      const { schema } = validatorFor(entry);
      const rule = Rule(name, entry.args ?? []);
      const [plain, negated] = [schema(rule), schema(Not(rule))];
      const call = entry.rule.definition.async ? 'validateAsync' : 'validate';
      for (const value of values) {
        expect((await plain[call](value)).valid).toBe(!(await negated[call](value)).valid);
      }
    },
  );
});

test.each([
  ['url', 'bo@example.org', ['url']],
  ['floatLike', '+.', ['floatLike']],
  ['iso.date', '2025-04-31', ['iso.date']],
  ['decimalPlaces:3', 0.00000005, ['decimalPlaces']],
  ['string&max:20', '99999999', []],
  ['integerLike&min:10', '12', []],
  ['integerLike&min:10', '9', ['min']],
])('%s on %j gives %j', (expression, value, expected) => {
  expect(faultsOf(expression, value)).toEqual(expected);
});

test('a numeric enum refuses its key names, and the message lists the choices', () => {
  enum Colour {
    Red,
    Green,
    Blue,
  }
  const colour = schema(is.choice(Colour));
  expect(colour.isValid(Colour.Red)).toBe(true);
  expect(colour.validate('Red').issues.map(({ message }) => message)).toEqual(['Value must be 0, 1, or 2']);
});
