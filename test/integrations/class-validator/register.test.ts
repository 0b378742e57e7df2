import 'rulebound/class-validator/register';
import { ValidationPipe } from '@nestjs/common';
import * as transformer from 'class-transformer';
import * as theirs from 'class-validator';
import {
  Callback,
  DefinitionError,
  Each,
  Guard,
  is,
  isValid,
  Key,
  lint,
  Mandatory,
  Model,
  merge,
  Optional,
  Override,
  omit,
  parse,
  partial,
  pick,
  ReadOnly,
  ref,
  safeParse,
  safeParseAsync,
  schema,
  Transform,
  Type,
  toTree,
  update,
  Valid,
  ValidationError,
  Variant,
  validate,
  validateAsync,
  When,
  WriteOnly,
} from 'rulebound';
import * as compat from 'rulebound/class-validator';
import { toJsonSchema } from 'rulebound/json-schema';
import { ModelPipe } from 'rulebound/nest';
import { describe, expect, test, vi } from 'vitest';
import { codes, faults, make, thrown } from '../../support/faults.js';

const { IsArray, IsEmail, IsInt, IsOptional, IsString, Min, MinLength, ValidateBy, ValidateIf, ValidateNested } =
  theirs;

/** Their errors as `path: key`. */
const flat = (errors, prefix = '') =>
  errors.flatMap(({ property, constraints = {}, children = [] }) => [
    ...Object.keys(constraints).map((key) => `${prefix}${property}: ${key}`),
    ...flat(children, `${prefix}${property}.`),
  ]);

const parsed = (model, input, options?) => codes(safeParse(model, input, options));

class OldAddress {
  @IsString() city;
}

class NewAddress {
  @is.string() city;
}

test('the import sets the flag that the Nest entry reads', () => {
  expect(globalThis[Symbol.for('rulebound.classValidatorRegistered')]).toBe(true);
});

describe('our calls enforce their decorators', () => {
  class User {
    @IsEmail() email;
    @IsOptional() @transformer.Type(() => Number) @IsInt() @Min(18) age;
    @IsOptional() @ValidateNested({ each: true }) @transformer.Type(() => OldAddress) addresses;
  }
  const email = 'ana@example.com';

  test('ModelPipe refuses what an unported class does not allow, and strips what it does not declare', async () => {
    const pipe = (body) => new ModelPipe().transform(body, { type: 'body', metatype: User });
    await expect(pipe({ email: 'x', admin: true })).rejects.toMatchObject({
      response: { message: ['email must be an email'] },
    });
    const user = await pipe({ email, age: '30', admin: true, addresses: [{ city: 'Porto', admin: true }] });
    expect(user).toStrictEqual(make(User, { email, age: 30, addresses: [make(OldAddress, { city: 'Porto' })] }));
  });

  test.each([
    [{ email, age: null }, []],
    [{ email, age: '17.5' }, ['age: min', 'age: isInt']],
    [{ email, addresses: [{ city: 1 }, 2] }, ['addresses.0.city: isString', 'addresses.1: nestedValidation']],
    [{ email, addresses: [{ city: 'Porto', zip: 1 }], admin: 1 }, ['addresses.0.zip: unknown', 'admin: unknown']],
  ])('%j', (input, expected) => {
    expect(parsed(User, input, { unknown: 'reject' })).toEqual(expected);
  });

  test('a plain object in an instance is validated by its @Type, and refused without one', () => {
    class Loose {
      @ValidateNested() inner;
    }
    expect(faults(make(User, { email, addresses: [{ city: 1 }] }))).toEqual(['addresses.0.city: isString']);
    expect(faults(make(Loose, { inner: {} }))).toEqual(['inner: valid']);
  });

  test('the limit on depth holds, for objects and for lists', () => {
    class Tree {
      @IsOptional() @ValidateNested() @transformer.Type(() => Tree) next;
    }
    const nest = (wrap) => ({ next: Array.from({ length: 20_000 }).reduce(wrap, {}) });
    for (const wrap of [(next) => ({ next }), (next) => [next]]) {
      expect(safeParse(Tree, nest(wrap)).issues.map(({ code }) => code)).toEqual(['depth']);
    }
    const cycle = new Tree();
    cycle.next = cycle;
    expect(isValid(cycle)).toBe(true);
  });

  test('Transform, Expose and Exclude apply to input, in parse and in update', () => {
    class Profile {
      @transformer.Expose({ name: 'user_name' }) @transformer.Transform(({ value }) => value?.trim()) @IsString() name;
      @transformer.Expose() @transformer.Transform(({ obj }) => obj.legacy ?? obj.size) @IsOptional() @IsInt() size;
      @transformer.Exclude() @IsOptional() @IsString() role;
    }
    const profile = parse(Profile, { user_name: ' Ana ', legacy: 3, role: 'admin' });
    expect({ ...profile }).toEqual({ name: 'Ana', size: 3 });
    update(profile, { user_name: ' Rui ' });
    expect({ ...profile }).toEqual({ name: 'Rui', size: 3 });
  });

  test('their Transform finds a member by our key', () => {
    @Model({ keys: 'snake_case' })
    class Place {
      @transformer.Transform(({ value }) => value.trim()) @IsString() zipCode;
    }
    expect({ ...parse(Place, { zip_code: ' 4000 ' }) }).toEqual({ zipCode: '4000' });
  });

  test.each([true, false])('a discriminator picks the class, and leaves the input alone (kept: %s)', (keeps) => {
    const discriminator = { property: 'kind', subTypes: [{ name: 'old', value: OldAddress }] };
    class Parcel {
      @ValidateNested() @transformer.Type(() => Object, { discriminator, keepDiscriminatorProperty: keeps }) to;
    }
    const input = { to: Object.freeze({ kind: 'old', city: 'Porto' }) };
    const { to } = parse(Parcel, input, { unknown: 'reject' });
    expect(to).toStrictEqual(make(OldAddress, { city: 'Porto', ...(keeps && { kind: 'old' }) }));
    expect(parsed(Parcel, { to: { kind: 'other' } })).toEqual(['to: valid']);
  });

  test('a Map and a Set of nested objects are built', () => {
    class Book {
      @ValidateNested() @transformer.Type(() => OldAddress) byName: Map<string, OldAddress>;
      @ValidateNested() @transformer.Type(() => OldAddress) all: Set<OldAddress>;
    }
    const porto = make(OldAddress, { city: 'Porto' });
    const book = parse(Book, { byName: { home: { city: 'Porto' } }, all: [{ city: 'Porto' }] });
    expect({ ...book }).toStrictEqual({ byName: new Map([['home', porto]]), all: new Set([porto]) });
  });

  test('a @Type that is left beside our Valid does not let unknown keys in', () => {
    class Parcel {
      @Valid(() => OldAddress) @transformer.Type(() => OldAddress) to;
    }
    expect({ ...parse(Parcel, { to: { city: 'Porto', admin: true } }).to }).toEqual({ city: 'Porto' });
  });

  test('a plain object is validated as their Transform leaves it', () => {
    class Tag {
      @transformer.Transform(({ value }) => value.trim()) @is.minLength(1) text;
    }
    expect(schema(Tag).isValid({ text: ' ' })).toBe(false);
  });

  test('a form may send a list of one', () => {
    class Search {
      @IsArray() @IsString({ each: true }) tags;
    }
    expect(parse(Search, new URLSearchParams('tags=a')).tags).toEqual(['a']);
  });

  test('an async validator and a promise need an async call', async () => {
    class Signup {
      @ValidateBy({ name: 'free', validator: { validate: async (name) => name !== 'ana' } }) name;
      @theirs.ValidatePromise() @IsInt() age = Promise.resolve('old');
    }
    expect(thrown(() => safeParse(Signup, { name: 'ana' }))).toBeInstanceOf(DefinitionError);
    const result = await safeParseAsync(Signup, { name: 'ana' });
    expect(codes(result)).toEqual(['name: free', 'age: isInt']);
    expect(result.issues[0].message).toBe('Name is not valid');
  });

  test('a decorator runs if it would under the groups of either library', () => {
    class Draft {
      @IsString() title;
      @IsString({ groups: ['publish'] }) body;
    }
    const under = (groups) => faults(new Draft(), { groups });
    expect(under(undefined)).toEqual(['title: isString', 'body: isString']);
    expect(under('publish')).toEqual(['title: isString', 'body: isString']);
    expect(under('save')).toEqual(['title: isString']);
    expect(() => validate(new Draft(), { groups: 'publish', strict: true })).not.toThrow();
  });

  test('a guard enforces them', () => {
    class Account {
      @Guard() @MinLength(2) accessor name = 'Ana';
    }
    expect(thrown(() => Object.assign(new Account(), { name: 'A' }))).toBeInstanceOf(ValidationError);
  });

  test('a decorator that is added after first use counts', () => {
    class Late {
      @is.string() name = 'Ana';
    }
    expect([isValid(new Late()), isValid(new Late())]).toEqual([true, true]);
    MinLength(5)(Late.prototype, 'name');
    expect(isValid(new Late())).toBe(false);
  });

  test('they have no lint finding, are described in JSON Schema, and cannot be stored', () => {
    class Shipment extends User {
      @ValidateIf(({ age }) => age) @IsString() note;
    }
    expect(lint(Shipment)).toEqual([]);
    expect(toJsonSchema(User)).toMatchObject({
      required: ['email'],
      properties: { email: { type: 'string' }, age: { minimum: 18 } },
    });
    expect(JSON.stringify(toJsonSchema(User))).toContain('OldAddress');
    expect(thrown(() => toTree(User))).toBeInstanceOf(DefinitionError);
  });
});

describe.each([
  ['class-validator', theirs, transformer],
  ['rulebound/class-validator', compat, compat],
])('%s enforces our constraints', (_, validatorPackage, transformerPackage) => {
  const errorsOf = async (object, options?) => flat(await validatorPackage.validate(object, options));
  /** What Nest's own pipe makes of a body: the value, or the errors. */
  const piped = (metatype, body, options = {}) => {
    const exceptionFactory = flat;
    const all = {
      validatorPackage,
      transformerPackage,
      transform: true,
      whitelist: true,
      exceptionFactory,
      ...options,
    };
    return new ValidationPipe(all).transform(body, { type: 'body', metatype }).catch((errors) => errors);
  };

  class User {
    @is.email() email;
    @Optional() @Type('int') @is.min(18) age;
    @Optional() @Each(Valid(() => NewAddress)) addresses;
  }
  const email = 'ana@example.com';

  test.each([
    [{ email: 'x', admin: true }, ['email: email']],
    [{ email, age: 'old' }, ['age: type', 'age: min']],
    [{ email, addresses: [{ city: 'Porto' }, { city: 1 }] }, ['addresses.1.city: string']],
    [{ email, addresses: { city: 'Porto' } }, ['addresses: collection']],
  ])('ValidationPipe refuses %j', async (body, expected) => {
    expect(await piped(User, body)).toEqual(expected);
  });

  test('ValidationPipe converts, and whitelists at every depth', async () => {
    const body = { email, age: '30', admin: true, addresses: [{ city: 'Porto', admin: true }] };
    expect(await piped(User, body)).toStrictEqual(
      make(User, { email, age: 30, addresses: [make(NewAddress, { city: 'Porto' })] }),
    );
    expect(await piped(User, body, { forbidNonWhitelisted: true })).toEqual([
      'admin: whitelistValidation',
      'addresses.0.admin: whitelistValidation',
    ]);
    expect(await piped(User, { email, addresses: null })).toEqual({ email, addresses: null });
    expect(await piped(User, {}, { skipMissingProperties: true })).toEqual({});
  });

  test('each issue has a key and a message of its own', async () => {
    class Post {
      @is.alpha() @is.minLength(3) slug = '1';
      @Each(is.string()) tags = Array(12).fill(0);
    }
    const [slug, tags] = await validatorPackage.validate(new Post());
    expect(Object.values(slug.constraints)).toEqual(validate(new Post()).messages().slug);
    expect(Object.keys(slug.constraints)).toEqual(['alpha', 'minLength']);
    expect(Object.keys(tags.constraints)).toEqual(new Post().tags.map((_, index) => `${index}.string`));
    expect(await errorsOf(new Post(), { stopAtFirstError: true })).toEqual(['slug: alpha', 'tags: 0.string']);
  });

  test('an async constraint is called once, and validateSync does not skip it in silence', async () => {
    const isFree = vi.fn(async (name) => name !== 'ana');
    class Team {
      @Each([is.string(), Callback(isFree)]) names = ['rui', ...Array(10).fill('ana')];
    }
    const [{ constraints }] = await validatorPackage.validate(new Team());
    expect(isFree).toHaveBeenCalledTimes(11);
    expect(Object.values(constraints).join('; ').split('; ')).toHaveLength(10);
    expect(thrown(() => validatorPackage.validateSync(new Team()))).toBeInstanceOf(DefinitionError);
  });

  test('conditions, references, methods and static members work', async () => {
    class Stay {
      @is.integer() static beds = 0.5;
      @is.number() from = 5;
      @is.number() @is.gt(ref('from')) to = 4;
      @Mandatory('IF from > 1') reason;
      @is.min(1) nights() {
        return this.to - this.from;
      }
    }
    expect(await errorsOf(new Stay())).toEqual(['to: gt', 'reason: mandatory', 'nights: min', ': beds.integer']);
  });

  test('a class-level constraint runs only on valid members of both kinds', async () => {
    const isOrdered = vi.fn(({ from, to }) => from.length < to.length);
    @Callback(isOrdered)
    class Range {
      @is.string() from;
      @IsString() to;
    }
    expect(await errorsOf(make(Range, { from: 1, to: 'a' }))).toEqual(['from: string']);
    expect(await errorsOf(make(Range, { from: 'a', to: 1 }))).toEqual(['to: isString']);
    expect(isOrdered).not.toHaveBeenCalled();
    expect(await errorsOf(make(Range, { from: 'a', to: 'ab' }))).toEqual([]);
    expect(await errorsOf(make(Range, { from: 'ab', to: 'a' }), { skipMissingProperties: true })).toEqual([
      ': callback',
    ]);
    expect(await errorsOf(make(Range, { from: 'a' }))).toEqual(['to: isString', ': callback']);
  });

  test('a class-level constraint is not held back by what the call leaves out', async () => {
    @Callback(() => false, { groups: 'send' })
    class Letter {
      @IsString() title = 1;
      @Valid(() => NewAddress) to = new NewAddress();
    }
    expect(await errorsOf(new Letter(), { groups: ['send'], skipMissingProperties: true })).toEqual([': callback']);
    expect(await errorsOf(make(Letter, { to: make(NewAddress, { city: 1 }) }), { groups: ['send'] })).toEqual([
      'to.city: string',
    ]);
  });

  test('a class-level constraint does not let the empty key through whitelist', async () => {
    @Callback(() => true)
    class Note {
      @is.string() text;
    }
    expect(Object.keys(await piped(Note, { text: 'a', '': 1 }))).toEqual(['text']);
  });

  test('the items of a collection that class-validator does not know are validated', async () => {
    class Bag {
      size = 1;
      *[Symbol.iterator]() {
        yield new NewAddress();
      }
    }
    const errors = await errorsOf(make(User, { email, addresses: new Bag() }), { forbidUnknownValues: false });
    expect(errors).toEqual(['addresses: 0.city.string']);
  });

  test.each([
    ['throws', (model) => model ?? model.notYet],
    ['gives undefined', (model) => model],
  ])('the store may be asked while the function of a Valid still %s', async (_, read) => {
    let later;
    class Parcel {
      @Valid(() => read(later)) to = new NewAddress();
    }
    expect(theirs.getMetadataStorage().getTargetValidationMetadatas(Parcel, '', false, false)).toHaveLength(1);
    later = NewAddress;
    expect(await errorsOf(new Parcel())).toEqual([expect.stringMatching(/^to.+city.+string$/)]);
  });

  test('groups select our constraints, and whitelist removes a member that they leave unchecked', async () => {
    class Draft {
      @is.string() title;
      @is.string({ groups: 'publish' }) body;
    }
    expect(await piped(Draft, { title: 'a', body: 1 }, { groups: ['publish'] })).toEqual(['body: string']);
    expect(await piped(Draft, { title: 'a', body: 1 }, { groups: ['save'] })).toEqual({ title: 'a' });
  });

  test('transforms, variants and choices convert as in parse', async () => {
    class Parcel {
      @Transform((text) => text.trim()) @is.string() label;
      @Variant('kind', { old: () => OldAddress }) to;
      @When('IF label == "a"', Type('int'), is.string()) weight;
    }
    const body = { label: ' a ', to: { kind: 'old', city: 'Porto' }, weight: '2' };
    expect(await piped(Parcel, { ...body, label: 'a' })).toStrictEqual(parse(Parcel, body));
    expect(await piped(Parcel, { label: 1, to: { kind: 'old', city: 1 }, weight: 'x' })).toEqual([
      'label: string',
      'to: city.isString',
    ]);
  });

  test('enableImplicitConversion leaves a member with our Type alone, and converts the others', async () => {
    class Filter {
      @Type('bool') archived: boolean;
      @is.integer() page: number;
    }
    const transformOptions = { enableImplicitConversion: true };
    expect(await piped(Filter, { archived: 'false', page: '2' }, { transformOptions })).toEqual({
      archived: false,
      page: 2,
    });
  });

  test('Key, ReadOnly and WriteOnly hold', async () => {
    class Account {
      @ReadOnly() @Key('account_id') @Optional() @is.integer() id;
      @Key('zip_code') @is.string() zip;
      @WriteOnly() @is.string() password;
    }
    const account = await piped(Account, { id: 1, account_id: 2, zip_code: '4000', password: 'secret' });
    expect({ ...account }).toEqual({ zip: '4000', password: 'secret' });
    expect(transformerPackage.instanceToPlain(Object.assign(account, { id: 3 }))).toEqual({
      account_id: 3,
      zip_code: '4000',
    });
  });

  test('a field that is excluded stays out of what omit has made', () => {
    class Account extends NewAddress {
      @is.string() name = 'Ana';
      @transformer.Exclude() password = 'secret';
    }
    expect(transformerPackage.instanceToPlain(new (omit(Account, ['city']))())).toEqual({ name: 'Ana' });
  });

  describe('with both kinds', () => {
    class OldParent {
      @IsEmail() email;
      @IsOptional() @transformer.Type(() => Number) @IsInt() age;
    }
    class NewChild extends OldParent {
      @is.string() name;
    }
    class OldGrandchild extends NewChild {
      @MinLength(2) name;
    }
    class Stricter extends OldParent {
      @Override() @is.string() email;
      @Mandatory() age;
    }
    class Looser extends OldParent {
      @Optional() email;
    }
    class Trimmed {
      @transformer.Transform(({ value }) => value.trim()) @is.minLength(1) name;
    }
    class Aged {
      @is.number() age;
    }
    class Mixed {
      @IsOptional() @Mandatory() @is.string() name;
      @ValidateIf(({ name }) => name) @is.email() email;
      @Optional() @Valid(() => OldAddress) old;
      @ValidateNested() @transformer.Type(() => NewAddress) fresh;
    }

    test.each([
      [NewChild, { email, age: '3', name: 'A' }, []],
      [NewChild, { email: 'x', name: 1 }, ['email: isEmail', 'name: string']],
      [OldGrandchild, { email: 'x', name: 1 }, ['email: isEmail', 'name: minLength', 'name: string']],
      [Stricter, { email: 'x', age: 1 }, []],
      [Stricter, { email: 'x' }, ['age: mandatory'], ['age: isInt']],
      [Looser, {}, []],
      [Looser, { email: 'x' }, ['email: isEmail']],
      [Mixed, { name: null, email: 'x' }, []],
      [Mixed, { name: '' }, ['name: mandatory']],
      [Mixed, { name: 'A', email: 'x' }, ['email: email']],
      [Mixed, { old: { city: 1 }, fresh: { city: 1 } }, ['fresh.city: string', 'old.city: isString']],
      [pick(omit(OldParent, ['age']), ['email']), { email: 'x' }, ['email: isEmail']],
      [pick(Trimmed, ['name']), { name: ' ' }, ['name: minLength']],
      [merge(NewChild, OldParent, OldAddress), { email, age: '3', name: 'A', city: 'Porto' }, []],
      [merge(NewChild, OldParent, OldAddress), { email: 'x', name: 'A' }, ['city: isString', 'email: isEmail']],
      [merge(OldParent, Aged), { email }, ['age: isInt', 'age: number']],
      [merge(OldParent, partial(Aged)), { email }, []],
      [merge(OldParent, partial(Aged)), { email, age: null }, ['age: isInt', 'age: number']],
      [partial(OldParent), {}, []],
      [partial(OldParent), { email: 'x' }, ['email: isEmail']],
      [pick(NewChild, ['age', 'name']), { age: '3', name: 'A' }, []],
      [pick(NewChild, ['age', 'name']), { age: '3.5' }, ['age: isInt', 'name: string']],
      [omit(OldGrandchild, ['age']), { email: 'x', name: 'A' }, ['email: isEmail', 'name: minLength']],
    ])('%o on %j', async (model, body, expected, onlyTheirs = []) => {
      const result = safeParse(model, body);
      expect(codes(result).sort()).toEqual(expected);
      const outcome = await piped(model, body);
      if (expected.length) expect(outcome.sort()).toEqual([...onlyTheirs, ...expected]);
      else expect(outcome).toEqual(result.value);
    });
  });
});

test('our calls do not run a constraint twice because it is published', async () => {
  const [check, double] = [vi.fn(() => true), vi.fn((number) => number * 2)];
  class Counted {
    @transformer.Expose() @Transform(double) @Callback(check) count;
  }
  await theirs.validate(transformer.plainToInstance(Counted, { count: 1 }));
  expect((await validateAsync(parse(Counted, { count: 1 }))).valid).toBe(true);
  expect([check.mock.calls.length, double.mock.calls.length]).toEqual([3, 2]);
});
