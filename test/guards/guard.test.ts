import {
  Callback,
  Compound,
  configure,
  DefinitionError,
  defineRule,
  Each,
  Entries,
  Guard,
  is,
  Label,
  Mandatory,
  Optional,
  parse,
  Rule,
  ref,
  Shape,
  safeParse,
  Transform,
  Type,
  Valid,
  ValidationError,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

const standard = process.env.DECORATORS === 'standard';
const refusal = (target, key, value) => codes(thrown(() => Reflect.set(target, key, value)));

class Address {
  @is.required() city = '';
}

class Account {
  @Guard() @Label('Holder') @Rule('string&between:2,20') accessor name = '';
  @Type('int') @Guard() @is.min(0) accessor balance = 0;
  @Guard() @Optional() @Transform((code: string) => `${code}!`) @is.max(4) accessor code?: string;
  @Guard() @Optional() @is.lte(ref('balance')) accessor reserved?: number;
  @Guard() @Optional() @Valid(() => Address) accessor address?: Address;
}

describe('@Guard() on an accessor', () => {
  test('leaves the initial value unguarded', () => {
    expect(faults(new Account())).toEqual(['name: between']);
  });

  test.each([
    ['name', 'Ines', 'Ines'],
    ['balance', ' 12 ', 12],
    ['code', 'ab', 'ab!'],
    ['code', undefined, undefined],
    ['address', { city: 'Graz', zip: 1 }, Object.assign(new Address(), { city: 'Graz' })],
  ])('converts and stores %s = %o', (key, given, stored) => {
    const account = new Account();
    account[key] = given;
    expect(account[key]).toStrictEqual(stored);
  });

  test.each([
    ['name', 7, ['name: string']],
    ['name', undefined, ['name: string', 'name: between']],
    ['balance', 'ten', ['balance: type']],
    ['balance', '-1', ['balance: min']],
    ['code', 'abcd', ['code: max']],
    ['reserved', 1, ['reserved: lte']],
    ['address', {}, ['address.city: required']],
  ])('refuses %s = %o and keeps the old value', (key, given, expected) => {
    const account = new Account();
    const old = account[key];
    expect(refusal(account, key, given)).toEqual(expected);
    expect(account[key]).toBe(old);
  });

  test('names the class, the member and its label', () => {
    const error = thrown(() => Object.assign(new Account(), { name: 'I' }));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toContain('Account.name (between): Holder must be between 2 and 20');
  });

  test('lets parse report every issue and transform once', () => {
    expect(codes(safeParse(Account, { name: 'I', balance: 'x' }))).toEqual(['name: between', 'balance: type']);
    expect(parse(Account, { name: 'Ines', code: 'ab' }).code).toBe('ab!');
  });

  test('follows the configuration of the moment', () => {
    class Price {
      @Guard() @Type('float') accessor amount = 0;
      @Guard() @is.min(5, { groups: 'retail' }) accessor margin = 0;
    }
    const price = Object.assign(new Price(), { amount: '1.5', margin: 1 });
    configure({ locale: 'de', groups: 'retail' });
    Object.assign(price, { amount: '1.234,5' });
    expect([price.amount, refusal(price, 'margin', 1)]).toEqual([1234.5, ['margin: min']]);
  });

  test('runs the stages in order, and a callback once', () => {
    const seen = [];
    class Code {
      @Guard() @Callback((text) => seen.push(text) > 1, { stage: 1 }) @is.string() accessor text = '';
    }
    expect([refusal(new Code(), 'text', 1), refusal(new Code(), 'text', 'a')]).toEqual([
      ['text: string'],
      ['text: callback'],
    ]);
    expect(seen).toEqual(['a']);
  });

  test('calls a rule of your own once for a value that it refuses', () => {
    const seen = [];
    const never = defineRule({ name: 'never', test: () => (value) => seen.push(value) < 0, message: 'No' });
    class Code {
      @Guard() @never() accessor text = '';
    }
    expect([refusal(new Code(), 'text', 'a'), seen]).toEqual([['text: never'], ['a']]);
  });

  test('cannot wait for an async constraint', () => {
    class User {
      @Guard() @Callback(async () => true) accessor name = '';
    }
    expect(() => Object.assign(new User(), { name: 'a' })).toThrow(DefinitionError);
  });

  test('stores the very array or object where nothing converts', () => {
    class Post {
      @Guard() @Each('string') accessor tags = [];
      @Guard() @Shape({ id: 'integer' }) accessor author = {};
    }
    const fields = { tags: ['a'], author: { id: 1, name: 'Ines' } };
    const post = Object.assign(new Post(), fields);
    expect(post.tags).toBe(fields.tags);
    expect(post.author).toBe(fields.author);
  });

  test.each([
    [Each(Type('int')), ['1'], [1]],
    [Entries('string', Type('int')), { a: '1' }, { a: 1 }],
    [Shape({ a: Type('int') }), { a: '1' }, { a: 1 }],
    [Compound([Type('int'), Type('bool')], 'or'), 'yes', true],
    [When('array', 'min:1', Type('int')), '4', 4],
  ])('converts inside other constraints: case %#', (constraint, given, stored) => {
    class Box {
      @Guard() @constraint accessor value: unknown;
    }
    expect(Object.assign(new Box(), { value: given }).value).toEqual(stored);
  });

  test('judges a condition by the other members', () => {
    class Contact {
      @Guard() @Mandatory('IF NOT phone') accessor email = 'a@example.com';
      @Optional() phone?: string;
    }
    expect(refusal(new Contact(), 'email', '')).toEqual(['email: mandatory']);
    expect(Object.assign(new Contact(), { phone: '1', email: '' }).email).toBe('');
  });
});

describe('@Guard() elsewhere', () => {
  test('guards a setter, and the members that the setter assigns', () => {
    class Person {
      @Guard() @is.min(2) accessor first = 'Jo';
      @Guard()
      @is.string()
      set full(name: string) {
        this.first = name.split(' ')[0];
      }
    }
    const person = new Person();
    expect([refusal(person, 'full', 5), refusal(person, 'full', 'J Bell')]).toEqual([['full: string'], ['first: min']]);
    person.full = 'Ada Bell';
    expect(person.first).toBe('Ada');
  });

  test('guards a static accessor', () => {
    class Pool {
      @Guard() @Type('int') @is.max(8) static accessor size = 1;
      @is.string() name = '';
    }
    Object.assign(Pool, { size: '4' });
    expect([refusal(Pool, 'size', 9), Pool.size]).toEqual([['size: max'], 4]);
  });

  test('on a plain field names both cures', () => {
    expect(() => {
      class Wrong {
        @Guard() @is.string() name = '';
      }
      return Wrong;
    }).toThrow(/name: .*"accessor".*@Guarded\(\)/);
  });

  test('on a method says what goes there', () => {
    expect(() => {
      class Wrong {
        @Guard() run() {}
      }
      return Wrong;
    }).toThrow(/@Args/);
  });
});

describe('a subclass of a class with @Guard()', () => {
  class Base {
    @Guard() @Transform((n: number) => n + 1) @is.min(1) accessor level = 1;
    @Guard() @is.string() accessor name = '';
  }

  test('adds constraints to an accessor that it declares again', () => {
    class Capped extends Base {
      @is.max(5) override accessor level = 2;
      @is.string() note = '';
    }
    const capped = new Capped();
    expect([refusal(capped, 'level', -4), refusal(capped, 'level', 9)]).toEqual([['level: min'], ['level: max']]);
    expect([Object.assign(capped, { level: 3 }).level, Object.assign(new Base(), { level: 9 }).level]).toEqual([4, 10]);
  });

  test('converts once with a guard of its own, or through super', () => {
    class Again extends Base {
      @is.max(5) @Guard() override accessor level = 2;
    }
    class Through extends Base {
      @Guard()
      override set level(level) {
        super.level = level;
      }
      override get level() {
        return super.level;
      }
    }
    expect([Again, Through].map((Model) => Object.assign(new Model(), { level: 3 }).level)).toEqual([4, 4]);
  });

  test('keeps the guard of an accessor that it declares again without a decorator', () => {
    class Plain extends Base {
      override accessor level = 2;
    }
    const plain = new Plain();
    // Legacy decorators first see such a class when it is judged.
    if (!standard) faults(plain);
    expect(refusal(plain, 'level', -4)).toEqual(['level: min']);
  });

  test('cannot hide the accessor behind a field', () => {
    const outcome = thrown(() => {
      class Hiding extends Base {
        @is.max(5) level = 2;
      }
      new Hiding().level = -4;
    });
    // Under assign semantics the field is an assignment, and the guard stays.
    expect(outcome.message).toMatch(/Hiding\.level(: This field would hide| \(min\))/);
  });
});
