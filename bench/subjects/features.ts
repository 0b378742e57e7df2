// One base model, with each constraint, coercion and call option added in turn, beside the same work written by hand.
// Every function here is written out, since one that served several rows would be slower than its own code is.
import {
  Callback,
  Compound,
  Derived,
  defineRule,
  Each,
  Entries,
  Forbidden,
  is,
  isValid,
  Key,
  Mandatory,
  MapOf,
  Not,
  Nullable,
  Optional,
  Rule,
  ref,
  SetOf,
  Shape,
  Some,
  safeParse,
  Transform,
  Tuple,
  Type,
  Valid,
  Variant,
  validate,
  When,
} from 'rulebound';
import { keep } from '../data.js';

const EMAIL = /^[\w.+-]+@[a-z\d-]+\.[a-z\d.-]+$/i;
const SHARED = {};
const GROUPS = ['admin', 'edit'];

const even = defineRule({ name: 'even', accepts: 'number', test: () => (value) => value % 2 === 0, message: 'Odd' });

class Part {
  @is.string() kind = 'part';
  @is.integer() n = 1;
}

const isBase = (name, email, age) =>
  typeof name === 'string' &&
  name.length >= 2 &&
  name.length <= 80 &&
  typeof email === 'string' &&
  EMAIL.test(email) &&
  Number.isInteger(age) &&
  age >= 18;

const dataOf = (n, more) => ({ name: `Customer ${n}`, email: `customer.${n}@example.com`, age: 20 + n, ...more });
const sixteen = (make) => Array.from({ length: 16 }, (_, n) => make(n));

// A parent class would have one constructor for all rows, so each row declares the base model's members itself.
const Name = Rule([is.string(), is.between(2, 80)]);
const Email = is.email();
const Age = Rule([is.integer(), is.min(18)]);

export const features = [];

/** Adds a row for instances. `good` makes a valid value of the member `x`, and `bad` is an invalid one. */
function validating(name, Model, good, bad, ours, byHand) {
  const instance = (n, x) => Object.assign(new Model(), dataOf(n, { x }));
  features.push({ name, inputs: sixteen((n) => instance(n, good())), refused: instance(0, bad), ours, byHand });
}

/** Adds a row for input, which comes through JSON. */
function parsing(name, good, bad, ours, byHand) {
  const input = (n, more) => JSON.parse(JSON.stringify(dataOf(n, more)));
  features.push({
    name: `\`safeParse\`: ${name}`,
    inputs: sixteen((n) => input(n, good)),
    refused: input(0, bad),
    ours,
    byHand,
  });
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.boolean() x;
  }
  validating(
    '`isValid`: nothing',
    User,
    () => true,
    1,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'boolean',
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Mandatory() @is.string() x;
  }
  validating(
    '`isValid`: `Mandatory()`',
    User,
    () => 'a',
    ' ',
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'string' && x.trim() !== '',
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Mandatory('IF age > 60') @is.string() x;
  }
  validating(
    "`isValid`: `Mandatory('IF …')`",
    User,
    () => undefined,
    5,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (x === undefined ? !(age > 60) : typeof x === 'string'),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Mandatory((user) => user.age > 60) @is.string() x;
  }
  validating(
    '`isValid`: `Mandatory(function)`',
    User,
    () => undefined,
    5,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (x === undefined ? !(age > 60) : typeof x === 'string'),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Forbidden('IF age > 60') @is.string() x;
  }
  validating(
    "`isValid`: `Forbidden('IF …')`",
    User,
    () => 'a',
    5,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && !(age > 60) && typeof x === 'string',
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Optional() @is.string() x;
  }
  validating(
    '`isValid`: `Optional()`',
    User,
    () => undefined,
    5,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (x === undefined || x === null || typeof x === 'string'),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Nullable() @is.string() x;
  }
  validating(
    '`isValid`: `Nullable()`',
    User,
    () => null,
    5,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (x === null || typeof x === 'string'),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Rule('null|(integer&min:1)') x;
  }
  validating(
    '`isValid`: an expression',
    User,
    () => 2,
    0,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (x === null || (Number.isInteger(x) && x >= 1)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.string() @Not(is.choice(['root'])) x;
  }
  validating(
    '`isValid`: `Not`',
    User,
    () => 'a',
    'root',
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'string' && x !== 'root',
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Compound([is.string(), is.integer()], 'one') x;
  }
  validating(
    "`isValid`: `Compound`, `'one'`",
    User,
    () => 2,
    null,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (typeof x === 'string') !== Number.isInteger(x),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @When('IF age > 60', is.string(), is.integer()) x;
  }
  validating(
    '`isValid`: `When`',
    User,
    () => 2,
    'a',
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && (age > 60 ? typeof x === 'string' : Number.isInteger(x)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.integer() @is.gt(ref('age')) x;
  }
  validating(
    '`isValid`: a `ref`',
    User,
    () => 99,
    1,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && Number.isInteger(x) && x > age,
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.integer() @Callback((x) => x % 2 === 0) x;
  }
  validating(
    '`isValid`: `Callback`',
    User,
    () => 2,
    1,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && Number.isInteger(x) && x % 2 === 0,
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.string() @Derived((x) => x.length, is.min(2)) x;
  }
  validating(
    '`isValid`: `Derived`',
    User,
    () => 'ab',
    'a',
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'string' && x.length >= 2,
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @even() x;
  }
  validating(
    '`isValid`: `defineRule`',
    User,
    () => 2,
    1,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'number' && x % 2 === 0,
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Each(is.integer()) x;
  }
  validating(
    '`isValid`: `Each`',
    User,
    () => [1, 2, 3],
    ['a'],
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) && Array.isArray(x) && x.every((item) => Number.isInteger(item)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Some(is.integer()) x;
  }
  validating(
    '`isValid`: `Some`',
    User,
    () => ['a', 2],
    ['a'],
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) && Array.isArray(x) && x.some((item) => Number.isInteger(item)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Tuple([is.string(), is.integer()]) x;
  }
  validating(
    '`isValid`: `Tuple`',
    User,
    () => ['a', 2],
    ['a'],
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) &&
      Array.isArray(x) &&
      x.length === 2 &&
      typeof x[0] === 'string' &&
      Number.isInteger(x[1]),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Shape({ n: is.integer() }) x;
  }
  validating(
    '`isValid`: `Shape`',
    User,
    () => ({ n: 1 }),
    {},
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && typeof x === 'object' && Number.isInteger(x?.n),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Entries(is.minLength(1), is.integer()) x;
  }
  validating(
    '`isValid`: `Entries`',
    User,
    () => ({ a: 1, b: 2 }),
    { a: 'x' },
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) &&
      typeof x === 'object' &&
      Object.keys(x).every((key) => key !== '' && Number.isInteger(x[key])),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @SetOf(is.integer()) x;
  }
  validating(
    '`isValid`: `SetOf`',
    User,
    () => new Set([1, 2]),
    new Set('a'),
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) && x instanceof Set && [...x].every((item) => Number.isInteger(item)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @MapOf(is.string(), is.integer()) x;
  }
  validating(
    '`isValid`: `MapOf`',
    User,
    () => new Map([['a', 1]]),
    new Map([[1, 1]]),
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) &&
      x instanceof Map &&
      [...x].every(([key, item]) => typeof key === 'string' && Number.isInteger(item)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Valid(() => Part) x;
  }
  validating(
    '`isValid`: `Valid`',
    User,
    () => new Part(),
    null,
    (user) => isValid(user),
    ({ name, email, age, x }) => isBase(name, email, age) && x instanceof Part && Number.isInteger(x.n),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Variant('kind', { part: () => Part }) x;
  }
  validating(
    '`isValid`: `Variant`',
    User,
    () => new Part(),
    null,
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) && x instanceof Part && x.kind === 'part' && Number.isInteger(x.n),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Each(is.integer(), { message: 'No', stage: 1 }) x;
  }
  validating(
    '`isValid`: a `message` and a `stage`',
    User,
    () => [1],
    ['a'],
    (user) => isValid(user),
    ({ name, email, age, x }) =>
      isBase(name, email, age) && Array.isArray(x) && x.every((item) => Number.isInteger(item)),
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.boolean() @is.equals(true, { groups: GROUPS }) x;
  }
  const byHand = ({ name, email, age, x }) => isBase(name, email, age) && x === true;
  const withOption = (name, ours) => validating(name, User, () => true, 1, ours, byHand);
  withOption('`isValid`: the option `locale`', (user) => isValid(user, { locale: 'de' }));
  withOption('`isValid`: the option `context`', (user) => isValid(user, { context: SHARED }));
  withOption('`isValid`: the option `groups`', (user) => isValid(user, { groups: 'admin' }));
  withOption('`isValid`: the option `groups`, a list', (user) => isValid(user, { groups: GROUPS }));
  withOption('`isValid`: the option `partial`', (user) => isValid(user, { partial: true }));
  withOption('`isValid`: the option `bail`', (user) => isValid(user, { bail: 'all' }));
  withOption('`isValid`: the option `messages`', (user) => isValid(user, { messages: SHARED }));
  withOption('`isValid`: the option `concurrency`', (user) => isValid(user, { concurrency: 4 }));
  withOption('`validate`', (user) => keep(validate(user)).valid);
}

/** What the hand-written parsers make. */
class Parsed {
  constructor(name, email, age, x) {
    this.name = name;
    this.email = email;
    this.age = age;
    this.x = x;
  }
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @is.boolean() x;
  }
  parsing(
    'nothing',
    { x: true },
    { x: 1 },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given));
      return isBase(name, email, age) && typeof x === 'boolean';
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('int') x;
  }
  parsing(
    "`Type('int')`",
    { x: '12' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, Number(given)));
      return isBase(name, email, age) && Number.isSafeInteger(x);
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('float') x;
  }
  parsing(
    "`Type('float')`",
    { x: '12.5' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, Number(given)));
      return isBase(name, email, age) && Number.isFinite(x);
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('bool') x;
  }
  parsing(
    "`Type('bool')`",
    { x: 'true' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given === 'true' ? true : given === 'false' ? false : given));
      return isBase(name, email, age) && typeof x === 'boolean';
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('string') x;
  }
  parsing(
    "`Type('string')`",
    { x: 'Ana Lima' },
    { x: [] },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, typeof given === 'string' ? given.trim().normalize() : given));
      return isBase(name, email, age) && typeof x === 'string';
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('date') x;
  }
  parsing(
    "`Type('date')`",
    { x: '2025-03-01' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given));
      return isBase(name, email, age) && /^\d{4}-\d\d-\d\d$/.test(x) && !Number.isNaN(Date.parse(x));
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('datetime') x;
  }
  parsing(
    "`Type('datetime')`",
    { x: '2025-03-01T10:00:00Z' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, new Date(given)));
      return isBase(name, email, age) && !Number.isNaN(x.getTime());
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('email') x;
  }
  parsing(
    "`Type('email')`",
    { x: 'ana@example.com' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given.trim()));
      return isBase(name, email, age) && EMAIL.test(x);
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Type('int[]') x;
  }
  parsing(
    "`Type('int[]')`",
    { x: ['1', '2'] },
    { x: ['a'] },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given.map(Number)));
      return isBase(name, email, age) && x.every((item) => Number.isSafeInteger(item));
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Transform((x) => x.toLowerCase()) @is.minLength(2) x;
  }
  parsing(
    '`Transform`',
    { x: 'Ana' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, given.toLowerCase()));
      return isBase(name, email, age) && x.length >= 2;
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Compound([Type('int'), Type('bool')], 'or') x;
  }
  parsing(
    'a union of types',
    { x: 'true' },
    { x: 'a' },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(
        new Parsed(name, email, age, given === 'true' ? true : given === 'false' ? false : Number(given)),
      );
      return isBase(name, email, age) && (typeof x === 'boolean' || Number.isInteger(x));
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @SetOf(is.integer()) x;
  }
  parsing(
    '`SetOf`',
    { x: [1, 2] },
    { x: ['a'] },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, new Set(given)));
      return isBase(name, email, age) && [...x].every((item) => Number.isInteger(item));
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Shape({ n: is.integer() }) x;
  }
  parsing(
    '`Shape`',
    { x: { n: 1 } },
    { x: {} },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, x: given }) => {
      const { x } = keep(new Parsed(name, email, age, { n: given.n }));
      return isBase(name, email, age) && Number.isInteger(x.n);
    },
  );
}

{
  class User {
    @Name name;
    @Email email;
    @Age age;
    @Key('y') @is.boolean() x;
  }
  parsing(
    '`Key`',
    { y: true },
    { y: 1 },
    (data) => keep(safeParse(User, data)).valid,
    ({ name, email, age, y: given }) => {
      const { x } = keep(new Parsed(name, email, age, given));
      return isBase(name, email, age) && typeof x === 'boolean';
    },
  );
}
