import { configure, DefinitionError, defineRule, Each, fromTree, is, schema, toTree, v } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, faultsOf, make, thrown } from '../support/faults.js';

const tree = (constraint) => ({ version: 1, constraint });
const rule = (name, ...args) => ({ kind: 'rule', name, args });
const shape = (keys) => ({ kind: 'shape', keys: Object.entries(keys).map(([key, of]) => ({ key, of })) });
const times = (length, make) => Array.from({ length }, (_, index) => make(index));
const wrapped = (depth, wrap, core = rule('int')) => times(depth, String).reduce(wrap, core);

function refusal(input, options?) {
  const error = thrown(() => fromTree(input, options));
  expect(error).toBeInstanceOf(DefinitionError);
  return error;
}

test('what is read is a schema, a constraint and a decorator', async () => {
  const stored = fromTree(JSON.stringify(toTree(v.int().min(1))));
  class Line {
    @stored quantity = 0;
  }
  expect(codes(stored.validate(0))).toEqual(['min']);
  expect(await stored.isValidAsync(1)).toBe(true);
  expect(stored.explain(0).expression).toBe('1&0');
  expect(stored['~standard'].validate(1)).toEqual({ value: 1 });
  expect(faultsOf(Each(stored), [0])).toEqual(['0: min']);
  expect(faults(make(Line))).toEqual(['quantity: min']);
});

test('other options are the defaults of its calls', () => {
  const stored = toTree(schema({ a: 'int' }, { messages: { int: '{label} is {value}' } }));
  const read = fromTree(stored, { unknown: 'reject', labels: { a: 'Ay' } });
  expect(read.validate({ a: 'x', b: 1 }).messages()).toMatchObject({ a: ['Ay is x'], b: [expect.any(String)] });
});

test('a change to the input afterwards changes nothing', () => {
  const input = tree({ ...rule('int'), options: { groups: [] } });
  const read = fromTree(input);
  input.constraint.options.groups.push('never');
  expect(read.isValid('x')).toBe(false);
});

test('a key on a list is not called', () => {
  expect(fromTree(tree({ kind: 'and', of: Object.assign([rule('int')], { keys: 1, map: 1 }) })).isValid(1)).toBe(true);
});

test('one named rule is aimed at several keys', () => {
  const role = defineRule({
    name: 'role',
    params: ['string'],
    test: (name) => (user) => user?.role === name,
    message: 'No',
  });
  const stored = toTree({ actor: role('admin'), target: role('guest') });
  expect(refusal(stored).where).toBe('$.constraint.keys[0].of.name');
  configure({ rules: [role] });
  expect(faultsOf(fromTree(stored), { actor: { role: 'admin' }, target: { role: 'admin' } })).toEqual(['target: role']);
});

describe('allow', () => {
  test('lists the only rules, under any of their names', () => {
    expect(fromTree(tree(rule('long')), { allow: ['int'] }).isValid(1)).toBe(true);
    expect(refusal(toTree('int|~null'), { allow: ['int'] }).where).toBe('$.constraint.of[1].of.name');
    expect(refusal(tree(rule('int')), { allow: [] }).message).toContain('"integer" is not allowed');
    expect(refusal(tree(rule('int')), { allow: ['itn'] }).where).toBe('allow');
    expect(refusal(tree(rule('int')), { allow: 'int' }).message).toContain('"allow"');
  });

  test('file, DNS and pattern rules are off unless listed', () => {
    configure({ resolveDomain: async () => false });
    const names = Object.values(is).map(({ definition }) => definition.name);
    for (const name of names.filter((name) => /^(file|image|domain\.isActive|matches|regexp)/.test(name))) {
      expect(refusal(tree(rule(name))).message).toContain('is not allowed');
    }
    expect(fromTree(toTree(is.matches(/^a/)), { allow: ['matches'] }).isValid('ab')).toBe(true);
  });

  test('no alias, macro or expression gets round it', () => {
    configure({ aliases: { harmless: 'matches' }, macros: { plain: 'matches:"/a/"' } });
    for (const input of [tree(rule('harmless', '/a/')), tree(rule('pattern', '/a/')), toTree('[plain]')]) {
      expect(refusal(input).message).toContain('"matches" is not allowed');
    }
    for (const name of ['[plain]', 'int|file']) expect(refusal(tree(rule(name))).message).toContain('There is no rule');
  });

  test('a RegExp goes only to a listed rule', () => {
    expect(refusal(tree(rule('equals', [{ regexp: '/(a+)+$/' }]))).message).toContain('may take a pattern only');
  });
});

test.each([
  ['{"version":1', '$', 'not valid JSON'],
  [null, '$', 'Expected a stored tree'],
  [{ constraint: rule('int') }, '$.version', 'not undefined'],
  [{ version: 2, novelty: true }, '$.version', 'not 2'],
  [{ version: '1' }, '$.version', 'not a string'],
  [{ version: 1 }, '$', '"constraint" is missing'],
  [{ ...tree(rule('int')), extra: 1 }, '$.extra', 'no such key'],
  ['{"version":1,"__proto__":{}}', '$["__proto__"]', 'no such key'],
])('the input %o', (input, where, reason) => {
  expect(refusal(input)).toMatchObject({ where, reason: expect.stringContaining(reason) });
});

test.each([
  ['int', '', 'Expected a constraint'],
  [{}, '', 'needs a "kind"'],
  [{ kind: 'shap' }, '.kind', 'Did you mean "shape"?'],
  [{ kind: 'constructor' }, '.kind', 'no kind'],
  [{ kind: 'rule' }, '', '"name" is missing'],
  [{ ...rule('int'), arg: [] }, '.arg', 'Did you mean "args"?'],
  [{ ...rule('int'), 'a\nb': 1 }, '["a\\nb"]', 'no such key'],
  [{ kind: 'rule', name: 5 }, '.name', 'cannot take'],
  [rule('emial'), '.name', 'Did you mean "email"?'],
  [rule('toString'), '.name', 'There is no rule'],
  [rule('between', 1), '.args', 'takes 2'],
  [rule('min', 'x'), '.args', 'must be of type'],
  [rule('min', () => 1), '.args[0]', 'not a function'],
  [rule('min', Number.NaN), '.args[0]', 'not NaN'],
  [rule('gt', new Date()), '.args[0]', 'an instance of a class'],
  ...[
    {},
    { a: 1 },
    { a: 'x' },
    { ref: '$' },
    { ref: 'a', path: 'a' },
    { date: 'May' },
    { bigint: '1.5' },
    { bigint: '9'.repeat(1001) },
    { number: '1' },
    { regexp: '/(/' },
    { regexp: 'a' },
    { undefined: false },
    { map: [1] },
    { object: [[1, 2]] },
    { list: [] },
  ].map((arg) => [rule('equals', arg), '.args[0]', 'Expected an argument']),
  [{ ...rule('int'), options: [] }, '.options', 'Expected an object'],
  [{ ...rule('int'), options: { mesage: 'x' } }, '.options.mesage', 'Did you mean'],
  [{ ...rule('int'), options: { messages: { a: 1 } } }, '.options.messages', 'cannot take'],
  [{ ...rule('int'), options: { path: [{}] } }, '.options.path', 'cannot take'],
  [{ ...rule('int'), options: { path: 1 } }, '.options.path', 'cannot take'],
  [{ kind: 'and', of: [] }, '.of', 'one or more'],
  [{ kind: 'not', of: { kind: 'or', of: [] } }, '.of.of', 'one or more'],
  [{ kind: 'or', of: rule('int') }, '.of', 'Expected a list'],
  [{ kind: 'or', of: [rule('int')], behavior: 'eager' }, '.behavior', 'cannot take'],
  [{ kind: 'when', of: rule('int') }, '', 'either'],
  [{ kind: 'when', of: rule('int'), test: rule('int'), condition: 'IF a' }, '', 'either'],
  [{ kind: 'mandatory', condition: 'IF a ==' }, '.condition', 'column 8'],
  [{ kind: 'shape', keys: {} }, '.keys', 'Expected a list'],
  [{ kind: 'shape', keys: [{ key: 'a' }] }, '.keys[0]', '"of" is missing'],
  [{ kind: 'type', name: 'itn[]' }, '.name', 'There is no type "itn"'],
  [{ kind: 'schema', of: rule('int'), labels: { a: 1 } }, '.labels', 'cannot take'],
  [{ kind: 'each', of: shape({ a: rule('if', { path: 'b.result' }) }) }, '.of', 'no verdict'],
  [shape({ a: { ...rule('if', { path: 'a.result' }), options: { groups: 'rare' } } }), '', 'circle'],
])('the node %j', (node, where, reason) => {
  expect(refusal(tree(node))).toMatchObject({ where: `$.constraint${where}`, reason: expect.stringContaining(reason) });
});

describe('limits', () => {
  const circle = { kind: 'not' };
  circle.of = circle;
  const deep = 100_000;

  test.each([
    ['a circle', () => circle, 'contains itself'],
    ['shared nodes', () => wrapped(60, (of) => ({ kind: 'and', of: [of, of] })), 'larger than the limit'],
    [
      'shared arguments',
      () =>
        rule(
          'equals',
          wrapped(60, (item) => [item, item], 1),
        ),
      'larger than the limit',
    ],
    ['a shared long text', () => rule('in', ...Array(100).fill('x'.repeat(deep))), 'larger than the limit'],
    ['many nodes', () => ({ kind: 'or', of: Array(deep).fill(rule('int')) }), 'larger than the limit'],
    ['a sparse array', () => ({ kind: 'or', of: Array(2 ** 32 - 1) }), 'not undefined'],
    ['one level too many', () => wrapped(129, (of) => ({ kind: 'not', of })), 'nested deeper'],
    ['deep nodes', () => wrapped(deep, (of) => ({ kind: 'not', of })), 'nested deeper'],
    [
      'deep arguments',
      () =>
        rule(
          'equals',
          wrapped(deep, (item) => [item], 1),
        ),
      'nested deeper',
    ],
    ['a deep key', () => shape({ ['a.'.repeat(200)]: rule('int') }), 'nested deeper'],
    ['keys that are deep together', () => wrapped(3, (of) => shape({ ['a.'.repeat(50)]: of })), 'nested deeper'],
    ['a deep type', () => ({ kind: 'type', name: `int${'[]'.repeat(200)}` }), 'nested deeper'],
    ['a very deep key', () => shape({ ['a.'.repeat(deep)]: rule('int') }), '4096 constraints'],
    ['a very deep type', () => ({ kind: 'type', name: `int${'[]'.repeat(deep)}` }), '4096 constraints'],
    ['a deep reference', () => rule('gt', { ref: 'a.'.repeat(deep) }), 'nested deeper'],
    [
      'a verdict of many stages',
      () =>
        shape({
          b: rule('if', { path: 'a.result' }),
          a: { kind: 'and', of: times(600, (stage) => ({ ...rule('null'), options: { stage } })) },
        }),
      'too many stages',
    ],
    ['a deep path', () => ({ ...rule('int'), options: { path: 'a.'.repeat(deep) } }), 'nested deeper'],
    ['a deep condition', () => ({ kind: 'mandatory', condition: `IF ${'('.repeat(9000)}` }), 'nested deeper'],
    ['many references', () => rule('in', ...times(200, () => ({ ref: 'a' }))), 'at most 128 references'],
    [
      'a long row of verdicts',
      () => shape({ ...times(500, (at) => rule('if', { path: `${at + 1}.result` })) }),
      'too many references',
    ],
  ])('%s', (_, node, reason) => {
    expect(refusal(tree(node())).reason).toContain(reason);
  });

  test.each([
    ['deep text', `{"version":1,"constraint":${'['.repeat(deep)}${']'.repeat(deep)}}`, 'nested deeper'],
    ['long text', ' '.repeat(5_000_000), 'longer than the limit'],
  ])('%s', (_, text, reason) => {
    expect(refusal(text).reason).toContain(reason);
  });

  test('an error does not quote a long name in full', () => {
    expect(refusal(tree(rule('x'.repeat(deep)))).message.length).toBeLessThan(600);
  });

  test('they can be configured', () => {
    configure({ limits: { nesting: 1 } });
    expect(refusal(tree(wrapped(2, (of) => ({ kind: 'not', of })))).where).toBe('$.constraint.of.of');
  });

  test.each([
    ['levels', () => wrapped(128, (of) => ({ kind: 'or', of: [of, rule('null')], options: { code: 'x' } })), 'x'],
    ['alternatives', () => ({ kind: 'or', of: times(600, (at) => rule('equals', at)) }), 'x'],
    [
      'stages',
      () => ({ kind: 'and', of: times(600, (at) => ({ ...rule('max', 5000 - at), options: { stage: at } })) }),
      4402,
    ],
    [
      'verdicts',
      () => shape({ ...times(256, (at) => rule('if', { path: `${at + 1}.result` })), 256: rule('int') }),
      {},
    ],
  ])('a tree with many %s, within the limits, can be used', async (_, node, value) => {
    const read = fromTree(tree(node()));
    expect([read.isValid(value), read.validate(value).valid, await read.isValidAsync(value)]).toEqual([
      false,
      false,
      false,
    ]);
  });
});
