import {
  Callback,
  Compound,
  configure,
  Each,
  Guard,
  Guarded,
  is,
  Mandatory,
  Not,
  Optional,
  ref,
  Transform,
  Type,
  update,
  updateAsync,
  Valid,
  ValidationError,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';

class Room {
  @Type('int') @is.min(1) beds = 1;
}

@Guarded()
class Stay {
  id = 1;
  @Type('date') from = '2025-03-01';
  @Type('date') @is.gt(ref('from')) to = '2025-03-04';
  @Mandatory('IF city') zip?: string;
  @Guard() @Mandatory('IF zip') accessor city: string | undefined;
  @Optional() @Transform((tag: string) => `#${tag}`) tag?: string;
  @Each(Room) rooms = [new Room()];
  @is.max(4) beds() {
    return this.rooms.reduce((sum, room) => sum + room.beds, 0);
  }
}

const state = (stay) => ({ ...stay, city: stay.city });

describe.each([
  ['update', async (...args) => update(...args)],
  ['updateAsync', updateAsync],
])('%s', (_, change) => {
  const refusal = (...args) => change(...args).then(() => 'accepted', codes);

  test.each([
    [{}, {}],
    [
      { from: '2025-04-01', to: ' 2025-04-02 ' },
      { from: '2025-04-01', to: '2025-04-02' },
    ],
    [
      { zip: '8010', city: 'Graz', tag: 'a' },
      { zip: '8010', city: 'Graz', tag: '#a' },
    ],
    [new URLSearchParams('rooms[0][beds]=2'), { rooms: [{ beds: 2 }] }],
    [JSON.parse('{"id":2,"beds":1,"__proto__":{"x":1},"constructor":{"prototype":{"x":1}}}'), {}],
  ])('assigns %o', async (patch, changed) => {
    const stay = new Stay();
    expect(await change(stay, patch)).toBe(stay);
    expect(state(stay)).toEqual({ ...state(new Stay()), ...changed });
    expect([stay.x, stay.beds()]).toEqual([undefined, expect.any(Number)]);
  });

  test.each([
    [{ from: '2025-04-01', tag: 'a' }, ['to: gt']],
    [{ to: 'soon', city: 'Graz' }, ['to: type', 'zip: mandatory']],
    [{ rooms: [{ beds: 3 }, { beds: '2' }] }, ['beds: max']],
    [{ rooms: [{ beds: 'x' }] }, ['rooms.0.beds: type']],
    [{ rooms: undefined }, ['rooms: collection']],
    [null, ['valid']],
    ['text', ['valid']],
    [[], ['valid']],
    [new URLSearchParams('tag=a&tag[b]=c'), ['tag: form']],
  ])('refuses %o and changes nothing', async (patch, expected) => {
    const stay = new Stay();
    expect(await refusal(stay, patch)).toEqual(expected);
    expect(state(stay)).toStrictEqual(state(new Stay()));
  });

  test('clears members with undefined, and leaves the guards on', async () => {
    const stay = await change(new Stay(), { zip: '8010', city: 'Graz' });
    await change(stay, { zip: undefined, city: undefined });
    expect([stay.zip, stay.city]).toEqual([undefined, undefined]);
    expect(() => Object.assign(stay, { to: '2020-01-01' })).toThrow(ValidationError);
  });

  test('follows unknown', async () => {
    expect(await refusal(new Stay(), { id: 2, to: '' }, { unknown: 'reject' })).toContain('id: unknown');
    expect(await refusal(new Stay(), { x: 1 }, { unknown: 'reject' })).toEqual(['x: unknown']);
    const patch = JSON.parse('{"id":2,"x":1,"beds":9,"__proto__":{"y":1}}');
    const stay = await change(new Stay(), patch, { unknown: 'keep' });
    expect([stay.id, stay.x, stay.y, stay.beds()]).toEqual([1, 1, undefined, 1]);
  });

  test('judges the members that the patch leaves alone, and the class', async () => {
    @Callback((range: Range) => range.low <= range.high, { path: 'high' })
    class Range {
      @is.integer() low = 0;
      @is.integer() high = 0;
    }
    expect(await refusal(new Range(), { low: 1 })).toEqual(['high: callback']);
    expect(await refusal(make(Range, { high: 'x' }), { low: 1 })).toEqual(['high: integer']);
    expect((await change(make(Range, { high: 'x' }), make(Range, { high: 2 }))).high).toBe(2);
  });

  test('settles a choice among conversions', async () => {
    class Setting {
      @Compound([Type('int'), Type('bool')], 'or') accessor value: unknown = 1;
    }
    expect((await change(new Setting(), { value: 'off' })).value).toBe(false);
    expect(await refusal(new Setting(), { value: 'x' })).toEqual(['value: or']);
  });

  class Meter {
    calls = [];
    #reading = 0;
    @is.max(9) rate = 1;
    @Type('int')
    @is.min(0)
    get reading() {
      return this.#reading;
    }
    set reading(reading) {
      if (reading === 13) throw new RangeError('unlucky');
      this.calls.push(reading);
      this.#reading = reading;
    }
    rawCost() {
      return this.#reading * this.rate;
    }
  }

  test('calls a setter once, and not at all for a patch that is refused', async () => {
    const meter = await change(new Meter(), { reading: '5' });
    expect([await refusal(meter, { reading: -1 }), await refusal(meter, { reading: 6, rate: 10 })]).toEqual([
      ['reading: min'],
      ['rate: max'],
    ]);
    await change(meter, { rate: 2 });
    expect(meter.calls).toEqual([5]);
  });

  test('undoes the rest if a setter throws', async () => {
    class Logged extends Meter {
      @Optional() note?: string;
      @is.string() accessor unit = 'kWh';
    }
    const meter = new Logged();
    await expect(change(meter, { rate: 2, note: 'a', unit: 'l', reading: 13 })).rejects.toThrow('unlucky');
    expect([{ ...meter }, meter.unit]).toStrictEqual([{ ...new Logged() }, 'kWh']);
  });

  test('refuses a frozen instance', async () => {
    await expect(change(Object.freeze(new Room()), { beds: 2 })).rejects.toThrow(TypeError);
  });

  test('judges a getter that needs #private state', async () => {
    class Billed extends Meter {
      @is.max(20) get cost() {
        return this.rawCost();
      }
    }
    const meter = await change(new Billed(), { reading: 10, rate: 2 });
    expect([await refusal(meter, { rate: 3 }), await refusal(meter, { reading: 11 })]).toEqual([
      ['cost: max'],
      ['cost: max'],
    ]);
    expect(await refusal(meter, { reading: 'x' })).toEqual(['reading: type']);
    expect([meter.cost, meter.calls.includes('x')]).toEqual([20, false]);
  });

  test('judges a getter that reads the field behind a setter', async () => {
    class Line {
      _price = 10;
      @is.integer() count = 1;
      @is.integer() get price() {
        return this._price;
      }
      set price(price) {
        this._price = price;
      }
      @is.max(20) get total() {
        return this._price * this.count;
      }
    }
    const line = await change(new Line(), { price: 2, count: 10 });
    expect([await refusal(line, { price: 3 }), line.total]).toEqual([['total: max'], 20]);
  });

  test('judges what a setter does to other members', async () => {
    class Person {
      @is.min(2) first = 'Jo';
      @is.string() get full() {
        return `${this.first} Bell`;
      }
      set full(name) {
        this.first = name.split(' ')[0];
      }
    }
    const person = await change(new Person(), { full: 'Ada Bell' });
    expect([await refusal(person, { full: 'A Bell' }), person.first]).toEqual([['first: min'], 'Ada']);
  });

  test('judges a write-only setter only when it is written', async () => {
    class Login {
      hash = '';
      @Type('int') tries = 0;
      @is.min(8) set password(password: string) {
        this.hash = `*${password.length}`;
      }
    }
    const login = await change(new Login(), { password: 'long enough', tries: 1 });
    expect([await refusal(login, { password: 'short' }), await refusal(login, { tries: 'x' })]).toEqual([
      ['password: min'],
      ['tries: type'],
    ]);
    expect(login.hash).toBe('*11');
  });

  test('ends at a cycle back to the instance, whose old state is not judged', async () => {
    class Team {
      @is.min(2) name = '';
      @Each(Valid(() => Player)) players = [];
    }
    class Player {
      @Valid(() => Team) team: Team;
    }
    const team = new Team();
    team.players.push(make(Player, { team }));
    expect([await refusal(team, { name: 'x' }), team.name]).toEqual([['name: min'], '']);
    expect((await change(team, { name: 'Owls' })).name).toBe('Owls');
  });
});

test('update lets a constraint compare a reference back with the instance', () => {
  class Order {
    @is.string() name = '';
    @Each(Callback((line: Line, { owner }) => line.order === owner)) lines = new Set();
  }
  class Line {
    constructor(readonly order: Order) {}
  }
  const order = new Order();
  update(order, { lines: new Set([new Line(order)]) });
  expect(update(order, { name: 'A' }).name).toBe('A');
  expect(codes(thrown(() => update(order, { name: 1, lines: [new Line(new Order())] })))).toHaveLength(2);
  expect([order.name, order.lines.size]).toEqual(['A', 1]);
});

test('update passes on what a getter throws, and keeps what it writes from the instance', () => {
  class Cached {
    @is.integer() count = 1;
    @is.max(5) get double() {
      if (this.count === 0) throw new RangeError('none');
      Object.assign(this, { memo: this.count });
      return this.count * 2;
    }
  }
  const cached = new Cached();
  expect(() => update(cached, { count: 0 })).toThrow('none');
  expect(() => update(cached, { count: 3 })).toThrow(ValidationError);
  expect({ ...cached }).toEqual({ count: 1 });
});

describe('while updateAsync waits', () => {
  class Span {
    #base = 0;
    @Callback(async (_, { data }) => data?.() ?? true) accessor low = 0;
    @is.gte(ref('low')) high = 10;
    @is.max(99) async width() {
      return this.#base + this.high - this.low;
    }
  }

  test('nothing has changed', async () => {
    const span = new Span();
    const seen = [];
    const context = () => void seen.push([span.low, span.high]);
    const pending = updateAsync(span, { low: 20, high: 30 }, { context });
    context();
    await pending;
    expect([...seen, [span.low, span.high]]).toEqual([
      [0, 10],
      [0, 10],
      [20, 30],
    ]);
    await expect(updateAsync(span, { high: 200 })).rejects.toThrow(/width \(max\)/);
  });

  test('another update cannot leave the instance invalid', async () => {
    const span = new Span();
    const outcomes = await Promise.allSettled([updateAsync(span, { low: 8 }), updateAsync(span, { high: 2 })]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
    expect(span.low).toBeLessThanOrEqual(span.high);
  });

  test('an instance that never rests is given up', async () => {
    const span = new Span();
    const context = () => void span.high++;
    await expect(updateAsync(span, { low: 1 }, { context })).rejects.toThrow('kept changing');
    expect(span.low).toBe(0);
  });
});

test('a setter without a getter is not called when another setter throws', () => {
  const secrets = [];
  class Login {
    @is.string() set password(value) {
      secrets.push(value);
    }
    @is.string() set name(_) {
      throw new Error('Locked');
    }
    get name() {
      return 'ana';
    }
  }
  expect(() => update(new Login(), { password: 'hunter', name: 'bo' })).toThrow('Locked');
  expect(secrets).toEqual([]);
});

test('a patch past a limit, even inside a Not, is not left on an instance that its child refers back to', () => {
  configure({ limits: { items: 2 } });
  class Leaf {
    @is.object() tree;
  }
  class Tree {
    @Valid(() => Leaf) leaf = Object.assign(new Leaf(), { tree: this });
    @Not(Each('number')) tags = ['oak'];
  }
  const tree = new Tree();
  expect(() => update(tree, { tags: [1, 2, 3] })).toThrow(ValidationError);
  expect(tree.tags).toEqual(['oak']);
});

test('the stand-in shows the changes to every way of looking at it, and takes what is done to it', () => {
  const seen = [];
  const look = (_, { owner }) => {
    seen.push(looks[seen.length](owner));
    return true;
  };
  const looks = [
    (owner) => ({ ...owner }),
    (owner) => ['note' in owner, 'other' in owner],
    (owner) => Object.getOwnPropertyDescriptor(owner, 'count').value,
    (owner) => [delete owner.id, owner.id],
    (owner) => Object.defineProperty(owner, 'id', { value: 9 }).id,
    (owner) => Object.freeze(owner).count,
  ];
  class Tally {
    id = 1;
    @is.integer() @Callback(look) count = 0;
    @Optional() @is.string() note?: string;
  }
  const tally = new Tally();
  for (const count of looks.keys()) update(tally, { count, note: 'a' });
  expect(seen).toEqual([{ id: 1, count: 0, note: 'a' }, [true, false], 2, [true, undefined], 9, 5]);
  expect([{ ...tally }, Object.isFrozen(tally)]).toEqual([{ id: 1, count: 5, note: 'a' }, false]);
});

test('a Proxy that refuses one value of a patch keeps none of it', () => {
  class Size {
    @is.integer() width = 1;
    @is.integer() height = 1;
  }
  const size = new Proxy(new Size(), {
    set: (target, key, value) => key !== 'height' && Reflect.set(target, key, value),
  });
  expect(() => update(size, { width: 2, height: 2 })).toThrow(TypeError);
  expect({ ...size }).toEqual({ width: 1, height: 1 });
});
