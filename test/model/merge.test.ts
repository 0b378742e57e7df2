import {
  Callback,
  DefinitionError,
  Each,
  Guard,
  Guarded,
  is,
  isValid,
  Key,
  lint,
  Mandatory,
  Model,
  merge,
  Nullable,
  Optional,
  Override,
  omit,
  parse,
  partial,
  pick,
  ReadOnly,
  ref,
  safeParse,
  Transform,
  Type,
  update,
  Valid,
  Validatable,
  validate,
  WriteOnly,
} from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { deserialize, fromRow, serialize, toPlain, toRow } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

const issues = (Class, input, options?) => codes(safeParse(Class, input, options));
const refusal = (instance, changes) => codes(thrown(() => Object.assign(instance, changes)));

class Place {
  @is.minLength(1) city = '';
}

@Callback((range) => range.from <= range.to)
class Range extends Validatable {
  note = 'none';
  @Type('int') from = 0;
  @Type('int') to = 10;
  width() {
    return this.to - this.from;
  }
}

class Contact {
  @is.email() email!: string;
  @Each(Place) places: Place[] = [];
  domain = () => this.email.split('@')[1];
}

const ana = { email: 'ana@example.com' };

describe('a merged class', () => {
  class Both extends merge(Range, Contact) {}

  test('has the members, defaults and methods of all', () => {
    const both = parse(Both, { ...ana, to: '4', places: [{ city: 'Graz' }], admin: true });
    expect(both).toBeInstanceOf(Both);
    expect(Object.keys(both).sort()).toEqual(['domain', 'email', 'from', 'note', 'places', 'to']);
    expect([both.width(), both.domain(), both.note, both.isValid()]).toEqual([4, 'example.com', 'none', true]);
    expect(both.places[0]).toBeInstanceOf(Place);
    expect(new Both().places).not.toBe(new Both().places);
    expect(lint(Both)).toEqual([]);
  });

  test.each([
    [{}, ['email: email']],
    [{ ...ana, from: 'x', places: [{}] }, ['from: type', 'places.0.city: minLength']],
    [{ ...ana, from: 11 }, ['callback']],
  ])('has the constraints of all: %j', (input, expected) => {
    expect(issues(Both, input)).toEqual(expected);
  });

  test('does not take the fast path of a source', () => {
    expect([isValid(new Range()), isValid(new Range())]).toEqual([true, true]);
    expect(new (merge(Contact, Range))().isValid()).toBe(false);
  });

  test('works in update, JSON Schema, rows and graphs', () => {
    class Stay extends merge(Range, Place) {}
    const stay = parse(Stay, { city: 'Graz' });
    expect(codes(thrown(() => update(stay, { from: 20, city: 'Linz' })))).toEqual(['callback']);
    expect(update(stay, { to: '30' })).toMatchObject({ from: 0, to: 30, city: 'Graz' });
    expect(Object.keys(toJsonSchema(Stay).properties)).toEqual(['from', 'to', 'city']);
    expect(fromRow(Stay, toRow(stay))).toEqual(stay);
    expect(deserialize(serialize(stay, { classes: [Stay] }), { classes: [Stay] })).toStrictEqual(stay);
  });

  test('can be extended, nested and derived from', () => {
    class More extends Both {
      @is.gte(ref('to')) limit = 10;
      @Optional() @Valid(() => Both) inner?: object;
    }
    expect(issues(More, { ...ana, to: 11, inner: {} })).toEqual(['limit: gte', 'inner.email: email']);
    expect(issues(partial(Both), { from: 1, to: 2 })).toEqual([]);
    expect({ ...parse(pick(Both, ['to', 'email']), ana) }).toEqual({ to: 10, ...ana });
    expect(issues(omit(Both, ['email']), {})).toEqual([]);
    expect(parse(merge(Place, Both), { ...ana, city: 'Graz' }).domain()).toBe('example.com');
  });
});

describe('a member of several sources', () => {
  function withName(...decorators) {
    class Source {}
    for (const decorate of decorators.toReversed()) decorate(Source.prototype, 'name');
    return Source;
  }
  const needed = withName(is.string());
  const optional = withName(Optional(), is.maxLength(3));

  test.each([
    ['needed, optional', [needed, optional], {}, ['name: string', 'name: maxLength']],
    ['optional, needed', [optional, needed], { name: 'long' }, ['name: maxLength']],
    ['mandatory, optional', [withName(Mandatory()), optional], {}, ['name: mandatory']],
    ['optional, nullable', [optional, withName(Nullable(), is.string())], { name: null }, []],
    ['nullable, optional', [withName(Nullable(), is.string()), optional], {}, ['name: string', 'name: maxLength']],
    ['needed, partial', [needed, partial(needed)], {}, ['name: string']],
    ['partial, needed', [partial(needed), needed], {}, ['name: string']],
    ['partial, optional', [partial(withName(Mandatory(), is.string())), optional], {}, []],
    ['partial, partial', [partial(needed), partial(optional)], {}, []],
    ['renamed, optional', [withName(Key('n')), optional], {}, []],
    ['conditional, needed', [withName(Mandatory(() => false)), needed], {}, ['name: mandatory']],
    ['alike', [needed, withName(is.string())], { name: 1 }, ['name: string']],
    ['override', [optional, withName(Override(), is.string())], { name: 'long' }, ['name: maxLength']],
  ])('satisfies each: %s', (_, sources, input, expected) => {
    expect(issues(merge(...sources), input)).toEqual(expected);
  });

  test('has the last default, and the constraints of a common parent once', () => {
    @Callback((base) => base.id !== 'x!')
    class Base {
      @Transform((id) => `${id}!`) @is.string() id = '';
    }
    class Left extends Base {
      @is.integer() size = 1;
      @is.integer() rank = 1;
    }
    class Right extends Base {
      @is.lte(5) size = 2;
      @is.lte(5) rank!: number;
    }
    expect({ ...parse(merge(Left, Right), { id: 'a' }) }).toEqual({ id: 'a!', size: 2, rank: 1 });
    expect(issues(merge(Left, Right), { id: 'x' })).toEqual(['callback']);
  });

  test('can be replaced by a subclass', () => {
    class Child extends merge(needed, withName(is.maxLength(3))) {
      @Optional() name?: string;
    }
    expect([issues(Child, {}), issues(Child, { name: 'long' })]).toEqual([[], ['name: maxLength']]);
  });
});

describe('guards', () => {
  class Stock {
    @Guard() @Type('int') @is.gte(0) accessor count = 1;
  }
  class Priced {
    #discount = 1;
    @is.gte(0) tax = 0;
    @Guard() @is.gte(0) accessor price = 5;
    @is.lte(100) get total() {
      return this.price + this.tax - this.#discount;
    }
    raise(by) {
      this.price += by;
      return this;
    }
  }
  class Capped {
    @is.lte(50) price = 7;
  }

  test('keep the accessors and private state of every source', () => {
    const Item = merge(Stock, Priced, Capped);
    const [item, other] = [parse(Item, { count: '3', tax: 2 }), new Item()];
    expect([item.count, item.price, item.total]).toEqual([3, 7, 8]);
    expect(item.raise(3)).toBe(item);
    expect([item.total, other.total]).toEqual([11, 6]);
    expect(refusal(item, { count: -1 })).toEqual(['count: gte']);
    expect(refusal(item, { price: -1 })).toEqual(['price: gte']);
    expect(codes(thrown(() => item.raise(90)))).toEqual(['price: lte']);
    expect(codes(thrown(() => update(item, { tax: 99 })))).toEqual(['total: lte']);
    expect(update(item, { price: 20, tax: 1 }).total).toBe(20);
  });

  test('leave the accessors of every source in output', () => {
    class Item extends merge(Stock, Priced) {}
    const item = parse(Item, { count: 2, price: 3 });
    expect(toPlain(item)).toMatchObject({ count: 2, price: 3, tax: 0 });
    const copy = deserialize(serialize(item, { classes: [Item] }), { classes: [Item] });
    expect([copy.count, copy.price, copy.total, refusal(copy, { price: -1 })]).toEqual([2, 3, 2, ['price: gte']]);
  });

  test('hold through further derived classes', () => {
    const item = parse(merge(Place, merge(Stock, omit(Priced, ['tax', 'total']))), { city: 'Graz', price: 2 });
    expect([item.raise(1).price, refusal(item, { price: -1 })]).toEqual([3, ['price: gte']]);
    const twice = parse(merge(Stock, merge(Capped, Priced)), { tax: 1 });
    expect([twice.total, refusal(twice, { price: 51 })]).toEqual([5, ['price: lte']]);
    expect(parse(pick(merge(Stock, Priced), ['price']), { price: 2 }).price).toBe(2);
  });

  test('of several @Guarded() classes hold in their methods too', () => {
    @Guarded()
    class Purse {
      @is.gte(0) coins = 1;
      spend(coins) {
        this.coins -= coins;
        return this;
      }
    }
    @Guarded()
    class Tank {
      #used = 0;
      @is.gte(0) litres = 1;
      burn(litres) {
        this.litres -= litres;
        return ++this.#used;
      }
    }
    for (const Car of [merge(Purse, Tank), merge(Stock, Tank, Purse)]) {
      const car = parse(Car, { coins: 2, litres: 2 });
      expect([car.spend(1).coins, car.burn(1), car.litres, car instanceof Car]).toEqual([1, 1, 1, true]);
      expect(codes(thrown(() => car.spend(5)))).toEqual(['coins: gte']);
      expect(codes(thrown(() => car.burn(5)))).toEqual(['litres: gte']);
    }
  });

  test('of @Guarded() cover the members of that class only', () => {
    @Guarded({ except: ['loose'] })
    class Account {
      @is.gte(0) balance = 0;
      @is.gte(0) loose = 0;
    }
    for (const Merged of [merge(Account, Capped), merge(Capped, Stock, Account)]) {
      const account = new Merged();
      expect(refusal(account, { balance: -1 })).toEqual(['balance: gte']);
      Object.assign(account, { loose: -1, price: 99 });
      expect(codes(validate(account)).sort()).toEqual(['loose: gte', 'price: lte']);
    }
  });
});

describe('the options of the sources', () => {
  @Model({ unknown: 'keep' })
  class Open {
    @is.string() title = '';
  }

  test('create each source, and the strictest unknown counts', () => {
    @Model({ unknown: 'reject', create: () => new Ticket('T-1') })
    class Ticket {
      @is.integer() seats = 1;
      constructor(readonly id: string) {}
    }
    expect({ ...parse(merge(Open, Ticket), { title: 'A' }) }).toEqual({ title: 'A', id: 'T-1', seats: 1 });
    expect(issues(merge(Ticket, Open), { other: 1 })).toEqual(['other: unknown']);
  });

  test('keep out what omit has dropped, unless another source has it', () => {
    class User {
      role = 'guest';
      @is.boolean() admin = false;
      @is.string() title = 'User';
      @Mandatory('IF admin OR title') reason?: string;
    }
    const Merged = merge(Open, omit(User, ['admin', 'role', 'title']));
    expect({ ...parse(Merged, { admin: true, role: 'root', other: 1 }) }).toEqual({ title: '', other: 1 });
    expect(issues(Merged, { title: 'A' })).toEqual(['reason: mandatory']);
  });

  test('keep the keys of each source', () => {
    @Model({ keys: 'snake_case' })
    class Account {
      @ReadOnly() @is.integer() rowId = 0;
      @is.string() fullName = '';
      @WriteOnly() @is.string() passWord = '';
    }
    class Postal {
      @is.string() zipCode = '';
    }
    const merged = parse(merge(Account, Postal), { row_id: 7, full_name: 'A', pass_word: 'x', zipCode: '1' });
    expect([merged.passWord, toPlain(merged)]).toEqual(['x', { row_id: 0, full_name: 'A', zipCode: '1' }]);
  });
});

test('static members keep their constraints', () => {
  class Limited {
    @is.lte(5) static limit = 9;
  }
  expect(issues(merge(Place, Limited, class extends Limited {}), { city: 'Graz' })).toEqual(['limit: lte']);
});

test.each([
  [() => merge(), 'merge() takes one or more model classes.'],
  [() => merge(Place, class Empty {}), 'merge() takes a model class, not Empty, which has no constraints.'],
  [() => merge([Place, Range]), 'merge() takes a model class, not an array.'],
  [
    () => {
      class Computed {
        @is.string() get city() {
          return '';
        }
      }
      merge(Place, Computed);
    },
    'Place.city: merge() cannot join this member with the getter or method of Computed.',
  ],
])('a mistake is a DefinitionError: case %#', (work, message) => {
  expect(work).toThrow(DefinitionError);
  expect(work).toThrow(message);
});
