// No class here has an `accessor`, so that every compiler can build this file in both decorator modes.
import {
  Args,
  Compound,
  checkProperty,
  DefinitionError,
  Each,
  Entries,
  Guarded,
  guard,
  is,
  Optional,
  parse,
  pick,
  Shape,
  startGuards,
  Transform,
  Type,
  unguarded,
  update,
  updateAsync,
  Valid,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

const refusal = (target, key, value) => codes(thrown(() => Reflect.set(target, key, value)));
const hash = Transform((text: string) => `#${text}`);

class Line {
  @Type('int') count = 1;
}

describe.each([
  ['an assignment', (box, value) => Object.assign(box, { value })],
  ['a Proxy', (box, value) => Object.assign(guard(box), { value })],
  ['update', (box, value) => update(box, { value })],
  ['updateAsync', (box, value) => updateAsync(box, { value })],
  ['an argument', (box, value) => ({ value: box.pass(value)[0] })],
])('%s', (_, assign) => {
  async function stored(constraint, value) {
    @Guarded()
    class Box {
      @constraint value: unknown = undefined;
      @Args(constraint) pass(given) {
        return [given];
      }
    }
    return (await assign(new Box(), value)).value;
  }

  test.each([
    [Each(Valid(() => Line)), []],
    [Each(Valid(() => Line)), [new Line()]],
    [Each(Type('int')), new Set([1, 2])],
    [Each(Type('int')), new Map([['a', 1]])],
    [Each(Each(Type('float'))), [[1], [2.5]]],
    [Entries('string', Type('int')), { a: 1 }],
    [Shape({ ids: Each(Type('int')) }), { ids: [1] }],
    [Each(Compound([Valid(() => Line), Type('int')], 'or')), [new Line(), 1]],
    [When('array', Each(Type('int')), Type('int')), [1]],
  ])('keeps the very container when nothing in it is converted: case %#', async (constraint, value) => {
    expect(await stored(constraint, value)).toBe(value);
  });

  test('copies only what is converted, and leaves the input alone', async () => {
    const given = { ids: [1], size: '2' };
    const value = await stored(Shape({ ids: Each(Type('int')), size: Type('int') }), given);
    expect([value.size, given.size]).toEqual([2, '2']);
    expect(value.ids).toBe(given.ids);
  });

  test('keeps the copy that a Transform makes', async () => {
    const given = [1];
    const copying = Transform((list: number[]) => [...list]);
    expect(await stored(copying, given)).not.toBe(given);
  });
});

@Guarded()
class Item {
  @is.min(2) name = '';
  @Type('int') @is.min(1) count = 1;
  @Optional() @hash tag?: string = undefined;
  @Args('integer') add(count) {
    this.count += count;
  }
}

describe('an instance that no constructor has run on', () => {
  test('is guarded, even as the first of its class', () => {
    @Guarded()
    class Fresh {
      @Type('int') @is.min(1) count = 1;
    }
    const fresh = Object.create(Fresh.prototype);
    expect(refusal(fresh, 'count', 0)).toEqual(['count: min']);
    expect({ ...Object.assign(fresh, { count: '2' }) }).toEqual({ count: 2 });
    expect(refusal(fresh, 'count', 0)).toEqual(['count: min']);
  });

  test('is guarded after it was filled without guards', () => {
    const item = unguarded(() => Object.assign(Object.create(Item.prototype), { count: -1, tag: '#a' }));
    expect([{ ...item }, refusal(item, 'count', 0)]).toEqual([{ count: -1, tag: '#a' }, ['count: min']]);
  });

  test('is guarded after a constructor has thrown', () => {
    @Guarded()
    class Failing {
      @is.min(1) count = 1;
      constructor() {
        throw new RangeError('no');
      }
    }
    expect(() => new Failing()).toThrow('no');
    expect(refusal(Object.create(Failing.prototype), 'count', 0)).toEqual(['count: min']);
  });
});

describe('an instance that its own class makes', () => {
  @Guarded()
  class Money {
    @is.min(0) cents = 0;
    constructor(cents = 0) {
      this.cents = cents;
    }
    static zero() {
      return new Money();
    }
    static pair() {
      return { both: [new Money(1), new Money(2)] };
    }
    static FREE = new this();
    static of = (cents) => new Money(cents);
    static later() {
      return Promise.resolve(4).then((cents) => new Money(cents));
    }
    static async load() {
      return new Money(3);
    }
    plus(cents) {
      return new Money(this.cents + cents);
    }
    get double() {
      return new Money(this.cents * 2);
    }
  }

  test.each([
    [() => Money.zero()],
    [() => Money.pair().both[1]],
    [() => Money.load()],
    [() => Money.later()],
    [() => Money.of(1)],
    [() => Money.FREE],
    [() => Money.zero().plus(1).plus(1)],
    [() => new Money(1).double],
  ])('is guarded, and of that class: case %#', async (make) => {
    const money = await make();
    expect([money instanceof Money, refusal(money, 'cents', -1)]).toEqual([true, ['cents: min']]);
  });

  test.runIf(process.env.DECORATORS === 'standard')('is guarded even if no method returns it', async () => {
    const made = [];
    @Guarded()
    class Branch {
      @is.min(0) depth = 0;
      constructor(depth = 0) {
        this.depth = depth;
        if (depth === 1) made.push(new Branch(-1));
      }
      grow() {
        made.push(new Branch(-1));
        setTimeout(() => made.push(new Branch(-1)));
      }
    }
    new Branch(1).grow();
    expect(made.map((branch) => refusal(branch, 'depth', -2))).toEqual(Array(2).fill(['depth: min']));
    await new Promise((resolve) => setTimeout(resolve, 1));
    expect([made[2].depth, refusal(made[2], 'depth', -2)]).toEqual([-1, ['depth: min']]);
  });

  test('leaves the methods as they were to their callers', async () => {
    const list = [1];
    const positive = is.min(1);
    const cancellable = Object.assign(Promise.resolve(1), { cancel: true });
    @Guarded()
    class Source {
      @is.min(0) count = 0;
      pending = Promise.resolve(list);
      static Part = class {};
      static rule = positive;
      static read = refusal;
      load(_a, _b) {
        return this.pending;
      }
      start() {
        return cancellable;
      }
      *items() {
        yield 1;
      }
    }
    const source = new Source();
    const loading = source.load();
    expect([Source.rule, Source.read]).toEqual([positive, refusal]);
    expect([source.load() === loading, (await source.load()) === list, source.load.length]).toEqual([true, true, 2]);
    expect([source.start().cancel, [...source.items()], new Source.Part() instanceof Source.Part]).toEqual([
      true,
      [1],
      true,
    ]);
  });
});

describe('a field that the constructor turns into an accessor', () => {
  function observe(target, key, configurable) {
    let held = target[key];
    const set = (value) => {
      held = value;
    };
    Object.defineProperty(target, key, { get: () => held, set, enumerable: true, configurable });
  }

  @Guarded()
  class Observed {
    @Type('int') @is.min(0) count = 0;
    constructor(configurable) {
      observe(this, 'count', configurable);
    }
  }

  test('is guarded', () => {
    const observed = Object.assign(new Observed(true), { count: '2' });
    expect([refusal(observed, 'count', -1), observed.count]).toEqual([['count: min'], 2]);
  });

  test('fails aloud if it cannot be', () => {
    expect(() => new Observed(false)).toThrow(/Observed\.count: .*not guarded/);
  });

  test('fails aloud in a subclass without @Guarded()', () => {
    class Late extends Item {
      constructor() {
        super();
        observe(this, 'count', true);
      }
    }
    expect(() => new Late()).toThrow(/Put @Guarded\(\) on Late/);
  });
});

describe('a subclass without @Guarded()', () => {
  test('is no Proxy for naming a key in a comment, a string or a parameter', () => {
    class Naming extends Item {
      // count = 1;
      describe(count, name) {
        return [`; count = ${count}; }`, /[;}]count=/.test(name), 'count'];
      }
    }
    const naming = new Naming();
    expect([structuredClone(naming).count, refusal(naming, 'count', 0)]).toEqual([1, ['count: min']]);
  });

  test('keeps the guard of a field with a computed key', () => {
    const key = ['co', 'unt'].join('');
    class Computed extends Item {
      [key] = 5;
    }
    const computed = new Computed();
    expect([computed.count, refusal(computed, 'count', 0)]).toEqual([5, ['count: min']]);
  });

  test('is guarded after an early return, and after a loop that does not run', () => {
    class Early extends Item {
      constructor(skip) {
        super();
        if (skip) return;
        this.count = 2;
      }
    }
    class Looping extends Item {
      constructor(counts) {
        super();
        for (const count of counts) {
          this.name = 'Pen';
          this.count = count;
        }
      }
    }
    expect([new Early(true), new Looping([])].map((item) => refusal(item, 'count', 0))).toEqual([
      ['count: min'],
      ['count: min'],
    ]);
  });
});

describe('guard()', () => {
  test('guards a method that returns this, whatever the other methods do with it', () => {
    const registry = new Set();
    class Chained {
      @is.min(0) count = 0;
      register() {
        registry.add(this);
      }
      set(count) {
        this.count = count;
        return this;
      }
      later(count) {
        return () => Object.assign(this, { count });
      }
    }
    const chained = guard(new Chained());
    chained.register();
    expect([chained.set(1) === chained, registry.has(chained)]).toEqual([true, true]);
    expect([codes(thrown(() => chained.set(-1))), codes(thrown(chained.later(-1)))]).toEqual([
      ['count: min'],
      ['count: min'],
    ]);
  });

  class Till {
    #sales = 0;
    @is.min(0) cash = 5;
    @is.string() note = '';
    pay(cash) {
      this.#sales++;
      this.note = 'paid';
      this.cash -= cash;
      return this.#sales;
    }
    async payLater(cash) {
      await this.#sales;
      this.cash -= cash;
      return this;
    }
  }

  test('checks what a method with #private state has assigned, and puts the old values back', async () => {
    const till = guard(new Till());
    expect([codes(thrown(() => till.pay(6))), till.cash, till.note]).toEqual([['cash: min'], 5, '']);
    expect([await till.payLater(6).catch(codes), till.cash]).toEqual([['cash: min'], 5]);
    expect([(await till.payLater(1)) === till, till.pay(1), till.cash]).toEqual([true, 2, 3]);
  });
});

describe('unguarded()', () => {
  test('turns every kind of guard off, and returns the result', () => {
    const item = new Item();
    const result = unguarded(() => {
      unguarded(() => item.add(0.5));
      Object.assign(guard(item), { name: 1 });
      item.tag = 'a';
      return checkProperty(item, 'count', 'x');
    });
    expect([result, { ...item }]).toEqual(['x', { name: 1, count: 1.5, tag: 'a' }]);
  });

  test('leaves the calls that validate as they are', () => {
    expect(unguarded(() => codes(thrown(() => update(new Item(), { count: 0 }))))).toEqual(['name: min', 'count: min']);
  });

  test('ends when the function throws or waits', async () => {
    const item = new Item();
    expect(() => unguarded(() => JSON.parse(''))).toThrow(SyntaxError);
    expect(refusal(item, 'count', 0)).toEqual(['count: min']);
    expect(await unguarded(async () => refusal(await item, 'count', 0))).toEqual(['count: min']);
    expect(() => unguarded(5 as never)).toThrow(DefinitionError);
  });
});

describe('the options of @Guarded', () => {
  @Guarded({ start: 'manual', except: ['lines'] })
  class Order {
    @hash @is.max(4) code = '';
    @is.min(1) lines = [];
  }

  test('let the guards start after loading', () => {
    class Rush extends Order {
      @is.max(3) days = 1;
    }
    for (const order of [new Order(), Object.create(Order.prototype), new Rush(), new (pick(Order, ['code']))()]) {
      order.code = '#too long';
      expect(startGuards(startGuards(order)).code).toBe('#too long');
      expect([refusal(order, 'code', 'long'), Object.assign(order, { code: 'a' }).code]).toEqual([['code: max'], '#a']);
    }
  });

  test('leave a member out of the guards, and not out of validation', () => {
    expect(faults(Object.assign(startGuards(parse(Order, { lines: [1] })), { lines: [] }))).toEqual(['lines: min']);
  });

  test.each([
    [{ except: ['cuont'] }, /"cuont".*Did you mean "count"/],
    [{ start: 'later' }, /"start"/],
    [{ skip: [] }, /no option "skip"/],
  ])('refuse %o', (options, message) => {
    expect(() => {
      @Guarded(options)
      class Wrong {
        @is.min(1) count = 1;
      }
      return new Wrong();
    }).toThrow(message);
  });

  test('startGuards refuses an object that has no guards to start', () => {
    for (const value of [new Line(), {}, null]) expect(() => startGuards(value)).toThrow(DefinitionError);
  });
});

test('@Guarded() fails aloud on a class without constraints, and serves a subclass that has some', () => {
  @Guarded()
  class Base {
    id = 1;
  }
  class Child extends Base {
    @is.min(1) count = 1;
  }
  expect(() => new Base()).toThrow(/Base: .*no constraints/);
  expect(() => Object.assign(new Child(), { count: 0 })).toThrow(/\(min\)/);
});
