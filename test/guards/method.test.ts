import {
  Args,
  Callback,
  DefinitionError,
  is,
  Label,
  Optional,
  Returns,
  ref,
  Shape,
  Type,
  ValidationError,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, thrown } from '../support/faults.js';

class Payee {
  @is.required() name = '';
}

class Wallet {
  balance = 10;

  @Args([Type('int'), is.lte(ref('balance'))], Payee, [Optional(), Label('Note'), 'string'])
  pay(...args) {
    return args;
  }

  @Returns([Type('int'), is.min(0)]) @Args([]) echo(value) {
    return value;
  }

  @Args(Callback(async (id) => id > 0))
  @Returns(Callback(async (id) => id < 10))
  async load(id) {
    return id;
  }

  @Args('integer') @Returns(Shape({ id: 'integer' })) static find(id) {
    return { id, owner: 'Ines' };
  }
}

test('@Args hands the method converted arguments, and no more than it was given', () => {
  const payee = Object.assign(new Payee(), { name: 'Bo' });
  expect(new Wallet().pay('5', { name: 'Bo' })).toStrictEqual([5, payee]);
  expect(new Wallet().pay(5, payee, 'rent', 4)).toEqual([5, payee, 'rent', 4]);
});

test.each([
  [[11, { name: 'Bo' }], ['pay.0: lte']],
  [
    ['x', {}, 3],
    ['pay.0: type', 'pay.1.name: required', 'pay.2: string'],
  ],
  [[1], ['pay.1: valid']],
])('@Args refuses %j', (args, expected) => {
  expect(codes(thrown(() => new Wallet().pay(...args)))).toEqual(expected);
});

test('the messages name the method and the position', () => {
  expect(thrown(() => new Wallet().pay('x', { name: 'Bo' }, 3)).message.split('\n')).toEqual([
    'Wallet has 2 issues:',
    '1. Wallet.pay.0 (type): Argument 1 of pay() must be a whole number',
    '2. Wallet.pay.2 (string): Note must be text',
  ]);
  expect(() => new Wallet().echo(-1)).toThrow('Wallet.echo (min): The result of echo() must be at least 0');
});

test('@Returns converts, and judges a promise when it resolves', async () => {
  const wallet = new Wallet();
  expect([wallet.echo('3'), await wallet.echo(Promise.resolve('4'))]).toEqual([3, 4]);
  await expect(wallet.echo(Promise.resolve('x'))).rejects.toThrow(/\(type\)/);
  await expect(wallet.echo(Promise.reject(new RangeError('down')))).rejects.toThrow(RangeError);
});

test('an async method may have async constraints, and rejects', async () => {
  expect(await new Wallet().load(5)).toBe(5);
  await expect(new Wallet().load(0)).rejects.toThrow(/load\.0 \(callback\)/);
  await expect(new Wallet().load(10)).rejects.toThrow(/load \(callback\)/);
});

test('a static method works with or without its class, and its result keeps every key', () => {
  const { find } = Wallet;
  expect([Wallet.find(1), find(2).id]).toEqual([{ id: 1, owner: 'Ines' }, 2]);
  expect(() => find('1')).toThrow(ValidationError);
});

test('the method keeps its name, length and metadata, and may be a member too', () => {
  const mark = (target, _key?, descriptor?) => Reflect.defineMetadata('route', '/n', descriptor?.value ?? target);
  class Counter {
    @is.max(1) @Returns('integer') @mark count() {
      return 2;
    }
  }
  expect([Wallet.prototype.echo.name, Wallet.prototype.echo.length]).toEqual(['echo', 1]);
  expect([Reflect.getMetadata('route', Counter.prototype.count), faults(new Counter())]).toEqual([
    '/n',
    ['count: max'],
  ]);
});

test('mistakes name the method', () => {
  class Misspelt {
    @Args('integr') run(_) {}
  }
  expect(() => new Misspelt().run(1)).toThrow(/Misspelt\.run.*Did you mean "integer"/s);
  expect(() => {
    class Broken {
      @Args('integer&') run(_) {}
    }
    return Broken;
  }).toThrow(/run, column/);
  expect(() => {
    class Misplaced {
      @Returns('integer') count = 1;
    }
    return Misplaced;
  }).toThrow(DefinitionError);
});
