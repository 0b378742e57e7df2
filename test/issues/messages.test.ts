import { Callback, configure, defineRule, Each, is, Label, ref, Shape, schema, Valid, validate } from 'rulebound';
import { expect, test } from 'vitest';

const texts = (constraint, value, options?) =>
  schema(constraint)
    .validate(value, options)
    .issues.map(({ message }) => message);
const labelled = is.nil({ message: '{label}' });
const failing = (message) => defineRule({ name: 'never', params: ['any?', 'any?'], test: () => () => false, message });

test.each([
  ['firstName', 'First name'],
  ['first_name', 'First name'],
  ['first-name', 'First name'],
  ['userID', 'User ID'],
  ['HTMLBody', 'HTML body'],
  ['_id', 'Id'],
  ['übergröße', 'Übergröße'],
  ['_', '"_"'],
])('the label of %s is %s', (key, label) => {
  expect(texts(Shape({ [key]: labelled }), { [key]: 1 })).toEqual([label]);
});

test('the root, an item and a model have labels too', () => {
  @Callback(() => false, { message: '{label}' })
  class PostalAddress {}
  expect(texts(labelled, 1)).toEqual(['Value']);
  expect(texts(Shape({ tags: Each(labelled) }), { tags: [null, 1] })).toEqual(['Tags (item 2)']);
  expect(texts(Each([Label('Tag'), labelled]), [1])).toEqual(['Tag']);
  expect(validate(new PostalAddress()).issues[0].message).toBe('Postal address');
  expect(
    texts(Shape({ home: Valid(), work: Valid() }), { home: new PostalAddress(), work: new PostalAddress() }),
  ).toEqual(['Home', 'Work']);
});

test('the labels of a call win over Label, and an exact path over a wildcard', () => {
  const rows = Shape({ 'rows.*.id': [Label('Own'), labelled] });
  const value = { rows: [{ id: 1 }, { id: 1 }] };
  expect(texts(rows, value)).toEqual(['Own', 'Own']);
  expect(texts(rows, value, { labels: { 'rows.*.id': 'Any', 'rows.1.id': 'Second' } })).toEqual(['Any', 'Second']);
  expect(texts(labelled, 1, { labels: { '': 'Body' } })).toEqual(['Body']);
  expect(texts(Shape({ b: is.equals(ref('a'), { message: '{0}' }) }), { b: 1 }, { labels: { a: 'Other' } })).toEqual([
    'Other',
  ]);
});

const sources = ['call by path', 'constraint', 'call by code', 'configured', 'locale'];

test.each([...sources, 'Name must be text'].map((text, index) => [text, sources.slice(index)]))(
  '"%s" wins among %j',
  (expected, present) => {
    const from = (source) => (present.includes(source) ? { string: source } : {});
    configure({ messages: from('configured'), locales: [{ locale: 'de', messages: from('locale') }] });
    const rule = is.string({ message: from('constraint').string });
    const messages = { name: from('call by path'), ...from('call by code') };
    expect(texts(Shape({ name: rule }), {}, { messages, locale: 'de' })).toEqual([expected]);
  },
);

test.each([
  ['de', 'de'],
  ['de-AT', 'de'],
  ['de_ch', 'de-CH'],
  ['den', 'A must be text'],
  ['not a tag', 'A must be text'],
  [undefined, 'A must be text'],
])('the locale %s gets the message "%s"', (locale, expected) => {
  configure({ locales: ['de-CH', 'de'].map((tag) => ({ locale: tag, messages: { string: tag } })) });
  const judge = schema({ a: 'string' });
  judge.validate({}, { locale: 'de-CH' });
  expect(judge.validate({}, { locale }).messages()).toEqual({ a: [expected] });
});

test.each([
  ['{label} at {path} is {value}', [], 'A at a is x'],
  ['{0} and {1}, not {2} or {other}', [1234.5, 2n], '1,234.5 and 2, not {2} or {other}'],
  ['{args}', ['a', ''], 'a or ""'],
  ['{0}', [[1, [2], null]], '1, […], or null'],
  ['{0}', [{ a: 1, b: {} }], '{ a: 1, b: … }'],
  ['{0} {1}', [/a/i, Date], '/a/i Date'],
  ['{0}; {1}', [new Date(0), new Date(Number.NaN)], 'Jan 1, 1970; Invalid Date'],
  ['{0|one:bed|other:beds} {1|one:bed|other:beds}', [1, 2], 'bed beds'],
  ['{0|other:beds}{1|one:bed}', [1, 'a'], 'beds'],
  ['{0}', ['{label} $& {0}'], '{label} $& {0}'],
  [({ label, code, args, value }) => `{label} ${[label, code, args, value]}`, [1], '{label} A,never,1,x'],
])('the message %s with %o', (message, args, expected) => {
  expect(texts(Shape({ a: failing(message)(...args) }), { a: 'x' })).toEqual([expected]);
});

test('numbers follow the language of the message, and a time of day is shown', () => {
  const rule = failing('{0}')(1234.5);
  expect(texts(rule, 1, { locale: 'de' })).toEqual(['1,234.5']);
  expect(texts(rule, 1, { locale: 'de', messages: { never: '{0}' } })).toEqual(['1.234,5']);
  expect(texts(rule, 1, { locale: 'not a tag', messages: { never: '{0}' } })).toEqual(['1,234.5']);
  expect(texts(failing('{0}')(new Date(60_000)), 1)[0]).toMatch(/12:01:00/);
});

test('a message follows the value from one call to the next', () => {
  const judge = schema({ a: 'min:3', b: is.nil({ message: '{value}' }) });
  expect(judge.validate({ a: 'x', b: 1 }).messages()).toEqual({
    a: [expect.stringContaining('3 characters')],
    b: ['1'],
  });
  expect(judge.validate({ a: [], b: 2 }).messages()).toEqual({ a: [expect.stringContaining('3 items')], b: ['2'] });
});

test('translate may replace any message', () => {
  configure({ translate: ({ code, label, locale }) => (code === 'string' ? `${locale} ${label}` : undefined) });
  expect(texts(['string', labelled], 1, { locale: 'fr' })).toEqual(['fr Value', 'Value']);
});

test('a message with {path} is written anew for the same key of each item', () => {
  const rooms = Each(Shape({ beds: is.integer({ message: 'See {path}' }) }));
  expect(texts(rooms, [{}, {}])).toEqual(['See 0.beds', 'See 1.beds']);
});

test('a configured message by path wins over a configured one by code', () => {
  configure({ messages: { string: 'By code', name: { string: 'By path' } } });
  expect(texts(Shape({ name: 'string', city: 'string' }), {})).toEqual(['By path', 'By code']);
});

test.each([
  [50, /49, or 50$/],
  [51, /49, 50, or …$/],
])('a message shows up to 50 of %i items', (length, expected) => {
  const items = Array.from({ length }, (_, index) => index + 1);
  expect(texts(is.nil({ message: '{value}' }), items)[0]).toMatch(expected);
});
