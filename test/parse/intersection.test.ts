import {
  Callback,
  Each,
  Guard,
  is,
  Optional,
  Shape,
  safeParse,
  schema,
  Transform,
  Type,
  Valid,
  ValidationError,
  Variant,
} from 'rulebound';
import { describe, expect, test, vi } from 'vitest';
import { codes, faults, make } from '../support/faults.js';

describe('several models on one value', () => {
  class Paging {
    @Type('int') page = 1;
    @Guard() @Type('int') @is.max(50) accessor limit = 25;
    offset() {
      return (this.page - 1) * this.limit;
    }
  }
  class Filter {
    @Transform((text) => `${text}*`) @is.string() text = '';
    @Optional() @is.defined() page;
  }
  const search = schema([Paging, Filter]);

  test('all apply, and the value has the members, defaults, methods and guards of each', () => {
    const value = search.parse({ page: '3', text: 'a', admin: true });
    expect([{ ...value }, value.limit, value.offset()]).toEqual([{ page: 3, text: 'a*' }, 25, 50]);
    expect(() => Object.assign(value, { limit: 99 })).toThrow(ValidationError);
    expect(search.isValid(value)).toBe(true);
    expect(codes(search.validate(Object.assign(value, { text: 5 })))).toEqual(['text: string']);
  });

  test('each reports its issues, and a key is unknown only if none has it', () => {
    expect(codes(search.safeParse({ page: 'x', limit: '99' })).sort()).toEqual(['limit: max', 'page: type']);
    expect(search.safeParse({ limit: 1, text: 'a' }, { unknown: 'reject' }).valid).toBe(true);
    expect(codes(search.safeParse({ admin: 1 }, { unknown: 'reject' }))).toContain('admin: unknown');
  });

  test('a shape beside a model keeps its keys', () => {
    const value = schema([Paging, Shape({ sort: [Optional(), Type('bool')] })]).parse({ sort: 'on', admin: true });
    expect([value instanceof Paging, { ...value }]).toEqual([true, { page: 1, sort: true }]);
  });
});

describe('a Valid that a subclass narrows', () => {
  const called = vi.fn(() => false);
  class Animal {
    @Callback(called) name;
  }
  class Dog extends Animal {
    kind = 'dog';
  }

  test.each([
    [Valid(() => Animal), Valid(() => Dog), (dog) => dog],
    [Valid(() => Dog), Valid(() => Animal), (dog) => dog],
    [Valid(), Valid(() => Dog), (dog) => dog],
    [Valid(() => Animal), Variant('kind', { dog: () => Dog }), (dog) => dog],
    [Each(Animal), Each(Dog), (dog) => [dog]],
    [Valid(), Each(Dog), (dog) => [dog]],
  ])('reports once: case %#', (wide, narrow, hold) => {
    class Owner {
      @wide pet;
    }
    class DogOwner extends Owner {
      @narrow pet;
    }
    called.mockClear();
    expect(faults(make(DogOwner, { pet: hold(new Dog()) }))).toHaveLength(1);
    expect(safeParse(DogOwner, { pet: hold({ kind: 'dog' }) }).issues).toHaveLength(1);
    expect(called).toHaveBeenCalledTimes(2);
    expect(faults(new DogOwner())).toHaveLength(1);
    expect(faults(make(DogOwner, { pet: hold(new Animal()) }))[0]).toMatch(/valid|variant/);
  });
});
