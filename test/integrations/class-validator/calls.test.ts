import 'reflect-metadata';
import * as transformer from 'class-transformer';
import * as theirs from 'class-validator';
import { instanceToPlain, plainToInstance, validate, validateOrReject, validateSync } from 'rulebound/class-validator';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { fastPathOf } from '../../../src/integrations/class-validator/fast-paths.js';
import { ownEntries } from '../../../src/integrations/class-validator/validator-store.js';
import { make, thrown } from '../../support/faults.js';

const { Exclude, Expose, Transform, Type } = transformer;
const { IsEmail, IsInt, IsOptional, IsString, Min, Validate, ValidateBy, ValidateNested } = theirs;

const keysOf = (errors) => errors.map(({ property, constraints }) => `${property}: ${Object.keys(constraints)}`);

afterEach(() => theirs.useContainer(undefined));

test('the project runs the version that it is named for', ({ task }) => {
  expect('IsISO6391' in theirs).toBe(!task.file.projectName.endsWith('0.14'));
});

test('the errors are their ValidationErrors, with the target, the value and the children', async () => {
  class Line {
    @Type(() => Number) @Min(1, { message: '$property is $value, not $constraint1', context: { code: 7 } }) count;
  }
  class Order {
    @ValidateNested({ each: true }) @Type(() => Line) lines;
  }
  const order = plainToInstance(Order, { lines: [{ count: '1' }, { count: '0' }] });
  const [error] = await validate(order);
  expect(error).toBeInstanceOf(theirs.ValidationError);
  expect(error.target).toBe(order);
  expect(error.children[0].children[0]).toEqual({
    target: order.lines[1],
    value: 0,
    property: 'count',
    children: [],
    constraints: { min: 'count is 0, not 1' },
    contexts: { min: { code: 7 } },
  });
  await expect(validateOrReject(order)).rejects.toEqual(await theirs.validate(order));
});

test('the calls run on our engine', () => {
  class User {
    @IsString() name;
  }
  const lookUp = vi.spyOn(theirs.getMetadataStorage(), 'getTargetValidationMetadatas');
  for (const name of ['Ana', 'Rui', 1]) validateSync(make(User, { name }));
  expect(lookUp).toHaveBeenCalledTimes(1);
  lookUp.mockRestore();
});

describe('a fast path', () => {
  const entryOf = (decorator) => {
    class Sample {}
    decorator(Sample.prototype, 'value');
    return [ownEntries(Sample)[0], Sample];
  };

  test.each([
    ['Length', [1, 2]],
    ['MinLength', [1]],
    ['MaxLength', [1]],
    ['Min', [1]],
    ['Max', [1]],
    ['ArrayMinSize', [1]],
    ['ArrayMaxSize', [1]],
    ['IsNumber', []],
    ['Matches', [/a/]],
    ['IsEnum', [{ a: 1 }]],
    ['IsEmail', []],
  ])('serves %s, with and without each', (name, args) => {
    expect(fastPathOf(entryOf(Reflect.get(theirs, name)(...args))[0])).toBeDefined();
    const own = args.length ? args : [undefined];
    expect(fastPathOf(entryOf(Reflect.get(theirs, name)(...own, { each: true }))[0])).toBeDefined();
  });

  test.each([10, 0])('is not taken for a look-alike, with stack traces of %i frames', (frames) => {
    const [{ constraintCls: BuiltIn }] = entryOf(IsEmail());
    const validator = {
      validate: (value, args) => new BuiltIn().validate(value, args) && value.endsWith('.org'),
      defaultMessage: (args) => new BuiltIn().defaultMessage(args),
    };
    const [, Sample] = entryOf(ValidateBy({ name: 'isEmail', constraints: [undefined], validator }));
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = frames;
    const errors = validateSync(make(Sample, { value: 'ana@example.com' }));
    Error.stackTraceLimit = stackTraceLimit;
    expect(keysOf(errors)).toEqual(['value: isEmail']);
  });

  test('sees that an enum has changed', () => {
    const colors = { Red: 'red' };
    const [, Sample] = entryOf(theirs.IsEnum(colors));
    expect(validateSync(make(Sample, { value: 'red' }))).toEqual([]);
    colors.Red = 'crimson';
    expect(keysOf(validateSync(make(Sample, { value: 'red' })))).toEqual(['value: isEnum']);
  });
});

test('a validator comes from the container, in each call anew', async () => {
  @theirs.ValidatorConstraint({ name: 'free', async: true })
  class IsFree {
    constructor(private taken = []) {}
    async validate(name) {
      return !this.taken.includes(name);
    }
  }
  class User {
    @Validate(IsFree) name = 'ana';
  }
  expect(await validate(new User())).toEqual([]);
  theirs.useContainer({ get: (type) => (type === IsFree ? new IsFree(['ana']) : undefined) }, { fallback: true });
  expect(keysOf(await validate(new User()))).toEqual(['name: free']);
  expect(validateSync(new User())).toEqual([]);
});

test('async validators start together', async () => {
  const waiting = [];
  const slow = ValidateBy({
    name: 'slow',
    validator: { validate: () => new Promise((resolve) => waiting.push(resolve)) },
  });
  class Pair {
    @slow first;
    @slow second;
  }
  const result = validate(new Pair());
  expect(waiting).toHaveLength(2);
  for (const resolve of waiting.reverse()) resolve(false);
  expect(keysOf(await result)).toEqual(['first: slow', 'second: slow']);
});

test('what a validator throws at once is thrown by validate, and rejects validateOrReject', async () => {
  const failure = new Error('No connection');
  const validator = {
    validate() {
      throw failure;
    },
  };
  class User {
    @ValidateBy({ name: 'known', validator }) name;
  }
  expect(thrown(() => validate(new User()))).toBe(failure);
  await expect(validateOrReject(new User())).rejects.toBe(failure);
});

test('decorators that are added to a parent after first use count', () => {
  class Parent {}
  class Child extends Parent {
    @IsOptional() note;
  }
  const load = () => plainToInstance(Child, { age: '1.5', secret: 'x' });
  expect(validateSync(load())).toEqual([]);
  IsInt()(Parent.prototype, 'age');
  Type(() => Number)(Parent.prototype, 'age');
  Exclude({ toPlainOnly: true })(Parent.prototype, 'secret');
  expect(keysOf(validateSync(load()))).toEqual(['age: isInt']);
  expect(instanceToPlain(load())).toEqual({ age: 1.5 });
});

test('a store that a test suite has replaced is used', () => {
  class User {
    @IsString() name;
  }
  expect(keysOf(validateSync(new User()))).toEqual(['name: isString']);
  const store = globalThis.classValidatorMetadataStorage;
  globalThis.classValidatorMetadataStorage = undefined;
  IsInt()(User.prototype, 'age');
  const errors = validateSync(new User());
  globalThis.classValidatorMetadataStorage = store;
  expect(keysOf(errors)).toEqual(['age: isInt']);
});

test('a stand-in for an instance is validated by its constructor', () => {
  class User {
    @IsString() name;
  }
  const options = { whitelist: true, forbidNonWhitelisted: true };
  expect(keysOf(validateSync({ constructor: User }, options))).toEqual(['name: isString']);
});

test('what is not compiled gets their result', async () => {
  class User {
    @Expose() @Transform(({ value }) => value) @IsString() name;
  }
  expect(await validate('no such schema', {})).toEqual(await theirs.validate('no such schema', {}));
  expect(validateSync(new User(), { groups: 'x' })).toEqual(theirs.validateSync(new User(), { groups: 'x' }));
  expect(thrown(() => validate(null))).toBeInstanceOf(TypeError);
  const targetMaps = [{ target: User, properties: { name: String } }];
  expect(plainToInstance(User, { name: 1 }, { targetMaps }).name).toBe('1');
  expect(await plainToInstance(User, { name: Promise.resolve('Ana') }).name).toBe('Ana');
});
