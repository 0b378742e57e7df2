import {
  Callback,
  DefinitionError,
  Guard,
  Guarded,
  is,
  Label,
  Mandatory,
  Model,
  Optional,
  Override,
  omit,
  parse,
  partial,
  pick,
  Rule,
  ref,
  safeParse,
  Type,
  Valid,
  Validatable,
  validate,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

class Address {
  @is.required() city = '';
}

@Callback((user: User) => user.name !== 'root')
class User extends Validatable {
  role = 'guest';
  @is.min(2) name!: string;
  @Type('int') @is.min(1) limit = 25;
  @Guard() @is.max(5) accessor level = 1;
  @Optional() @Valid(() => Address) address?: Address;
  greet() {
    return `Hello, ${this.name}`;
  }
}

class Needy {
  @is.string() title: string;
  constructor({ title }) {
    this.title = title;
  }
}

const issues = (Class, input, options?) => codes(safeParse(Class, input, options));

describe('partial', () => {
  const Patch = partial(User);

  test.each([
    [{}, []],
    [{ limit: '0' }, ['limit: min']],
    [{ name: null }, ['name: min']],
    [{ address: {} }, ['address.city: required']],
    [{ name: 'root' }, ['callback']],
  ])('judges what is there: %j', (input, expected) => {
    expect(issues(Patch, input)).toEqual(expected);
  });

  test('leaves no default, and keeps the methods', () => {
    const patch = parse(Patch, { name: 'Ada' });
    expect([{ ...patch }, patch.level, patch.greet()]).toStrictEqual([
      { role: 'guest', name: 'Ada' },
      undefined,
      'Hello, Ada',
    ]);
    expect(issues(User, {})).toEqual(['name: min']);
  });

  test('covers only what it inherits', () => {
    class Edit extends Patch {
      @is.integer() id!: number;
      @is.string() reason = 'none';
      @Mandatory() override name?: string;
    }
    expect(issues(Edit, {})).toEqual(['name: mandatory', 'id: integer']);
    expect(parse(Edit, { id: 1, name: 'Ada' }).reason).toBe('none');
    expect(issues(pick(Edit, ['id', 'limit']), {})).toEqual(['id: integer']);
    expect({ ...parse(pick(Edit, ['id', 'limit']), { id: 1 }) }).toStrictEqual({ id: 1 });
  });
});

describe('pick and omit', () => {
  test.each([
    ['pick', pick(User, ['limit', 'level'])],
    ['omit', omit(User, ['name', 'address', 'role'])],
  ])('%s keeps constraints, defaults and guards, and no key of the rest', (_, Paging) => {
    const paging = parse(Paging, { name: 'root' });
    expect([{ ...paging }, paging.level, 'name' in paging, paging.isValid()]).toStrictEqual([
      { limit: 25 },
      1,
      false,
      true,
    ]);
    expect(paging).not.toBeInstanceOf(User);
    expect(issues(Paging, { limit: '0', name: 'x' }, { unknown: 'reject' })).toEqual(['limit: min', 'name: unknown']);
    expect(codes(thrown(() => Object.assign(paging, { level: 6 })))).toEqual(['level: max']);
  });

  test('drop the class-level constraints, and only omit keeps other methods', () => {
    expect(parse(omit(User, ['limit']), { name: 'root' }).greet()).toBe('Hello, root');
    expect(parse(pick(User, ['name']), { name: 'root' }).greet).toBeUndefined();
    expect(parse(pick(Address, ['city']), { city: 'Graz' }).isValid).toBeUndefined();
  });

  test('can be extended, decorated and combined', () => {
    class Login extends pick(User, ['name']) {
      @is.max(3) override name = 'Guest';
      @is.string() limit = 'none';
    }
    expect([issues(Login, {}), issues(Login, { name: 'A' })]).toEqual([['name: max'], ['name: min']]);
    expect(parse(Login, { name: 'Ada' })).toBeInstanceOf(Login);
    expect({ ...parse(partial(omit(Login, ['name'])), {}) }).toStrictEqual({});
  });

  test('treat a dropped member as absent in conditions and references', () => {
    class Trip {
      business = false;
      @Label('Start') @is.isoDate() from!: string;
      @is.gt(ref('from')) to!: string;
      @Mandatory('IF from OR business') company?: string;
      @Rule('integer') nights!: number;
      @Rule(`assert:\${nights.result}`) note = '';
    }
    expect(issues(pick(Trip, ['to', 'company', 'note']), { to: '2025-01-01' })).toEqual([]);
  });

  test('keep what a picked getter needs out of sight', () => {
    class Line {
      _price = 2;
      @is.integer() count = 1;
      @is.max(9) get price() {
        return this.rounded();
      }
      set price(price) {
        this._price = price;
      }
      rounded() {
        return Math.round(this._price);
      }
      toJSON() {
        return this.count.toFixed();
      }
    }
    const line = parse(pick(Line, ['price']), { price: 3.2 });
    expect([line.price, JSON.stringify(line), line.count]).toEqual([3, '{}', undefined]);
  });

  test('keep @Guarded()', () => {
    @Guarded()
    class Stock {
      @is.min(0) count = 0;
      @is.string() name = '';
    }
    class Count extends pick(Stock, ['count']) {
      override count = 5;
    }
    for (const Derived of [Count, omit(Stock, ['name']), partial(Stock)]) {
      expect(codes(thrown(() => Object.assign(parse(Derived, {}), { count: -1 })))).toEqual(['count: min']);
    }
    expect(Object.keys(new Count())).toEqual(['count']);
  });

  test.each([
    [() => pick(User, ['nmae']), 'User has no member "nmae" to pick. Did you mean "name"?'],
    [() => omit(Needy, ['id']), 'Needy has no member "id" to omit.'],
    [() => omit(User, 'name'), 'omit() takes an array of keys, not a string.'],
    [() => partial(class Empty {}), 'partial() takes a model class, not Empty, which has no constraints.'],
    [() => pick(undefined, []), 'pick() takes a model class, not undefined.'],
  ])('refuse a mistake: case %#', (derive, message) => {
    expect(thrown(derive)).toEqual(new DefinitionError(message));
  });
});

test('the derived classes follow @Model', () => {
  @Model({ unknown: 'reject', create: () => new Ticket('T-1') })
  class Ticket {
    @is.string() title = '';
    @is.integer() seats = 1;
    constructor(readonly id: string) {}
  }
  for (const Derived of [partial(Ticket), omit(Ticket, ['seats']), pick(Ticket, ['id', 'title'])]) {
    const ticket = parse(Derived, { title: 'A' });
    expect([{ ...ticket }, ticket instanceof Derived]).toEqual([{ id: 'T-1', title: 'A' }, true]);
    expect(issues(Derived, { other: 1 })).toEqual(['other: unknown']);
  }
});

test('a member that a subclass of a partial class overrides must be there again', () => {
  class Ticket {
    @is.string() title;
    @is.string() body;
  }
  class Renaming extends partial(Ticket) {
    @Override() @is.string() title = undefined;
  }
  expect(validate(new Renaming()).issues.map(({ path }) => path)).toEqual([['title']]);
});
