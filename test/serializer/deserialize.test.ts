import { Callback, DefinitionError, Each, is, Not, Some, Valid, ValidationError } from 'rulebound';
import { deserialize, deserializeAsync, SerializationError, serialize } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';
import { Author, Book, textOf, url } from './models.js';

class Shelf {
  held;
}

class Picky {
  @Some(Valid(() => Author)) some = [new Author()];
  @Not(Valid(() => Author)) not;
  @Each(Valid(() => Author, { message: 'No author' })) reworded = [];
}

const box = {
  name: 'box',
  test: (v) => v instanceof WeakRef,
  serialize: (v) => [v.deref()],
  deserialize: ([v]) => new WeakRef(v),
};
const options = { classes: [Author, Book, Shelf, Picky], types: [url, box] };
const bad = make(Author, { name: '' });

test.each([
  [bad, ['name: required']],
  [{ a: [new Set([bad])] }, ['a.0.0.name: required']],
  [new Map([['key', bad]]), ['key.name: required']],
  [new Map([[bad, 1]]), ['0.name: required']],
  [make(Shelf, { held: bad }), ['held.name: required']],
  [{ boxed: new WeakRef(bad) }, ['boxed.0.name: required']],
  [make(Author, { books: [make(Book, { title: 1 })] }), ['books.0.title: string']],
  [make(Book, { title: 1, author: bad }), ['title: string', 'author.name: required']],
  [[make(Book, { author: bad }), make(Book, { author: bad }), bad], ['0.author.name: required']],
  [[bad, make(Book, { author: bad })], ['0.name: required']],
  [make(Picky, { some: [bad, new Author()] }), ['some.0.name: required']],
  [[make(Picky, { not: bad }), make(Book, { author: bad })], ['0.not.name: required']],
  [make(Picky, { reworded: [bad] }), ['reworded.0: valid']],
])('an invalid model is reported once, wherever it sits: %#', (value, expected) => {
  const error = thrown(() => deserialize(serialize(value, options), options));
  expect(error).toBeInstanceOf(ValidationError);
  expect(codes(error)).toEqual(expected);
});

test('a callback runs once for each instance, and is told the path and the root', () => {
  const calls = [];
  class Tag {
    @Callback((_, { path, root, data }) => calls.push([path.join('.'), Object.keys(root), data]) > 0) text = '';
  }
  class Post {
    @Valid(() => Tag) first;
    @Valid(() => Tag) second;
  }
  const [classes, tag] = [[Tag, Post], new Tag()];
  deserialize(serialize({ post: make(Post, { first: tag, second: tag }), tag }, { classes }), { classes, context: 7 });
  expect(calls).toEqual([['post.first.text', ['post', 'tag'], 7]]);
});

test('a default that the text does not hold is judged too', () => {
  class Quote {
    @Valid(() => Author) by = make(Author, { name: '' });
  }
  const error = thrown(() => deserialize(textOf([['class', 'Quote', {}]]), { classes: [Quote] }));
  expect(codes(error)).toEqual(['by.name: required']);
});

test('call options apply', () => {
  class Draft {
    @is.required({ groups: 'final' }) text = '';
  }
  const classes = [Draft];
  const text = serialize([new Draft(), new Draft()], { classes });
  expect(deserialize(text, { classes })).toHaveLength(2);
  expect(codes(thrown(() => deserialize(text, { classes, groups: 'final', bail: 'all' })))).toEqual([
    '0.text: required',
  ]);
});

test('async constraints need deserializeAsync', async () => {
  class Handle {
    @Callback(async (name) => name !== 'taken') name = 'free';
  }
  const classes = [Handle];
  const text = (...names) =>
    serialize(
      names.map((name) => make(Handle, { name })),
      { classes },
    );
  expect(() => deserialize(text('a'), { classes })).toThrow(DefinitionError);
  expect(await deserializeAsync(text('a'), { classes })).toStrictEqual([make(Handle, { name: 'a' })]);
  expect(codes(await deserializeAsync(text('a', 'taken'), { classes }).catch((error) => error))).toEqual([
    '1.name: callback',
  ]);
});

test.each([
  [undefined, 'not undefined'],
  ['', 'not JSON'],
  [serialize({ a: 1 }).slice(0, -2), 'cut short'],
  ['null', 'does not come from serialize()'],
  ['{"version":1}', 'does not come from serialize()'],
  ['{"format":"rulebound/graph","version":2}', 'has version 2, and this release reads version 1'],
  ['{"format":"rulebound/graph"}', 'no version number'],
  ['{"format":"rulebound/graph","version":1,"root":1}', 'lacks "root" or "nodes"'],
  [textOf([['object', { a: [7] }]]), 'At a: The text is damaged: there is no node 7'],
  [textOf([], [-1]), 'no node -1'],
  [textOf([['array', []]], 1), 'nothing refers to'],
  [textOf([['class', 'Autor', {}]]), '"Autor" is not in "classes". Did you mean "Author"?'],
  [textOf([['class', 'constructor', {}]]), 'is not in "classes"'],
  [textOf([['type', 'money', 1]]), '"money" is not in "types"'],
  [textOf([['type', 'url', 'no url']]), 'The type "url" refused its stored data'],
  [textOf([['type', 'url', [0]]]), 'needs itself'],
  [textOf([], ['bigint', '1'.repeat(100_001)]), 'at most 100,000 digits'],
  ...[{}, [], ['number', '1'], ['bigint', '0x1'], ['undefined', 1], [0, 0]].map((root) => [
    textOf([], root),
    'no stored value',
  ]),
  ...[
    null,
    ['function', 'return 1'],
    ['object', []],
    ['array', [], 1],
    ['map', [[1]]],
    ['date', '2023-02-30T00:00:00.000Z'],
    ['date', 5],
    ['regexp', '(', ''],
    ['regexp', 'a', 1],
    ['bytes', '*'],
    ['sparse', 2, { 2: 1 }],
    ['sparse', 2, { length: 1 }],
    ['sparse', 2 ** 32, {}],
    ['class', 'Author', []],
  ].map((node) => [textOf([node]), 'node 0 is malformed']),
])('text that cannot be read is a SerializationError: %#', (text, message) => {
  const error = thrown(() => deserialize(text, options));
  expect(error).toBeInstanceOf(SerializationError);
  expect(error.message).toContain(message);
});
