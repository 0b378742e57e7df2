import {
  Compound,
  configure,
  Each,
  Entries,
  is,
  Key,
  Mandatory,
  MapOf,
  Model,
  Optional,
  parse,
  SetOf,
  Shape,
  safeParse,
  schema,
  Transform,
  Tuple,
  Type,
  update,
  Valid,
  Variant,
} from 'rulebound';
import { describe, expect, onTestFinished, test } from 'vitest';
import { codes } from '../support/faults.js';

class Address {
  @Optional() @is.string() city?: string;
  @Optional() @is.string() 'geo.zone'?: string;
  @Optional() @Type('bool') main?: boolean;
}

class Page {
  @Optional() @Type('bool') ok?: boolean;
  @Optional() @is.booleanLike() agreed?: string;
  @Optional() @Type('int') count?: number;
  @Optional() @Type('int[]') ids?: number[];
  @Optional() @Each('string') tags?: string[];
  @Optional() @Each([Optional(), Type('int')]) cells?: unknown;
  @Optional() @Tuple(['string', 'string']) pair?: unknown;
  @Optional() @Valid(() => Address) address?: Address;
  @Optional() @Each(Address) stops?: Address[];
  @Optional() @Entries('string', Type('bool')) rights?: unknown;
  @Optional() @Transform((sent) => sent) @is.allowed() raw?: unknown;
  @Optional() @is.string() 'hub.mode'?: string;
  @Optional() @Each('string') 'hub.topics'?: string[];
  @Optional() @Type('int') 'page[size]'?: number;
}

const outcome = (result) => (result.valid ? JSON.parse(JSON.stringify(result.value)) : codes(result));

/** What a framework that does not nest keys makes of a query. */
function flatObject(query) {
  const form = new URLSearchParams(query);
  const sent = (key) => (form.getAll(key).length > 1 || key.endsWith('[]') ? form.getAll(key) : form.get(key));
  return Object.fromEntries([...form.keys()].map((key) => [key, sent(key)]));
}

describe.each([
  ['a form', (query, options?) => safeParse(Page, new URLSearchParams(query), options)],
  ['an object under form: true', (query, options?) => safeParse(Page, flatObject(query), { ...options, form: true })],
])('%s', (_, read) => {
  test.each([
    ['tags=a', { tags: ['a'] }],
    ['tags[]=a&tags[]=b', { tags: ['a', 'b'] }],
    ['address[city]=P&stops[4].city=Q', { address: { city: 'P' }, stops: [{ city: 'Q' }] }],
    ['stops[][city]=P&stops[][city]=Q', { stops: [{ city: 'P' }, { city: 'Q' }] }],

    ['ok=0', { ok: false }],
    ['ok=0&ok=1', { ok: true }],
    ['ok=true&ok=false', { ok: true }],
    ['ok=&ok=on', { ok: true }],
    ['agreed=0&agreed=1', { agreed: '1' }],
    ['stops[0][main]=0&stops[0][main]=1', { stops: [{ main: true }] }],
    ['rights[read]=0&rights[read]=1&rights[write]=0', { rights: { read: true, write: false } }],
    ['ok=0&ok=maybe', ['ok: type']],
    ['ok=0&ok=1&ok=1', ['ok: type']],
    ['count=0&count=1', ['count: type']],
    ['ids=0&ids=1', { ids: [0, 1] }],

    ['ids[]=&ids[]=1', { ids: [1] }],
    ['ids=&ids=1&ids=2', { ids: [1, 2] }],
    ['ids=&ids=1', { ids: [1] }],
    ['ids=&ids[]=1', { ids: [1] }],
    ['ids[]=', { ids: [] }],
    ['tags[]=&tags[]=a', { tags: ['a'] }],
    ['ids[]=1&ids[]=', ['ids.1: type']],
    ['ids[0]=&ids[1]=1', ['ids.0: type']],
    ['cells[]=&cells[]=1', { cells: [null, 1] }],
    ['pair[]=&pair[]=a', { pair: ['', 'a'] }],
    ['raw[]=&raw[]=a', { raw: ['', 'a'] }],

    ['utm=1&utm[x]=2&ok=1', { ok: true }],
    ['utm[a]=1&utm[a][b]=2', {}],
    ['address[x]=1&address[x][y]=2', { address: {} }],
    ['stops[0][x]=1&stops[0][x][y]=2', { stops: [{}] }],
    ['address=1&address[city]=P', ['address: form']],
    ['raw[a]=1&raw[a][b]=2', ['raw.a: form']],

    ['hub.mode=subscribe&hub=1&hub.other=2', { 'hub.mode': 'subscribe' }],
    ['hub.topics[]=a', { 'hub.topics': ['a'] }],
    ['hub.modes=a', {}],
    ['page[size]=5', { 'page[size]': 5 }],
    [
      'address.geo.zone=A&stops[0][geo.zone]=B&stops[1].geo.zone=C',
      { address: { 'geo.zone': 'A' }, stops: [{ 'geo.zone': 'B' }, { 'geo.zone': 'C' }] },
    ],
  ])('%s', (query, expected) => {
    expect(outcome(read(query))).toEqual(expected);
  });

  test.each(['keep', 'reject'])('a clash among unknown keys counts under %s', (unknown) => {
    expect(outcome(read('utm=1&utm[x]=2', { unknown }))).toEqual(['utm: form']);
  });

  test('a dotted name is not an unknown key', () => {
    expect(outcome(read('hub.mode=a', { unknown: 'reject' }))).toEqual({ 'hub.mode': 'a' });
  });
});

test('a list that is needed is missing when only its hidden field is sent', () => {
  expect(codes(schema({ ids: [Mandatory(), Type('int[]')] }).safeParse(new URLSearchParams('ids[]=')))).toEqual([
    'ids: mandatory',
  ]);
});

test('shapes, variants and unions say what their keys are', () => {
  @Model({ unknown: 'keep' })
  class Open {
    @Type('bool') 'is.open'!: boolean;
  }
  const read = (constraint, query) => outcome(schema(constraint).safeParse(new URLSearchParams(query)));
  const clash = 'x=1&x[y]=2';
  expect(read({ 'a\\.b': 'string', 'c.d': Type('bool') }, `a.b=1&c.d=0&c.d=1&${clash}`)).toEqual({
    'a.b': '1',
    c: { d: true },
  });
  const pet = Variant('kind', { home: () => Address });
  expect(read(pet, `kind=home&geo.zone=A&${clash}`)).toEqual({ kind: 'home', 'geo.zone': 'A' });
  expect(read(pet, 'kind=home&kind[x]=1')).toEqual(['kind: form']);
  expect(read(Compound([Shape({ a: 'string' }), Shape({ b: 'string' })], 'or'), `b=1&${clash}`)).toEqual({ b: '1' });
  expect(read(Compound([Shape({ a: 'string' }), 'object'], 'or'), clash)).toEqual(['x: form']);
  expect(read(Open, `is.open=1&${clash}`)).toEqual(['x: form']);
});

describe('form: true', () => {
  const read = (input) => outcome(safeParse(Page, input, { form: true }));

  test.each([
    [
      { address: { main: ['0', '1'] }, ids: ['', '1'] },
      { address: { main: true }, ids: [1] },
    ],
    [{ address: { city: 'P' }, 'address[main]': 'on' }, { address: { city: 'P', main: true } }],
    [{ ids: { 30: '2', 4: '1' } }, { ids: [1, 2] }],
    [{ ids: Object.assign([], { 4: '1', 4000000000: '2' }) }, { ids: [1, 2] }],
    [
      { ids: [], tags: [''], address: {}, count: 3 },
      { ids: [], tags: [], address: {}, count: 3 },
    ],
    [{ count: ['1'] }, ['count: type']],
    [{ count: undefined }, {}],
    [[], ['valid']],
  ])('takes what a framework has nested: case %#', (input, expected) => {
    expect(read(input)).toEqual(expected);
  });

  test('keeps files, leaves out an untouched file input, and does not change the input', () => {
    const photo = new File(['x'], 'a.png');
    const input = Object.freeze({ 'raw[]': Object.freeze([photo, new File([], '')]), count: new File([], '') });
    const page = parse(Page, input, { form: true });
    expect([page.raw.length, page.raw[0] === photo, page.count]).toEqual([1, true, undefined]);
  });

  test('ends on a cycle, and reaches no prototype', () => {
    const input = JSON.parse('{ "__proto__[x]": "1", "raw": { "__proto__": { "x": "2" } } }');
    input.raw.self = input.raw;
    expect(Object.keys(parse(Page, input, { form: true }).raw)).toEqual(['__proto__', 'self']);
    expect({}.x).toBeUndefined();
  });

  test('works in update, schema and Standard Schema', () => {
    const input = { 'tags[]': 'a', 'hub.mode': 'b', ok: ['0', '1'] };
    const expected = { tags: ['a'], 'hub.mode': 'b', ok: true };
    expect(update(new Page(), input, { form: true })).toMatchObject(expected);
    expect(schema(Page, { form: true }).parse(input)).toMatchObject(expected);
    expect(schema(Page)['~standard'].validate(input, { libraryOptions: { form: true } }).value).toMatchObject(expected);
    expect(schema(Page, { form: true })['~standard'].jsonSchema.input({ target: 'draft-07' })).toEqual(
      schema(Page)['~standard'].jsonSchema.input({ target: 'draft-07' }),
    );
  });

  test('is off by default, and can be configured', () => {
    expect(outcome(safeParse(Page, { tags: 'a' }))).toEqual(['tags: collection']);
    configure({ form: true });
    onTestFinished(() => configure({ form: undefined }));
    expect(parse(Page, { tags: 'a' }).tags).toEqual(['a']);
    expect(safeParse(Page, { tags: 'a' }, { form: false }).valid).toBe(false);
  });
});

test('renamed keys, Sets and Maps are read by their keys in input', () => {
  @Model({ keys: 'snake_case' })
  class Hook {
    @Key('hub.mode') @is.string() mode = '';
    @Type('bool') isActive = false;
    @SetOf(Type('int')) topicIds = new Set();
    @MapOf('string', Type('bool')) flags = new Map();
  }
  const sent = 'hub.mode=a&is_active=0&is_active=1&topic_ids[]=&topic_ids[]=1&flags[x]=0&flags[x]=1&mode=1&mode[x]=2';
  expect({ ...parse(Hook, new URLSearchParams(sent)) }).toEqual({
    mode: 'a',
    isActive: true,
    topicIds: new Set([1]),
    flags: new Map([['x', true]]),
  });
  expect(update(new Hook(), new URLSearchParams('isActive=0&isActive=1')).isActive).toBe(true);
  expect(schema({ mode: [Key('hub.mode'), 'string'] }).parse(new URLSearchParams('hub.mode=a'))).toEqual({ mode: 'a' });
});
