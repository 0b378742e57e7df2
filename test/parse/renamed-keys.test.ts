import {
  Callback,
  DefinitionError,
  Each,
  fromTree,
  Guard,
  is,
  Key,
  Mandatory,
  Model,
  Optional,
  omit,
  parse,
  partial,
  pick,
  ReadOnly,
  ref,
  Shape,
  safeParse,
  schema,
  Type,
  toTree,
  update,
  Valid,
  Variant,
  validate,
  When,
  WriteOnly,
} from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { deserialize, fromRow, serialize, toPlain, toRow } from 'rulebound/serializer';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';

class Address {
  @Key('zip_code') @is.digit() zip;
}

@Model({ keys: 'snake_case' })
class User {
  createdAt = 'today';
  @ReadOnly() @is.integer() userID;
  @is.string() firstName;
  @Optional() @is.string() lastName;
  @WriteOnly() @Optional() @is.minLength(8) passWord;
  @Key('homes') @Each(Valid(() => Address)) addressList = [];
}

const input = { first_name: 'Ana', pass_word: 'open sesame', homes: [{ zip_code: '123' }] };

describe('renamed keys', () => {
  test('parse reads the keys, and not the names', () => {
    const user = parse(User, { ...input, lastName: 'X' }, { unknown: 'keep' });
    expect([user.firstName, user.lastName, user.addressList[0].zip]).toEqual(['Ana', undefined, '123']);
    expect(codes(safeParse(User, { ...input, lastName: 'X' }, { unknown: 'reject' }))).toEqual(['lastName: unknown']);
    expect(parse(User, new URLSearchParams('first_name=Ana&homes[0][zip_code]=1')).addressList[0].zip).toBe('1');
  });

  test('parse reports paths by the keys, and validate by the names', () => {
    const result = safeParse(User, { homes: [{ zip_code: 'x' }] });
    expect(codes(result)).toEqual(['first_name: string', 'homes.0.zip_code: digit']);
    expect(result.issues[0].message).toBe('First name must be text');
    const user = make(User, { userID: 1, addressList: [new Address(), { zip_code: 'x' }] });
    expect(codes(validate(user))).toEqual([
      'firstName: string',
      'addressList.0.zip: digit',
      'addressList.1.zip_code: digit',
    ]);
  });

  test.each(['first_name', 'firstName'])('a label may be keyed by %s', (key) => {
    expect(safeParse(User, {}, { labels: { [key]: 'Given name' } }).issues[0].message).toMatch(/^Given name/);
  });

  test.each([
    ['snake_case', ['user_id', 'html_parser', 'line1_text', '_id', 'a_b']],
    ['kebab-case', ['user-id', 'html-parser', 'line1-text', '_id', 'a-b']],
    ['PascalCase', ['UserID', 'HTMLParser', 'Line1Text', '_Id', 'AB']],
    [(name) => `x.${name}`, ['x.userID', 'x.HTMLParser', 'x.line1Text', 'x._id', 'x.a_b']],
  ])('the style %s', (keys, expected) => {
    @Model({ keys })
    class Sample {
      @is.string() userID;
      @is.string() HTMLParser;
      @is.string() line1Text;
      @is.string() _id;
      @is.string() a_b;
    }
    expect(safeParse(Sample, {}).issues.map(({ path }) => path[0])).toEqual(expected);
  });

  test('conditions, references and the path option name members', () => {
    @Model({ keys: 'kebab-case' })
    @Callback((span) => span.toDay !== 9, { path: 'toDay' })
    class Span {
      @is.integer() fromDay;
      @Mandatory('IF fromDay > 1') @is.gt(ref('fromDay')) toDay;
    }
    expect(codes(safeParse(Span, { 'from-day': 2 }))).toEqual(['to-day: mandatory']);
    expect(codes(safeParse(Span, { 'from-day': 2, 'to-day': 1 }))).toEqual(['to-day: gt']);
    expect(codes(safeParse(Span, { 'from-day': 2, 'to-day': 9 }))).toEqual(['to-day: callback']);
    expect(JSON.stringify(toJsonSchema(Span))).not.toMatch(/fromDay|toDay/);
  });

  test('a large object that is reached twice is reported by its keys at both paths', () => {
    class Tree {
      @Key('the_size') @is.integer() size = 0;
      @Key('kids') @Each(Valid(() => Tree)) children = [];
    }
    const shared = { the_size: 'x', kids: Array.from({ length: 300 }, () => ({})) };
    expect(codes(safeParse(Tree, { kids: [shared, shared] }))).toEqual([
      'kids.0.the_size: integer',
      'kids.1.the_size: integer',
    ]);
  });

  test('update takes keys, names and parsed patches', () => {
    const user = parse(User, input);
    expect(update(user, { last_name: 'A' }).lastName).toBe('A');
    expect(update(user, { lastName: 'B' }, { unknown: 'reject' }).lastName).toBe('B');
    update(user, parse(partial(User), { first_name: 'Bo' }));
    expect([user.firstName, user.lastName, user.addressList.length]).toEqual(['Bo', 'B', 1]);
    expect(codes(thrown(() => update(user, { first_name: 5 })))).toEqual(['first_name: string']);
  });

  test('an instance is input by its names', () => {
    expect(parse(User, parse(User, input)).firstName).toBe('Ana');
  });

  test('derived classes and subclasses keep the keys', () => {
    class Admin extends User {
      @is.integer() accessLevel;
    }
    expect(parse(Admin, { ...input, access_level: 2 }).accessLevel).toBe(2);
    expect({ ...parse(pick(User, ['firstName']), input) }).toEqual({ firstName: 'Ana' });
    expect(parse(omit(User, ['passWord']), input, { unknown: 'keep' })).not.toHaveProperty('pass_word');
  });

  test('toPlain and rows use the keys, and serialize the names', () => {
    const user = Object.assign(parse(User, input), { userID: 7 });
    const shown = { created_at: 'today', user_id: 7, first_name: 'Ana' };
    expect(toPlain(user)).toEqual({ ...shown, homes: [{ zip_code: '123' }] });
    expect(toRow(user)).toEqual({ ...shown, 'homes.0.zip_code': '123' });
    expect(fromRow(User, toRow(user))).toEqual(make(User, { ...user, userID: undefined, passWord: undefined }));
    expect(deserialize(serialize(user, { classes: [User, Address] }), { classes: [User, Address] })).toEqual(user);
  });

  test('JSON Schema uses the keys, and marks what is read-only and write-only', () => {
    const { properties, required } = toJsonSchema(User);
    expect(Object.keys(properties).sort()).toEqual(['first_name', 'homes', 'last_name', 'pass_word', 'user_id']);
    expect([properties.user_id, properties.pass_word.writeOnly]).toEqual([{ readOnly: true, type: 'integer' }, true]);
    expect(required).toEqual(['first_name']);
    expect(schema(User)['~standard'].jsonSchema.output({ target: 'draft-07' }).required).toContain('firstName');
  });

  test('a mistake is a DefinitionError', () => {
    class Twice {
      @Key('b') @is.string() a;
      @is.string() b;
    }
    expect(() => safeParse(Twice, {})).toThrow('"a" and "b" both have the key "b"');
    expect(() => schema({ a: Key('b'), b: 'string' }).isValid({})).toThrow('both have the key');
    for (const misplaced of [
      Key('a'),
      Each(ReadOnly()),
      Shape({ '*': Key('a') }),
      Shape({ a: When('IF b', WriteOnly()) }),
    ]) {
      expect(() => schema(misplaced).isValid([])).toThrow('directly on a member');
    }
    expect(() => Key('')).toThrow(DefinitionError);
    expect(() => Model({ keys: 'camel' })).toThrow(DefinitionError);
    Model({ keys: () => undefined })(Twice);
    expect(() => safeParse(Twice, {})).toThrow('must return a key for "b"');
    expect(() => toPlain(make(Address, { zip: '1', zip_code: '2' }))).toThrow('Two values have this key');
  });
});

describe('ReadOnly', () => {
  test.each(['strip', 'keep'])('input cannot set the member under %s', (unknown) => {
    const user = parse(User, { ...input, user_id: 1, userID: 1 }, { unknown });
    update(user, { user_id: 1, userID: 1 }, { unknown });
    expect([user.userID, 'user_id' in user]).toEqual([undefined, false]);
  });

  test('its key is unknown, and validate still wants the value', () => {
    expect(codes(safeParse(User, { ...input, user_id: 1 }, { unknown: 'reject' }))).toEqual(['user_id: unknown']);
    expect(codes(validate(parse(User, input)))).toEqual(['userID: integer']);
  });

  test('code can assign it, through its guard, and groups can limit it', () => {
    class Post {
      @Guard() @ReadOnly({ groups: 'edit' }) @Type('int') accessor id = 1;
    }
    expect([parse(Post, { id: '2' }).id, parse(Post, { id: '2' }, { groups: 'edit' }).id]).toEqual([2, 1]);
    expect(make(Post, { id: '3' }).id).toBe(3);
  });
});

describe('in a shape', () => {
  const keys = {
    id: [ReadOnly(), 'integer'],
    zip: [Key('zip_code'), Type('int')],
    pin: [WriteOnly(), Optional(), 'digit'],
  };

  test.each([
    ['as written', () => schema(keys)],
    ['from a stored tree', () => fromTree(JSON.parse(JSON.stringify(toTree(keys))))],
  ])('%s', (_, made) => {
    expect(made().parse({ id: 1, zip: 2, zip_code: '3' }, { unknown: 'keep' })).toEqual({ zip: 3 });
    expect(codes(made().safeParse({ id: 1, zip: 2, zip_code: 'x' }, { unknown: 'reject' }))).toEqual([
      'zip_code: type',
      'id: unknown',
      'zip: unknown',
    ]);
    expect(made().isValid({ id: 1, zip: 3 })).toBe(true);
    expect(toJsonSchema(made()).required).toEqual(['zip_code']);
  });

  test('output, rows and guards follow it', () => {
    class Holder {
      @Guard() @Shape(keys) accessor data;
    }
    const holder = make(Holder, { data: { id: 1, zip: '3', pin: '0000' } });
    expect(toPlain(holder)).toEqual({ data: { id: 1, zip_code: 3 } });
    expect(fromRow(Holder, toRow(holder)).data).toEqual({ zip: 3 });
  });
});

describe('the key of a Variant', () => {
  @Model({ keys: 'snake_case' })
  class Cat {
    @is.string() petType = 'cat';
  }
  @Model({ keys: 'snake_case' })
  class Dog {
    @is.integer() age = 1;
  }

  test('follows the keys of its classes', () => {
    const pet = schema(Variant('petType', { cat: () => Cat, dog: () => Dog }));
    expect(pet.parse({ pet_type: 'cat' })).toBeInstanceOf(Cat);
    expect(toPlain(pet.parse({ pet_type: 'dog' }, { unknown: 'reject' }))).toEqual({ age: 1, pet_type: 'dog' });
    expect(codes(pet.safeParse({ petType: 'cat' }))).toEqual(['pet_type: variant']);
    expect(() => schema(Variant('petType', { cat: () => Cat, other: () => Address })).isValid({})).toThrow('same key');
  });

  test('may be dotted', () => {
    class Meta {
      @Key('event_kind') @is.string() kind;
    }
    class Click {
      @Valid(() => Meta) meta;
      @is.integer() x;
    }
    class Press {
      @Valid(() => Meta) meta;
    }
    class Log {
      @Variant('meta.kind', { click: () => Click, press: () => Press }) event;
    }
    const log = parse(Log, { event: { meta: { event_kind: 'click' }, x: 1 } });
    expect([log.event instanceof Click, validate(log).valid]).toEqual([true, true]);
    expect(fromRow(Log, toRow(log))).toEqual(log);
    for (const meta of [{ event_kind: 'x' }, null, 5]) {
      expect(codes(safeParse(Log, { event: { meta } }))).toEqual(['event.meta.event_kind: variant']);
    }
    log.event.meta.kind = 'x';
    expect(codes(validate(log))).toEqual(['event.meta.kind: variant']);
  });

  test('a dotted key that no class declares is kept, whether input nests it or has it whole', () => {
    const pet = schema(Variant('meta.kind', { dog: () => Dog }), { unknown: 'reject' });
    expect({ ...pet.parse({ meta: { kind: 'dog', more: 1 } }) }).toEqual({ age: 1, meta: { kind: 'dog' } });
    expect({ ...pet.parse({ 'meta.kind': 'dog' }) }).toEqual({ age: 1, 'meta.kind': 'dog' });
  });
});
