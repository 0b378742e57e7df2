import { configure, createValidator, is, isValid, schema, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { jit } from '../support/faults.js';

class Post {
  @is.string({ groups: 'a' }) title;
  @is.string({ groups: 'b' }) text = '';
}

test('each call gets the plan of its own options, however the calls alternate', () => {
  const post = new Post();
  const cases = [
    [undefined, true],
    [{ groups: 'a' }, false],
    [{ groups: ['b'] }, true],
    [{ groups: ['b', 'a'] }, false],
    [{ groups: 'a', partial: true }, true],
    [{ groups: undefined, locale: 'de' }, true],
    [Object.assign(Object.create(null), { groups: 'a' }), false],
  ];
  for (const [options, expected] of [...cases, ...cases]) {
    expect([isValid(post, options), validate(post, options).valid]).toEqual([expected, expected]);
  }
});

test('an empty list of groups undoes the configured ones', () => {
  configure({ groups: 'a' });
  expect([isValid(new Post()), isValid(new Post(), { groups: [] }), isValid(new Post())]).toEqual([false, true, false]);
});

test('a list of groups may be changed between calls, and there may be any number of lists', () => {
  const groups = ['b'];
  expect(isValid(new Post(), { groups })).toBe(true);
  groups.push('a');
  expect(isValid(new Post(), { groups })).toBe(false);
  const own = createValidator({ jit: false, strict: false });
  for (let n = 0; n < 1100; n++) own.isValid(new Post(), { groups: `g${n}` });
  expect(own.isValid(new Post(), { groups: 'a' })).toBe(false);
});

test.each([[{ locle: 'de' }], [{ locle: undefined }], [{ locale: 5 }], [null], ['de'], [new Map()]])(
  'the options %o are refused on the fast path too',
  (options) => {
    isValid(new Post());
    expect(() => isValid(new Post(), options)).toThrow(/option/i);
  },
);

test('an aborted signal ends a call on the fast path too', () => {
  const controller = new AbortController();
  const { signal } = controller;
  const own = createValidator({ jit, signal });
  const texts = [schema('string', { signal }), own.schema('string')];
  const calls = [
    () => isValid(new Post(), { signal }),
    () => own.isValid(new Post()),
    ...texts.map((text) => () => text.isValid('')),
  ];
  isValid(new Post());
  for (const call of calls) expect(call()).toBe(true);
  controller.abort(new Error('stop'));
  for (const call of calls) expect(call).toThrow('stop');
});
