import {
  checkProperty,
  configure,
  Guard,
  Guarded,
  guard,
  is,
  omit,
  parse,
  partial,
  pick,
  Transform,
  Type,
  update,
  updateAsync,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

const standard = process.env.DECORATORS === 'standard';
const refusal = (target, key, value) => codes(thrown(() => Reflect.set(target, key, value)));

class Base {
  @Guard() @is.min(0) accessor count = 0;
  @is.min(0) accessor plain = 0;
  accessor free = 0;
}

test('guard() reads and writes every kind of accessor', () => {
  const base = Object.assign(guard(new Base()), { count: 1, plain: 2, free: 3 });
  expect([base.count, base.plain, base.free, refusal(base, 'plain', -1)]).toEqual([1, 2, 3, ['plain: min']]);
});

test('a field without a decorator cannot hide a guarded accessor', () => {
  class Hiding extends Base {
    count = 1;
  }
  const error = thrown(() => {
    const hiding = new Hiding();
    // Legacy decorators first see such a class when it is validated.
    if (!standard) faults(hiding);
    hiding.count = -1;
  });
  expect(error.message).toMatch(/Hiding\.count(: This field would hide| \(min\))/);
});

test.runIf(standard)('nor can a field with a computed key', () => {
  const key = ['co', 'unt'].join('');
  class Computed extends Base {
    [key] = 1;
  }
  expect(() => Object.assign(new Computed(), { count: -1 })).toThrow(/redefine|would hide|\(min\)/);
});

test('a decorator above the guard that keeps the value elsewhere does not drop it', () => {
  const values = new WeakMap();
  const own = {
    get() {
      return values.get(this);
    },
    set(value) {
      values.set(this, value);
    },
  };
  const elsewhere = () => ({ ...own, ...(standard ? {} : { configurable: true }) });
  class Stored {
    @elsewhere @Guard() @Transform((count: number) => count + 1) @is.min(0) accessor count: number;
  }
  const stored = new Stored();
  if (!standard) faults(stored);
  expect([Object.assign(stored, { count: 1 }).count, refusal(stored, 'count', -5)]).toEqual([2, ['count: min']]);
});

describe('a class that is derived from one with a guarded accessor', () => {
  class Post {
    @Guard() @Transform((tag: string) => `#${tag}`) @is.string() @is.max(4) accessor tag = '#a';
    @Guard() @Type('int') @is.min(0) accessor likes = 0;
    @Guard() @is.string() accessor secret = '';
  }
  @Guarded()
  class GuardedPost extends Post {
    @is.string() title = '';
  }

  const derived = [Post, GuardedPost].flatMap((Source) => [
    omit(Source, ['secret']),
    pick(Source, ['tag', 'likes']),
    partial(Source),
    partial(omit(Source, ['secret'])),
    class extends pick(Source, ['tag', 'likes']) {},
  ]);

  test.each(derived)('can be updated, and keeps the guard: case %#', async (Derived) => {
    Object.assign(new Post(), { likes: 1, tag: 'a' });
    for (const post of [new Derived(), parse(Derived, { tag: 'a' })]) {
      update(post, { tag: 'b', likes: '2' });
      await updateAsync(post, { likes: 3 });
      expect(codes(thrown(() => update(post, { tag: 'c', likes: -1 })))).toEqual(['likes: min']);
      expect([post.tag, post.likes, refusal(post, 'likes', -1)]).toEqual(['#b', 3, ['likes: min']]);
    }
  });
});

describe('a guard that has passed many values', () => {
  @Guarded()
  class Price {
    @Type('float') @is.max(5000) @is.max(5, { groups: 'sale' }) field = 0;
    @Guard() @Type('float') @is.max(5000) @is.max(5, { groups: 'sale' }) accessor single = 0;
    @Type('float') @is.max(5000) @is.max(5, { groups: 'sale' }) accessor whole = 0;
    @Type('string') name = '';
  }
  @Guarded()
  class Bargain extends Price {
    @is.max(2) override field = 0;
  }

  test.each(['field', 'single', 'whole'])('still coerces %s, and follows a new configuration', (key) => {
    const price = new Price();
    for (const value of [1, 9, '9']) price[key] = value;
    expect([price[key], refusal(price, key, 5001), refusal(price, key, Number.NaN)[0]]).toEqual([
      9,
      [`${key}: max`],
      `${key}: type`,
    ]);
    configure({ groups: 'sale' });
    expect([refusal(price, key, 9), refusal(price, key, 9)]).toEqual([[`${key}: max`], [`${key}: max`]]);
  });

  test('still trims text, and keeps a subclass and its parent apart', () => {
    const price = new Price();
    for (const name of ['a', 'b', ' c ']) Object.assign(price, { name, field: 3 });
    expect([price.name, refusal(new Bargain(), 'field', 3)]).toEqual(['c', ['field: max']]);
  });
});

test('checkProperty enforces its groups behind a guard, and coerces nothing twice', () => {
  class Dial {
    #level = 0;
    @Guard()
    @Transform((level: number) => level + 1)
    @is.max(5, { groups: 'safe' })
    set level(level) {
      this.#level = checkProperty(this, 'level', level, { groups: 'safe' });
    }
    get level() {
      return this.#level;
    }
  }
  expect([Object.assign(new Dial(), { level: 1 }).level, refusal(new Dial(), 'level', 9)]).toEqual([2, ['level: max']]);
});
