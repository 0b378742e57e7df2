import { expect, test } from 'vitest';
import { isForm, readForm } from '../../src/parse/form.js';

const limits = { depth: 4, items: 3 };
const indexes = new Map();
const read = (query) => readForm(new URLSearchParams(query), limits, indexes);
const sparseKeys = (list) => indexes.get(list);

test.each([
  ['', {}],
  ['a=1&b=', { a: '1', b: '' }],
  ['0=a', { 0: 'a' }],
  ['a=1&a=2', { a: ['1', '2'] }],
  ['a[]=1', { a: ['1'] }],
  ['a.b=1&a[c]=2&a[d.e]=3', { a: { b: '1', c: '2', 'd.e': '3' } }],
  ['a[0][b]=1&a.0.c=2&a[1].b=3', { a: [{ b: '1', c: '2' }, { b: '3' }] }],
  ['a[][b]=1&a[][b]=2', { a: [{ b: '1' }, { b: '2' }] }],
  ['a[10]=y&a[99999999999999999999999]=z&a[9]=x', { a: ['x', 'y', 'z'] }],
  ['a[]=z&a[5]=y&a[4]=x', { a: ['x', 'y', 'z'] }],
  ['a[0]=x&a[length]=9', { a: { 0: 'x', length: '9' } }],
  ['a[007]=x', { a: { '007': 'x' } }],
  ...['', 'a[', 'a]', '[a]', '.a', 'a.', 'a..b', 'a[b]c', 'a[[b]]'].map((key) => [`${key}=1`, { [key]: '1' }]),
])('%s', (query, data) => {
  expect(read(query)).toEqual({ data, failures: [] });
});

test.each([
  ['a=1&a.b=2', { a: '1' }, ['a'], 'conflict'],
  ['a[]=2&a=1', { a: '1' }, ['a'], 'conflict'],
  ['a[b]=1&a[]=2', { a: { b: '1' } }, ['a'], 'conflict'],
  ['a[7].b=1&a[7].b.c=2', { a: [{ b: '1' }] }, ['a', 0, 'b'], 'conflict'],
  ['a.b.c.d.e=1&a.b.c.d.f=1&g=2', { g: '2' }, ['a'], 'depth'],
  ['a=1&a=2&a=3&a=4', { a: ['1', '2', '3'] }, ['a'], 'items'],
  ['a[]=1&a[]=2&a[]=3&a[]=4', { a: ['1', '2', '3'] }, ['a'], 'items'],
])('%s is refused', (query, data, path, variant) => {
  expect(read(query)).toEqual({ data, failures: [{ path, failure: expect.objectContaining({ variant }) }] });
});

test('no key reaches a prototype', () => {
  const { data } = read('__proto__[x]=1&constructor.prototype.x=2&a.__proto__=3');
  expect(JSON.stringify(data)).toBe(
    '{"__proto__":{"x":"1"},"constructor":{"prototype":{"x":"2"}},"a":{"__proto__":"3"}}',
  );
  expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
  expect({}.x).toBeUndefined();
});

test('a list remembers its keys, if each item had one', () => {
  const { data } = read('a[17]=y&a[3]=x&b=1&b=2&c[0]=1&c[]=2');
  expect([data.a, data.b, data.c, []].map(sparseKeys)).toEqual([['3', '17'], undefined, undefined, undefined]);
});

test('files stay the same objects, and an untouched file input is absent', () => {
  const form = new FormData();
  form.append('photo', new File([], 'empty.png'));
  form.append('untouched', new File([], ''));
  const { data } = readForm(form, limits);
  expect(Object.keys(data)).toEqual(['photo']);
  expect(data.photo).toBe(form.get('photo'));
});

test('the stack does not limit depth', () => {
  const form = new URLSearchParams([[`a${'.a'.repeat(50_000)}`, '1']]);
  expect(readForm(form, { depth: Infinity, items: 1 }).failures).toEqual([]);
});

test.each([
  [new FormData(), true],
  [new URLSearchParams(), true],
  [new Map(), false],
  [{}, false],
  ['a=1', false],
  [null, false],
])('isForm(%o) is %s', (value, expected) => {
  expect(isForm(value)).toBe(expected);
});
