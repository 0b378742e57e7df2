import {
  Callback,
  configure,
  DefinitionError,
  Each,
  is,
  isValid,
  Mandatory,
  Model,
  Optional,
  parse,
  parseAsync,
  pick,
  Shape,
  safeParse,
  safeParseAsync,
  schema,
  Transform,
  Type,
  Valid,
  ValidationError,
  Variant,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, make, thrown } from '../support/faults.js';

const issues = (Class, input, options?) => codes(safeParse(Class, input, options));

class Address {
  @is.required() city = '';
  @Optional() @Type('int') zip?: number;
}

class Customer {
  admin = false;
  nickname?: string;
  @is.min(2) name!: string;
  @Type('int') limit = 25;
  @Optional() @Valid(() => Address) address?: Address;
  @is.string() get initial() {
    return this.name[0];
  }
  greet() {
    return `Hello, ${this.name}`;
  }
}

describe('parse', () => {
  test('builds the instance and those inside it, with defaults for absent keys', () => {
    const input = Object.freeze({ name: 'Ada', limit: undefined, address: Object.freeze({ city: 'Graz', zip: '8' }) });
    expect(parse(Customer, input)).toStrictEqual(
      make(Customer, { name: 'Ada', limit: 25, address: make(Address, { city: 'Graz', zip: 8 }) }),
    );
  });

  test('throws every issue, and safeParse has a value only when valid', () => {
    const input = { limit: 'many', address: { zip: 'x' } };
    const error = thrown(() => parse(Customer, input));
    expect(error).toBeInstanceOf(ValidationError);
    expect(codes(error)).toEqual(['name: min', 'limit: type', 'address.city: required', 'address.zip: type']);
    expect(safeParse(Customer, input)).not.toHaveProperty('value');
  });

  test.each([null, undefined, 'text', 7, [], [{ name: 'Ada' }], new Date(0), new Map(), () => {}])(
    'gives an issue for %o',
    (input) => {
      expect(issues(Customer, input)).toEqual(['valid']);
    },
  );

  test('takes an instance as the data that it holds', () => {
    class Body {
      name = 'Ada';
    }
    class Counter {
      @is.integer() accessor count = 0;
      @Optional() set reset(_) {}
    }
    const counter = make(Counter, { count: 3 });
    expect([parse(Customer, new Body()).name, parse(Counter, counter).count]).toEqual(['Ada', 3]);
    expect(parse(Counter, counter)).not.toBe(counter);
  });

  test('keeps a Date, a File and a ready instance as the same object', () => {
    class Upload {
      @Type('datetime') at!: Date;
      @is.datetime() seen!: Date;
      @is.fileIsUploaded() file!: File;
      @Valid(() => Address) address!: Address;
    }
    const input = {
      at: new Date(0),
      seen: new Date(1),
      file: new File(['a'], 'a'),
      address: parse(Address, { city: 'G' }),
    };
    const upload = parse(Upload, input);
    for (const key of Object.keys(input)) expect(upload[key]).toBe(input[key]);
  });

  test.each([[undefined], [class Bare {}]])('is a mistake with %o for a class', (Class) => {
    expect(() => safeParse(Class, {})).toThrow(DefinitionError);
  });

  test('builds the class that the compiler has recorded for a bare Valid(), in a derived class too', () => {
    class Parcel {
      @Valid() to!: Address;
      @Optional() @Valid() from?: Address;
    }
    Reflect.defineMetadata('design:type', Address, Parcel.prototype, 'to');
    const input = { to: { city: 'Graz' } };
    expect([parse(Parcel, input).to, parse(pick(Parcel, ['to']), input).to]).toStrictEqual(
      Array(2).fill(make(Address, input.to)),
    );
    expect(issues(Parcel, { ...input, from: input.to })).toEqual(['from: valid']);
  });

  test('has async twins', async () => {
    class Signup {
      @Type('string') @Callback(async (name) => name !== 'root') name = '';
    }
    expect((await parseAsync(Signup, { name: ' Ada ' })).name).toBe('Ada');
    expect(codes(await safeParseAsync(Signup, { name: [] }))).toEqual(['name: type']);
    await expect(parseAsync(Signup, { name: ' root' })).rejects.toThrow(ValidationError);
    await expect(safeParseAsync(undefined, {})).rejects.toThrow(DefinitionError);
    expect(() => parse(Signup, {})).toThrow(/Async twin/);
  });

  test('gives a plain object in Valid or schema(Class) the verdict of safeParse', () => {
    const address = { city: 'Graz', zip: '8' };
    const customer = make(Customer, { name: 'Ada', address });
    expect([isValid(customer), schema(Address).isValid(address), customer.address.zip]).toEqual([true, true, '8']);
    expect(faults(make(Customer, { name: 'Ada', address: { zip: 'x' } }))).toEqual([
      'address.city: required',
      'address.zip: type',
    ]);
  });
});

describe('unknown keys', () => {
  const input = JSON.parse(
    '{"name":"Ada","admin":true,"initial":"Z","greet":1,"x":1,"constructor":{"prototype":{"y":1}},"__proto__":{"y":1}}',
  );

  test('are stripped', () => {
    expect(parse(Customer, input)).toStrictEqual(make(Customer, { name: 'Ada' }));
  });

  test('are each an issue with reject, unless they were never sent', () => {
    expect(issues(Customer, input, { unknown: 'reject' })).toEqual(
      ['admin', 'initial', 'greet', 'x', 'constructor', '__proto__'].map((key) => `${key}: unknown`),
    );
    expect(issues(Customer, { name: 'Ada', x: undefined }, { unknown: 'reject' })).toEqual([]);
    expect(issues(Customer, { name: 'Ada', address: { city: 'G', x: 1 } }, { unknown: 'reject' })).toEqual([
      'address.x: unknown',
    ]);
    expect(issues(Customer, input, { unknown: 'reject', bail: 'all' })).toEqual(['admin: unknown']);
  });

  test('are kept with keep, but never over what the instance has', () => {
    const customer = parse(Customer, input, { unknown: 'keep' });
    expect(customer).toStrictEqual(make(Customer, { name: 'Ada', x: 1 }));
    expect([customer.y, {}.y, customer.initial, customer.greet()]).toEqual([undefined, undefined, 'A', 'Hello, Ada']);
  });

  test('follow the call, then the class, then the configuration', () => {
    @Model({ unknown: 'reject' })
    class Strict extends Address {}
    class Stricter extends Strict {}
    const sent = { city: 'Graz', x: 1 };
    configure({ unknown: 'keep' });
    expect([parse(Address, sent).x, issues(Stricter, sent), issues(Strict, sent, { unknown: 'strip' })]).toEqual([
      1,
      ['x: unknown'],
      [],
    ]);
  });

  test('are not read from what the input inherits', () => {
    class Odd {
      @Optional() @is.string() toString = undefined;
      @Optional() name?: string;
    }
    const heir = Object.create(Object.assign(Object.create(null), { name: 'Ada' }));
    expect(parse(Odd, heir).name).toBeUndefined();
    expect(parse(Odd, Object.assign(Object.create(null), { toString: 'a' })).toString).toBe('a');
  });
});

describe('partial', () => {
  test('leaves no key and no default, at any depth, and judges the rest', () => {
    const patch = parse(Customer, { limit: undefined, address: { zip: '1' } }, { partial: true });
    expect(['name', 'limit'].filter((key) => Object.hasOwn(patch, key))).toEqual([]);
    expect({ ...patch.address }).toStrictEqual({ zip: 1 });
    expect(issues(Customer, { limit: null }, { partial: true })).toEqual(['limit: type']);
  });

  test('clears an accessor, and bears a setter that will not be cleared', () => {
    class Options {
      #theme = 'dark';
      @is.integer() accessor size = 3;
      @is.string() get theme() {
        return this.#theme;
      }
      set theme(theme) {
        this.#theme = theme.trim();
      }
    }
    const options = parse(Options, {}, { partial: true });
    expect([options.size, options.theme]).toEqual([undefined, 'dark']);
  });
});

describe('@Model', () => {
  test('makes the instance with create, for a subclass too', () => {
    @Model({ create: (Class) => new Class('id-1') })
    class Entity {
      @is.string() name = '';
      constructor(readonly id: string) {}
    }
    @Model()
    class Child extends Entity {}
    expect(parse(Child, { name: 'a', id: 'x' })).toStrictEqual(Object.assign(new Child('id-1'), { name: 'a' }));
  });

  test('refuses mistakes', () => {
    @Model({ create: () => ({}) })
    class Wrong extends Address {}
    expect(() => parse(Wrong, {})).toThrow(/Wrong: "create" must return an instance/);
    expect(() => Model({ unknown: 'drop' })).toThrow(DefinitionError);
    expect(() => {
      class Misplaced {
        @Model() name = '';
      }
      return Misplaced;
    }).toThrow('goes on a class');
  });
});

describe('Variant', () => {
  class Cat {
    @Type('int') lives = 9;
  }
  class Dog {
    @is.equals('dog') kind = 'dog';
    @is.required() breed = '';
  }
  class Home {
    @Each(Variant('kind', { cat: () => Cat, dog: () => Dog })) pets = [];
  }

  test('builds the class that the key picks, and keeps the key', () => {
    const pets = [
      { kind: 'cat', lives: '3' },
      { kind: 'dog', breed: 'Pug' },
    ];
    expect(parse(Home, { pets }, { unknown: 'reject' }).pets).toStrictEqual([
      make(Cat, { kind: 'cat', lives: 3 }),
      make(Dog, { breed: 'Pug' }),
    ]);
  });

  test.each([
    [{ kind: 'fish' }, ['pets.0.kind: variant']],
    [{ kind: 'constructor' }, ['pets.0.kind: variant']],
    [{ kind: ['cat'] }, ['pets.0.kind: variant']],
    [{}, ['pets.0.kind: variant']],
    [{ kind: 'dog' }, ['pets.0.breed: required']],
    ['cat', ['pets.0: valid']],
  ])('refuses %j', (pet, expected) => {
    expect(issues(Home, { pets: [pet] })).toEqual(expected);
  });
});

describe('forms', () => {
  class Search {
    @Type('int') page = 1;
    @Type('bool') exact = false;
    @Type('int[]') ids = [];
    @Each('string') tags = [];
    @Each(Address) places = [];
    @Optional() @is.array() raw?: string[];
    @Optional() @Shape({ min: Type('float') }) price?: { min: number };
    @Optional() @is.fileIsUploaded() file?: File;
  }

  test.each([
    ['', { page: 1, exact: false }],
    ['page=2&exact=on', { page: 2, exact: true }],
    ['ids=1&tags=a&raw=b', { ids: [1], tags: ['a'], raw: ['b'] }],
    ['ids=1&ids=2&tags[]=a', { ids: [1, 2], tags: ['a'] }],
    ['price.min=1.5', { price: { min: 1.5 } }],
    ['places[1][city]=B&places[0].city=A', { places: [{ city: 'A' }, { city: 'B' }] }],
    ['ids[4000000000]=1', { ids: [1] }],
    ['__proto__[page]=5&constructor[prototype][x]=1', { page: 1 }],
  ])('reads %j', (query, expected) => {
    expect(parse(Search, new URLSearchParams(query))).toMatchObject(expected);
    expect([{}.page, {}.x]).toEqual([undefined, undefined]);
  });

  test.each([
    ['page=1&page=2', ['page: type']],
    ['page=', ['page: type']],
    ['page=1&page[x]=2', ['page: form']],
    ['ids=1&ids=x', ['ids.1: type']],
    ['tags[x]=1', ['tags: collection']],
  ])('refuses %j', (query, expected) => {
    expect(issues(Search, new URLSearchParams(query))).toEqual(expected);
  });

  test('reads FormData with its file', () => {
    const form = new FormData();
    form.set('page', '1.000');
    form.set('file', new File(['a'], 'a.txt'));
    const search = parse(Search, form, { locale: 'de' });
    expect(search.page).toBe(1000);
    expect(search.file).toBe(form.get('file'));
  });

  test('alone turn one value into a list', () => {
    expect(issues(Search, { tags: 'a', ids: '1' })).toEqual(['ids: type', 'tags: collection']);
  });
});

describe('setters and transforms', () => {
  class Profile {
    #handle = '';
    length = 0;
    @Transform((email: string) => email.toLowerCase()) @Optional() @is.email() email?: string;
    @Type('string')
    @is.max(5)
    get handle() {
      return this.#handle;
    }
    set handle(handle) {
      if (handle.startsWith('!')) throw new RangeError('reserved');
      this.#handle = handle;
    }
    @Optional() @is.min(8) set password(password: string) {
      this.length = password.trim().length;
    }
  }

  test('store what they make', () => {
    const profile = parse(Profile, { email: 'A@EXAMPLE.com', handle: ' ab ', password: 'long enough' });
    expect([profile.email, profile.handle, profile.length]).toEqual(['a@example.com', 'ab', 11]);
    expect(parse(Profile, { email: null }).email).toBeNull();
  });

  test.each([
    [{ email: 5 }, ['email: email']],
    [{ handle: [] }, ['handle: type']],
    [{ handle: '!too long' }, ['handle: max']],
    [{ password: 'short' }, ['password: min']],
    [{ password: 5 }, ['password: min']],
  ])('give issues, and no error, for the bad input %j', (input, expected) => {
    expect(issues(Profile, input)).toEqual(expected);
  });

  test('pass on an error that valid input has caused', () => {
    expect(() => safeParse(Profile, { handle: '!a' })).toThrow('reserved');
  });

  test('a write-only setter that gets nothing is judged as absent', () => {
    class Login {
      @is.required() set password(_: string) {}
    }
    expect(issues(Login, {})).toEqual(['password: required']);
  });
});

describe('graphs', () => {
  class Person {
    @Type('int') age = 0;
    @Each(Valid(() => Person)) friends = [];
  }

  test('a cycle in the input becomes a cycle of instances', () => {
    const input = { age: '1', friends: [] };
    input.friends.push(input);
    const person = parse(Person, input);
    expect(person.friends[0]).toBe(person);
  });

  test('shared input is built once', () => {
    let input = { age: '1' };
    for (let level = 0; level < 60; level++) input = { friends: [input, input] };
    const { friends } = parse(Person, input);
    expect(friends[0]).toBe(friends[1]);
  });

  test('shared lists are built once', () => {
    let [constraint, input] = [Type('int'), '1'];
    for (let level = 0; level < 40; level++) [constraint, input] = [Each(constraint), [input, input]];
    let value = schema(constraint).parse(input);
    while (Array.isArray(value)) value = value[1];
    expect([value, schema(constraint).safeParse([[[[[[[5]]]]]]]).valid]).toEqual([1, false]);
  });

  test('input that is too deep gets one issue', () => {
    let input = {};
    for (let level = 0; level < 5000; level++) input = { friends: [input] };
    expect(safeParse(Person, input).issues.map(({ code }) => code)).toEqual(['depth']);
  });
});

test.each([
  ['Each', Each('email'), []],
  ['array', 'array', []],
  ['a minimum', [Each('email'), 'min:1'], 'to: min'],
  ['Optional', [Optional(), Each('email'), 'min:1'], undefined],
  ['a list type', [Optional(), Type('int[]')], undefined],
  ['Mandatory', [Mandatory(), Each('email')], 'to: mandatory'],
])('a blank form field is a list without items under %s', (_, to, expected) => {
  const result = schema({ to }).safeParse(new URLSearchParams('to='));
  expect(result.valid ? result.value.to : codes(result).join()).toEqual(expected);
});
