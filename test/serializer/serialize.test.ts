import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { checkProperty, DefinitionError, Guard, Guarded, is, Model, Transform, ValidationError } from 'rulebound';
import { deserialize, SerializationError, serialize } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { make, thrown } from '../support/faults.js';
import { Author, Book, textOf, url } from './models.js';

const copy = (value, options?) => deserialize(serialize(value, options), options);
const classes = [Author, Book];

describe('values', () => {
  test.each([
    ['undefined', undefined],
    ['primitives', [null, true, '', 'a\u2028\ud800"', 1.5, -0, Number.NaN, Infinity, -Infinity, undefined]],
    ['bigints', [0n, -(2n ** 80n)]],
    ['dates', [new Date(1e12), new Date(-8.64e15), new Date(Number.NaN)]],
    ['a pattern', /a\/[b-d]+/giu],
    ['bytes', [new Uint8Array(), new Uint8Array(20_000).map((_, index) => index).subarray(3)]],
    ['a Set', new Set([1, '1', { a: 1 }])],
    [
      'a Map',
      new Map<unknown, unknown>([
        [{ a: 1 }, 2],
        ['b', [3]],
        [4n, undefined],
      ]),
    ],
    ['sparse arrays', [Object.assign(Array(5), { 1: 'a', 3: undefined }), Array(3)]],
    ['a dictionary', Object.assign(Object.create(null), { a: 1 })],
    ['data that looks like the format', { format: 'rulebound/graph', root: [0], nodes: [['bigint', '1']] }],
  ])('%s comes back the same', (_, value) => {
    expect(copy(value)).toStrictEqual(value);
  });

  test('special keys stay data', () => {
    const back = copy(JSON.parse('{"__proto__":{"admin":true},"constructor":1,"toJSON":2}'));
    expect(Object.getPrototypeOf(back)).toBe(Object.prototype);
    expect(Object.entries(back)).toEqual([
      ['__proto__', { admin: true }],
      ['constructor', 1],
      ['toJSON', 2],
    ]);
  });

  test('built-in objects of another realm are known', () => {
    expect(copy(runInNewContext('({ a: [new Map([[1, new Date(5)]])] })'))).toStrictEqual({
      a: [new Map([[1, new Date(5)]])],
    });
  });

  test('cycles through instances and shared references are kept', () => {
    const author = new Author();
    author.books = [make(Book, { author }), make(Book, { author })];
    const [back, index] = copy([author, new Map([[author.books[1], author]])], { classes });
    expect(back).toStrictEqual(author);
    expect(back.books[0].author).toBe(back);
    expect(index.get(back.books[1])).toBe(back);
  });

  test.each([
    [{ a: [() => 1] }, 'At a.0: A function cannot be stored'],
    [new Map([['k', Symbol('s')]]), 'At k: A symbol cannot be stored'],
    [{ [Symbol('s')]: 1 }, 'At Symbol(s): A symbol key'],
    [{ 'a\nb': new Set([new Book()]) }, 'At a\\u000ab.0: The class Book is not listed'],
    [new (class extends Author {})(), "The value's class is not listed"],
    [[new Float32Array()], 'At 0: The class Float32Array is not listed'],
    [new (class Stack extends Array {})(), 'The class Stack is not listed'],
    [Object.assign([1], { total: 1 }), 'At total: An extra key'],
    [Object.assign(new Date(), { zone: 'UTC' }), 'At zone: An extra key'],
    [make(Author, { toString: 1 }), 'At toString: A key that hides a method'],
    [10n ** 100_000n, 'at most 100,000 digits'],
  ])('what would be lost is refused: %#', (value, message) => {
    const error = thrown(() => serialize(value, { classes: [Author] }));
    expect(error).toBeInstanceOf(SerializationError);
    expect(error.message).toContain(message);
  });

  test('a filter leaves keys out, and a default takes their place', () => {
    const filter = (key, value, owner) => typeof value !== 'function' && !(owner instanceof Author && key === 'name');
    const back = copy({ name: 'kept', run() {}, author: make(Author, { name: 'Ida' }) }, { classes, filter });
    expect(back).toStrictEqual({ name: 'kept', author: new Author() });
  });

  test('any graph comes back the same', () => {
    const leaf = fc.oneof(
      fc.anything({
        withBigInt: true,
        withDate: true,
        withMap: true,
        withSet: true,
        withSparseArray: true,
        withNullPrototype: true,
        maxDepth: 2,
      }),
      fc.uint8Array(),
    );
    const plan = fc.array(fc.tuple(fc.nat(4), fc.array(fc.nat(), { maxLength: 3 }), leaf), {
      minLength: 1,
      maxLength: 8,
    });
    const property = fc.property(plan, (specs) => {
      const nodes = specs.map(([kind]) => [new Author(), {}, [], new Set(), new Map()][kind]);
      nodes.forEach((node, at) => {
        const held = [specs[at][2], ...specs[at][1].map((target) => nodes[target % nodes.length])];
        held.forEach((value, index) => {
          if (node instanceof Set) node.add(value);
          else if (node instanceof Map) node.set(value, held[index + 1]);
          else node[index] = value;
        });
      });
      const text = serialize(nodes, { classes });
      const back = deserialize(text, { classes });
      expect(back.map((node) => node.constructor)).toEqual(nodes.map((node) => node.constructor));
      // The table numbers objects by identity, so equal text means equal sharing.
      expect(serialize(back, { classes })).toBe(text);
      expect(copy(specs)).toEqual(specs);
    });
    fc.assert(property, { seed: 5, numRuns: 150 });
  });
});

describe('members', () => {
  const shout = Transform((text) => `${text}!`);

  class Accessors {
    @Guard() @shout @is.string() accessor guarded = '';
    @is.min(0) accessor plain = 0;
    accessor undecorated = [];
  }

  @Guarded()
  class Fields {
    @shout @is.min(2) guarded = 'xx';
    undecorated = 0;
  }

  class ByHand {
    #text = '';
    @shout @is.string() get guarded() {
      return this.#text;
    }
    set guarded(value) {
      this.#text = checkProperty(this, 'guarded', value);
    }
  }

  test.each([Accessors, Fields, ByHand])(
    'a guarded member is not transformed again, and keeps its guard: %#',
    (Class) => {
      const back = copy(make(Class, { guarded: 'hi', undecorated: 7, plain: 2 }), { classes: [Class] });
      expect([back.guarded, back.undecorated, back.plain]).toEqual(['hi!', 7, 2]);
      back.guarded = 'ho';
      expect(back.guarded).toBe('ho!');
    },
  );

  test('a bad value for a guarded field is an issue', () => {
    const text = textOf([['class', 'Fields', { guarded: 'x' }]]);
    expect(() => deserialize(text, { classes: [Fields] })).toThrow(ValidationError);
  });

  test('a setter in front of a stored field does not change it again', () => {
    class Login {
      hash = '';
      list = [];
      get password() {
        return this.hash;
      }
      set password(text) {
        this.hash = `h(${text})`;
      }
      get items() {
        return [...this.list];
      }
      set items(items) {
        this.list = [...items];
      }
    }
    const login = make(Login, { password: 'p', items: [1] });
    const [back, list] = copy([login, login.list], { classes: [Login] });
    expect(back).toStrictEqual(login);
    expect(back.list).toBe(list);
  });

  test.each([
    [(text) => `h(${text})`, 'At secret: The setter changed the stored value'],
    [(text) => JSON.parse(text), 'At secret: The setter refused the stored value'],
  ])('a setter that cannot restore private state is an error: %#', (change, message) => {
    class Vault {
      #secret;
      get secret() {
        return this.#secret.trim();
      }
      set secret(text) {
        this.#secret = change(text);
      }
    }
    expect(() => deserialize(textOf([['class', 'Vault', { secret: 'x' }]]), { classes: [Vault] })).toThrow(message);
  });

  class Locked {
    onChange = () => {};
    constructor() {
      Object.preventExtensions(this);
    }
    get total() {
      return 1;
    }
    set sink(_) {}
    save() {}
  }

  test.each(['save', 'total', 'sink', 'onChange', 'constructor', 'toString'])('text cannot replace %s', (key) => {
    const text = textOf([['class', 'Locked', { [key]: 1 }]]);
    expect(() => deserialize(text, { classes: [Locked] })).toThrow(`At ${key}: Stored text cannot replace`);
  });

  test('a key that the instance cannot take is an error', () => {
    expect(() => deserialize(textOf([['class', 'Locked', { a: 1 }]]), { classes: [Locked] })).toThrow(
      'At a: The constructor has locked',
    );
  });

  test('text cannot set a prototype', () => {
    const back = deserialize(
      textOf([
        ['class', 'Author', { ['__proto__']: [1] }],
        ['object', { admin: true }],
      ]),
      { classes },
    );
    expect([Object.getPrototypeOf(back), back.admin]).toEqual([Author.prototype, undefined]);
    expect(serialize(back, { classes })).toContain('"__proto__"');
  });
});

describe('constructors', () => {
  class Named {
    @is.min(1) name;
    constructor(name) {
      this.name = name.trim();
    }
  }

  class Point {
    constructor(public x) {
      Object.freeze(this);
    }
  }

  test('one that needs its arguments is passed over', () => {
    const list = [new Named('a'), new Named('b')];
    expect(copy(list, { classes: [Named] })).toStrictEqual(list);
  });

  test('a frozen instance comes back frozen', () => {
    const back = copy(new Point(3), { classes: [Point] });
    expect([back, Object.isFrozen(back)]).toStrictEqual([new Point(3), true]);
  });

  class Counter extends Named {
    accessor count = 0;
  }

  @Guarded()
  class GuardedName extends Named {}

  test.each([Counter, GuardedName])('state that only a constructor can install asks for "create": %#', (Class) => {
    expect(() => copy(new Class('a'), { classes: [Class] })).toThrow('Give it @Model({ create })');
  });

  test('"create" makes the instance, for subclasses too', () => {
    @Model({ create: (Class) => new Class('blank') })
    class Made extends Counter {}
    class Sub extends Made {}
    const back = copy(Object.assign(new Sub('a'), { count: 2 }), { classes: [Sub] });
    expect([back.constructor, back.name, back.count]).toEqual([Sub, 'a', 2]);
  });

  test.each([
    [() => ({}), DefinitionError],
    [() => JSON.parse(''), SyntaxError],
  ])('a faulty "create" is not passed over: %#', (create, error) => {
    @Model({ create })
    class Faulty {}
    expect(() => copy(new Faulty(), { classes: [Faulty] })).toThrow(error);
  });
});

describe('classes and types', () => {
  test('a stored name survives renaming', () => {
    const text = serialize(new Author(), { classes: [{ name: 'writer', class: Author }] });
    class Renamed {}
    const back = deserialize(text, { classes: [{ name: 'person', class: Renamed, formerNames: ['writer'] }] });
    expect(back).toStrictEqual(make(Renamed, { name: 'Anon', books: [] }));
  });

  test.each([
    [{ classes: [Author, { name: 'Author', class: Book }] }, 'Two classes are stored as "Author"'],
    [{ classes: [Author, { name: 'b', class: Book, formerNames: ['Author'] }] }, 'Two classes'],
    [{ classes: [Author, { name: 'a', class: Author }] }, 'one stored name'],
    [{ classes: [class {}] }, 'needs a name'],
    [{ classes: [undefined] }, 'not undefined'],
    [{ classes: [URL] }, 'The inner state of a URL'],
    [{ classes: [class Failure extends Error {}] }, 'Use "types"'],
    [{ classes: { Author } }, 'The option "classes"'],
    [{ clases: [] }, 'Did you mean "classes"?'],
    [{ types: [url, { ...url }] }, 'Two types'],
    [{ types: [{ name: 'url' }] }, 'Each of "types"'],
  ])('a mistake in the options is a DefinitionError: %#', (options, message) => {
    for (const call of [() => serialize(1, options), () => deserialize(textOf([], 1), options)]) {
      expect(thrown(call)).toBeInstanceOf(DefinitionError);
      expect(call).toThrow(message);
    }
  });

  test('a type stores objects, symbols and functions, and keeps sharing', () => {
    const symbol = {
      name: 'symbol',
      test: (v) => typeof v === 'symbol',
      serialize: Symbol.keyFor,
      deserialize: Symbol.for,
    };
    const math = {
      name: 'math',
      test: (v) => typeof v === 'function',
      serialize: (f) => f.name,
      deserialize: (n) => Math[n],
    };
    class Job {
      run = Math.min;
    }
    const home = new URL('https://example.com/');
    const value = [home, home, Symbol.for('s'), make(Job, { run: Math.max })];
    const back = copy(value, { classes: [Job], types: [url, symbol, math] });
    expect(back).toStrictEqual(value);
    expect(back[0]).toBe(back[1]);
  });

  class Bag {
    constructor(public items) {}
  }
  const bag = {
    name: 'bag',
    test: (v) => v instanceof Bag,
    serialize: (v) => v.items,
    deserialize: (items) => new Bag([...items]),
  };

  test('a cycle may pass through a type, unless the type needs itself', () => {
    const owner = {};
    owner.bag = new Bag([{ owner }]);
    const back = copy(owner, { types: [bag] });
    expect(back.bag.items[0].owner).toBe(back);
    expect(() => serialize(owner.bag, { types: [bag] })).toThrow('needs itself');
  });

  test('a type that returns its own kind is not asked again', () => {
    expect(() => serialize(new Bag([]), { types: [{ ...bag, serialize: () => new Bag([]) }] })).toThrow('not listed');
  });

  test('a type cannot be async', () => {
    expect(() => copy(new Bag([]), { types: [{ ...bag, deserialize: async () => 1 }] })).toThrow(DefinitionError);
  });
});
