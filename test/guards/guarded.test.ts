import {
  checkProperty,
  DefinitionError,
  Guard,
  Guarded,
  is,
  Model,
  Optional,
  parse,
  safeParse,
  Transform,
  Type,
  Validatable,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

const refusal = (target, key, value) => codes(thrown(() => Reflect.set(target, key, value)));
const defines = Object.hasOwn(
  new (class {
    field: unknown;
  })(),
  'field',
);

@Guarded()
class Item extends Validatable {
  static kind = 'item';
  @is.min(2) name = '';
  note = 'free';
  @Type('int') @is.min(1) count = 1;
  @Optional() @Transform((tag: string) => `#${tag}`) @is.max(4) tag?: string;
}

describe('@Guarded()', () => {
  test('converts, judges and stores', () => {
    const item = Object.assign(new Item(), { name: 'Pen', count: '3', tag: 'red', note: 5 });
    expect(JSON.stringify(item)).toBe('{"name":"Pen","note":5,"count":3,"tag":"#red"}');
    expect([refusal(item, 'count', 0), refusal(item, 'tag', 'green')]).toEqual([['count: min'], ['tag: max']]);
    expect(structuredClone(item)).toEqual({ name: 'Pen', note: 5, count: 3, tag: '#red' });
  });

  test('has the keys that the class would have without it', () => {
    class Unguarded {
      @is.min(2) name = '';
      note = 'free';
      @is.min(1) count = 1;
      @Optional() tag?: string;
    }
    expect(Object.keys(new Item())).toEqual(Object.keys(new Unguarded()));
    expect(Reflect.ownKeys({ ...new Item() })).toEqual(Object.keys(new Item()));
  });

  test('keeps the instances apart, and their initial values unguarded', () => {
    const [first, second] = [new Item(), new Item()];
    first.name = 'Ink';
    expect([first.isValid(), second.isValid(), second.name]).toEqual([true, false, '']);
  });

  test('keeps the name, the statics, the arguments and new.target', () => {
    @Guarded()
    class Shape {
      @is.min(3) sides: number;
      direct: boolean;
      constructor(sides: number) {
        this.sides = sides;
        this.direct = new.target === Shape;
      }
    }
    expect([Shape.name, Shape.length, Item.kind, { ...new Shape(0) }]).toEqual([
      'Shape',
      1,
      'item',
      { sides: 0, direct: true },
    ]);
  });

  test('lets parse report every issue and transform once', () => {
    expect(codes(safeParse(Item, { name: 'x', count: 'y' }))).toEqual(['name: min', 'count: type']);
    expect(parse(Item, { name: 'Pen', tag: 'red' }).tag).toBe('#red');
  });

  test('still guards a key that partial has left out, or that was deleted', () => {
    const item = parse(Item, { name: 'Pen' }, { partial: true });
    expect([Object.keys(item), item.count]).toEqual([['name', 'note'], undefined]);
    expect(refusal(item, 'count', 0)).toEqual(['count: min']);
    Reflect.deleteProperty(item, 'name');
    expect(refusal(item, 'name', '')).toEqual(['name: min']);
    expect({ ...Object.assign(item, { count: '2' }) }).toEqual({ note: 'free', count: 2 });
  });

  test('works with other class decorators on either side', () => {
    @Model({ unknown: 'reject' })
    @Guarded()
    @is.object()
    class Strict {
      @is.min(1) count = 1;
    }
    expect(codes(safeParse(Strict, { other: 1 }))).toEqual(['other: unknown']);
    expect(refusal(new Strict(), 'count', 0)).toEqual(['count: min']);
  });

  test('guards accessors and setters, and converts once where they have a guard already', () => {
    const next = Transform((n: number) => n + 1);
    @Guarded()
    class Mixed {
      #c = 0;
      @next @is.max(5) accessor a = 0;
      @Guard() @next accessor b = 0;
      @next
      get c() {
        return this.#c;
      }
      set c(value) {
        this.#c = checkProperty(this, 'c', value);
      }
      @is.number()
      get sum() {
        return this.a + this.b + this.c;
      }
      @is.number() twice() {
        return this.sum * 2;
      }
    }
    const mixed = Object.assign(new Mixed(), { a: 1, b: 1, c: 1 });
    expect([mixed.twice(), refusal(mixed, 'a', 5)]).toEqual([12, ['a: max']]);
  });

  test('respects Object.freeze, and allows Object.seal', () => {
    expect(() => Object.assign(Object.freeze(new Item()), { count: 2 })).toThrow(TypeError);
    expect(Object.assign(Object.seal(new Item()), { count: '2' }).count).toBe(2);
  });

  test('takes a constructor that freezes, and refuses one that seals', () => {
    @Guarded()
    class Closed {
      @is.min(1) count = 1;
      constructor(close) {
        close(this);
      }
    }
    expect(new Closed(Object.freeze).count).toBe(1);
    expect(() => new Closed(Object.seal)).toThrow(/Closed: .*seals/);
  });

  test('works through a Proxy of another library', () => {
    const item = new Proxy(new Item(), {});
    expect([Object.assign(item, { count: '2' }).count, refusal(item, 'count', 0)]).toEqual([2, ['count: min']]);
  });

  test('goes on a class only', () => {
    expect(() => {
      class Wrong {
        @Guarded() name = '';
      }
      return Wrong;
    }).toThrow(DefinitionError);
  });
});

describe('a subclass of a guarded class', () => {
  class Inheriting extends Item {}
  class Undecorated extends Item {
    override count = 0;
  }
  class Decorated extends Item {
    @is.max(9) override count = 0;
  }
  class Bare extends Item {
    override count: number;
  }
  @Guarded()
  class Own extends Item {
    @is.max(9) override count = 0;
  }
  @Guarded()
  class Below extends Undecorated {}
  class Third extends Own {
    #step = 1;
    override count = -1;
    constructor(private readonly label = '{"') {
      super();
      this.note = `${this.label}${this.#step}`;
    }
  }

  test.each([
    [Inheriting, 1],
    [Undecorated, 0],
    [Decorated, 0],
    [Bare, defines ? undefined : 1],
    [Own, 0],
    [Below, 0],
    [Third, -1],
  ])('%o has its initial value, and keeps the guard', (Subclass, initial) => {
    const item = new Subclass();
    expect([item.count, refusal(item, 'count', -5), item.count]).toEqual([initial, ['count: min'], initial]);
    expect({ ...Object.assign(item, { count: '4', tag: 'a' }) }).toMatchObject({ count: 4, tag: '#a' });
    expect(item).toBeInstanceOf(Subclass);
    expect(codes(safeParse(Subclass, { name: '', count: 'x' }))).toEqual(['name: min', 'count: type']);
    const patch = parse(Subclass, { tag: 'a' }, { partial: true });
    expect([Object.hasOwn(patch, 'count'), patch.tag, refusal(patch, 'count', 0)]).toEqual([
      false,
      '#a',
      ['count: min'],
    ]);
  });

  test('guards the constraints and fields that it adds, and leaves its parent alone', () => {
    class Book extends Decorated {
      @is.isbn() isbn = '';
      @Optional() @is.min(1) pages?: number;
    }
    const book = new Book();
    expect([refusal(book, 'isbn', '1'), refusal(book, 'pages', 0), refusal(book, 'count', 10)]).toEqual([
      ['isbn: isbn'],
      ['pages: min'],
      ['count: max'],
    ]);
    expect(Object.assign(new Item(), { count: 10, isbn: '1' }).count).toBe(10);
  });

  test('is guarded in its methods and under a condition in its constructor', () => {
    class Resetting extends Item {
      constructor(count?: number) {
        super();
        if (count !== undefined) this.count = count;
      }
      reset() {
        this.count = 0;
      }
    }
    expect(codes(thrown(() => new Resetting().reset()))).toEqual(['count: min']);
    expect(codes(thrown(() => new Resetting(0)))).toEqual(['count: min']);
  });

  test('guards the fields of an unguarded parent', () => {
    class Parent {
      @is.min(1) count = 0;
    }
    @Guarded()
    class Child extends Parent {}
    expect([refusal(new Child(), 'count', 0), Object.assign(new Parent(), { count: -1 }).count]).toEqual([
      ['count: min'],
      -1,
    ]);
  });

  describe('that has #private state', () => {
    @Guarded()
    class Vault {
      #code = 7;
      @is.min(1) count = 1;
      @Optional() @is.min(1) shelf?: number;
      code() {
        return this.#code;
      }
    }

    test('needs its own @Guarded() to define a field', () => {
      class Lacking extends Vault {
        override count = 2;
      }
      @Guarded()
      class Having extends Vault {
        override count = 2;
      }
      const error = thrown(() => Object.assign(new Lacking(), { count: 0 }));
      expect(error.message).toMatch(defines ? /Lacking\.count: .*@Guarded\(\) on Lacking/ : /\(min\)/);
      expect([new Having().code(), refusal(new Having(), 'count', 0)]).toEqual([7, ['count: min']]);
    });

    test('may mention a key', () => {
      class Counting extends Vault {
        total(count, shelf) {
          return count + shelf + this.code();
        }
      }
      expect([new Counting().total(1, 1), refusal(new Counting(), 'shelf', 0)]).toEqual([9, ['shelf: min']]);
    });

    test('fails aloud on a computed field', () => {
      const key = 'count';
      class Computed extends Vault {
        [key] = 0;
      }
      expect(() => new Computed()).toThrow(defines ? /redefine|would lose its guard/ : /\(min\)/);
    });
  });
});
