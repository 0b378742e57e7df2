import {
  Callback,
  Compound,
  configure,
  createValidator,
  Each,
  Entries,
  is,
  Label,
  lint,
  Mandatory,
  Nullable,
  Optional,
  omit,
  partial,
  pick,
  Rule,
  ref,
  Shape,
  SqlType,
  schema,
  Transform,
  Tuple,
  Type,
  Valid,
  Variant,
  v,
  When,
} from 'rulebound';
import { describe, expect, test, vi } from 'vitest';

const found = (definition, options?) => lint(definition, options).map(({ where, code }) => `${where}: ${code}`);
const codes = (definition) => [...new Set(lint(definition).map(({ code }) => code))];

class Address {
  @is.string() city = '';
  get line() {
    return this.city;
  }
  format() {}
}

/** A model with this constraint on `x`, and members for its names to lead to. */
function beside(constraint) {
  class Form {
    @is.integer() age = 0;
    @is.numeric() amount = '0';
    @is.in('firm', 'person') kind = 'firm';
    @is.boolean() express = false;
    @Valid(() => Address) address = new Address();
    @Each(Shape({ from: 'integer' })) legs = [];
    @Rule(constraint) x: unknown;
    smoker = false;
    get adult() {
      return true;
    }
    isAdult() {}
  }
  return Form;
}

describe('a member', () => {
  test.each([
    [is.max(50)],
    [is.between(0, 250)],
    [Mandatory()],
    [Label('X')],
    ['required&min:3'],
    ['null|min:3'],
    ['~email'],
    [[Transform(String), is.max(5)]],
    [[is.max(5), Callback(() => true)]],
    [When('IF express', 'string')],
    [When('IF express', 'string', 'max:3')],
    [Each('max:3')],
    [Shape({ 'a.*.b': 'required' })],
    [Tuple(['string', 'min:1'])],
    [Entries('string', 'required')],
    [Compound(['string', Shape({ a: 'required' })], 'or')],
  ])('is untyped: %#', (constraint) => expect(codes(beside(constraint))).toEqual(['untyped']));

  test.each([
    ['always-true', 'required|email|max:255'],
    ['always-true', 'string|max:255'],
    ['always-true', 'integer|min:1'],
    ['always-true', 'optional|email'],
    ['always-true', 'email|~email'],
    ['never-fires', '!empty'],
    ['never-fires', '!in:a,b'],
    ['never-fires', '!empty&string'],
    ['never-fires', '?string&email'],
    ['never-fires', '!string|null'],
    ['never-fires', 'optional&email'],
    ['never-fires', [Optional(), 'required&string']],
    ['never-fires', [Optional(), When('IF express', 'required'), 'string']],
    ['never-fires', [When('IF express', Optional()), 'email']],
    ['contradiction', 'integer&email'],
    ['contradiction', [Type('int'), is.maxLength(3)]],
    ['contradiction', 'string&min:5&max:3'],
    ['constant-condition', Mandatory('IF express == "true"')],
    ['constant-condition', Mandatory('IF age IN ["1"]')],
    ['constant-condition', Mandatory('IF kind == "frim"')],
    ['unknown-name', Mandatory('IF address.cty')],
    ['unknown-name', Mandatory('IF kind.length > 3')],
    ['unknown-name', 'gt:${address.cty}'],
    ['unknown-name', 'gt:${age:amount}'],
    ['unknown-name', is.gt(ref('legs.0.form'))],
    ['never-set', Mandatory('IF smoker')],
    ['never-set', Shape({ a: [Mandatory('IF other'), 'string'] })],
    ['method-name', Mandatory('IF isAdult')],
    ['method-name', Mandatory('IF address.format')],
    ['reference-as-text', 'gt:$age'],
    ['reference-as-text', is.equals('${age}')],
    ['reference-as-text', 'same:kind'],
    ['cut-off', 'string.startsWith:a#b&max:5'],
    ['cut-off', 'in:C#,F#'],
    ['cut-off', 'string # short &max:5'],
    ['when-owner', [When((form) => form.express, Mandatory()), 'string']],
    ['when-owner', When(({ kind }) => kind === 'firm', Mandatory())],
  ])('has the finding %s: %#', (code, constraint) => expect(codes(beside(constraint))).toContain(code));

  test.each([
    [is.maxLength(5)],
    [is.gte(0)],
    [is.allowed()],
    ['null|email'],
    ['null|(integer&min:1)'],
    ['string&(email|max:3)'],
    ['numeric&gt:0'],
    ['!string&email'],
    ['?null|string'],
    ['string # letters & digits'],
    ['in:$set,$inc'],
    ['url&string.startsWith:https://a'],
    ['string&(if:${express}|required)'],
    [[is.maxItems(3), Each('string')]],
    [Type('int[]')],
    [Type('json')],
    [Callback(() => true)],
    [v.string().max(3)],
    [is.equals(ref('kind'))],
    [Compound([Nullable(), is.email()], 'or')],
    [[Nullable(), 'required&string']],
    [[Optional(), '~empty&string']],
    [[Optional(), When('IF express', Mandatory()), 'string']],
    [When('IF express', 'email', [Optional(), 'string'])],
    [[When('IF express', 'string'), When('UNLESS express', 'integer')]],
    ['gt:${age.value:21}'],
    [[Mandatory('IF adult AND address.line AND legs.length > 1 AND amount < 18 AND kind != null'), 'string']],
    [[Shape({ a: 'string' }), When('IF express', Shape({ a: 'max:3' }))]],
    [Shape({ 'a.*.from': 'integer', 'a.*.to': 'gt:${a.*.from}', b: [Mandatory('IF $express'), 'string'] })],
    [[Valid(() => Address), When((address: Address) => address.city === '', Shape({ city: 'max:3' }))]],
    [['string', When((text: string) => text.startsWith('a'), 'email')]],
    [['string', When((_, { owner }) => owner.express, 'email')]],
    [[Optional({ groups: 'draft' }), 'required&string']],
    [[is.string({ groups: 'a' }), is.integer({ groups: 'b' })]],
    ...['varchar(5)', 'bigint', 'int not null', 'decimal(5,2)', 'date', 'json'].map((column) => [SqlType(column)]),
  ])('is sound: %#', (constraint) => expect(lint(beside(constraint))).toEqual([]));
});

test('nested and recursive models are followed, in every group', () => {
  class Cat {
    @is.max(9) lives = 9;
  }
  class Home {
    @Each(Valid(() => Home)) homes = [];
    @Variant('kind', { cat: () => Cat }) pet;
    @is.string() @Rule('!empty', { groups: 'sale' }) name = '';
  }
  expect(found(Home)).toEqual(['Home.name: never-fires', 'Cat.lives: untyped']);
});

test('it takes what schema takes, and a schema', () => {
  expect(found({ 'users.*.name': 'max:5' })).toEqual(['users.*.name: untyped']);
  expect(found(schema('!empty'))).toEqual([': never-fires']);
  expect(found('~empty')).toEqual([]);
  expect(createValidator({ macros: { pin: 'digit&count:4' } }).lint({ pin: '[pin]' })).toEqual([]);
});

test('derived classes of a sound model are sound', () => {
  class User {
    @Rule('required&email') email = '';
    @Mandatory('IF NOT email') @is.phone() phone = '';
  }
  expect([partial(User), pick(User, ['phone']), omit(User, ['email'])].flatMap((each) => lint(each))).toEqual([]);
});

test('groups are checked against the call', () => {
  class User {
    @is.string({ groups: 'signup' }) name = '';
    @is.boolean({ groups: 'admin' }) admin = false;
  }
  expect(found(User)).toEqual([]);
  expect(found(User, { groups: 'signup' })).toEqual(['User.admin: unchecked-member']);
  expect(lint(User, { groups: ['signup', 'admin', 'admn'] })).toEqual([
    { code: 'unknown-group', where: 'User', message: 'No constraint has the group "admn". Did you mean "admin"?' },
  ]);
  configure({ groups: 'import' });
  expect(found(User)).toEqual([]);
});

test('an undecorated field is set if unknown keys are kept', () => {
  expect(found(beside([Mandatory('IF smoker'), 'string']), { unknown: 'keep' })).toEqual([]);
});

test('neither the constructor nor a callback is called', () => {
  const called = vi.fn();
  class Loud {
    @Mandatory(called) @Callback(called) @Transform(called) name = called();
  }
  lint(Loud);
  expect(called).not.toHaveBeenCalled();
});
