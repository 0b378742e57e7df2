import {
  Callback,
  Compound,
  configure,
  DefinitionError,
  defineRule,
  Each,
  is,
  Not,
  Optional,
  Rule,
  schema,
  v,
} from 'rulebound';
import { expect, test, vi } from 'vitest';

test('every field', () => {
  configure({ aliases: { eq: 'equals' }, macros: { pin: '!digit & count:4 # four of them' } });
  const basis = '? eq:none | [ pin ] // or a PIN';
  expect(schema(basis).explain('123')).toEqual({
    result: false,
    validations: { eq: false, digit: true, count: false },
    expression: '0|(1&0)',
    basis,
    rules: 'eq:none|(digit&count:4)',
  });
});

test.each([
  ['null|boolean|(array&max:1)', [1], true, '0|0|(1&1)', { null: false, boolean: false, array: true, max: true }],
  ['string|null', 'a', true, '1|0', { string: true, null: false }],
  ['int&min:1|null', null, true, '0&0|1', { int: false, min: false, null: true }],
  ['~empty&~~string', 'a', true, '~0&~~1', { empty: false, string: true }],
  ['~(string&min:3)', 5, true, '~(0&1)', { string: false, min: true }],
  ['?string|null|array', 'a', true, '1|1|1', { string: true, null: null, array: null }],
  ['?string&~empty', 'a', true, '1&~0', { string: true, empty: null }],
  ['?string&~(null|array)', 'a', false, '1&~(1|1)', { string: true, null: null, array: null }],
  ['!string&min:3&max:9', 5, false, '0&0&0', { string: false, min: null, max: null }],
  ['!string|~null', 5, false, '0|~1', { string: false, null: null }],
  ['~~min:${absent}', 5, true, '~~1', { min: true }],
  ['min:9|min:1', 5, true, '0|1', { min: false }],
  ['?min:1|min:9', 5, true, '1|1', { min: true }],
  ['numeric&min:10', '12', true, '1&1', { numeric: true, min: true }],
])('%s on %o', (text, value, result, expression, validations) => {
  expect(schema(text).explain(value)).toMatchObject({ result, expression, validations });
});

test('arguments stay as typed, whatever they hold', () => {
  const text = `in: "[a] ?", 'b|#' , [1, 2] ,c d /* end */ & if:\${this}`;
  expect(schema(text).explain(1).rules).toBe(`in:"[a] ?",'b|#',[1, 2],c d&if:\${this}`);
});

test.each([
  [is.between(1, 3), 'between:1,3', '1'],
  [Rule('in', [[1, 2]]), 'in:1,2', '1'],
  [[is.int(), 'null|min:1'], 'integer&(null|min:1)', '1&(0|1)'],
  [Not('string&min:1'), '~(string&min:1)', '~(0&1)'],
  [Compound(['int', 'string&min:1'], 'one'), 'one(int, string&min:1)', 'one(1, 0&1)'],
  [Compound(['null', 'string&min:1'], 'not'), '~null&~(string&min:1)', '~0&~(0&1)'],
  [Compound(['int', 'null^null'], 'or', { behavior: 'optimistic' }), '?int|(null^null)', '1|1'],
  [['int', Compound(['min:1'], { behavior: 'pessimistic' })], 'int&(!min:1)', '1&1'],
  [[is.int(), is.string({ groups: 'other' })], 'integer&string', '1&-'],
  [schema('int', { labels: { '': 'Count' } }), 'int', '1'],
  [v.not().gt(new Date(0)), '~gt:"1970-01-01T00:00:00.000Z"', '~0'],
])('a tree of rules and logic: %#', (constraint, basis, expression) => {
  expect(schema(constraint).explain(2)).toMatchObject({ result: true, basis, expression });
});

test('a callback runs once, and only where isValid would run it', () => {
  const test = vi.fn((text) => text.length > 1);
  const chain = v.null().or().group(v.string().callback(test));
  expect(chain.explain(null)).toMatchObject({ result: true, expression: '1|(-&-)', basis: 'null|(string&callback)' });
  expect(chain.explain(4).validations).toEqual({ null: false, string: false, callback: null });
  expect(chain.explain('a')).toMatchObject({ result: false, expression: '0|(1&0)' });
  expect(test).toHaveBeenCalledTimes(1);
  expect(schema(Not(Callback(() => false))).explain(1).expression).toBe('~0');
});

test('a rule that isValid never reaches does not throw for a mismatch', () => {
  expect(schema('null|email').explain(null, { mismatch: 'throw' }).expression).toBe('1|0');
});

test('async rules need the twin, whose calls may overlap', async () => {
  const free = defineRule({ name: 'free', async: true, test: () => async (name) => name !== 'root', message: 'Taken' });
  configure({ rules: [free] });
  const name = schema('string&free');
  expect(() => name.explain('ana')).toThrow(DefinitionError);
  const all = await Promise.all(['root', 'ana', 1].map((value) => name.explainAsync(value)));
  expect(all.map(({ expression }) => expression)).toEqual(['1&0', '1&1', '0&-']);
});

test.each([
  [{ a: 'string' }, 'shape'],
  [Not(Each('string')), 'each'],
  [[Optional(), 'string'], 'optional'],
])('anything else is refused: %#', (constraint, kind) => {
  expect(() => schema(constraint).explain(1)).toThrow(`holds a "${kind}" constraint`);
});
