import { Callback, configure, DefinitionError, Each, is, Optional, parse, schema, Valid, Variant } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

class Stop {
  @is.string() name = 'Depot';
}
class Harbour extends Stop {
  @is.min(1) berths = 0;
}
class Other {
  @is.string() name = '';
}
class Trip {
  @Valid(() => Stop) stop;
}

test.each([
  [new Stop(), []],
  [make(Stop, { name: 1 }), ['stop.name: string']],
  [new Harbour(), ['stop.berths: min']],
  [{ name: 1 }, ['stop.name: string']],
  [{}, []],
  [undefined, ['stop: valid']],
  [null, ['stop: valid']],
  [[], ['stop: valid']],
  [[new Stop()], ['stop: valid']],
  ['Depot', ['stop: valid']],
  [new Other(), ['stop: valid']],
  [new Date(0), ['stop: valid']],
])('Valid of a class on %o', (stop, expected) => {
  const trip = make(Trip, { stop });
  expect(faults(trip)).toEqual(expected);
  expect(faultsOf(Trip, trip)).toEqual(expected);
  expect(trip.stop).toBe(stop);
});

test.each([
  [new Harbour(), ['berths: min']],
  [[], []],
  [[new Stop(), new Harbour()], ['1.berths: min']],
  [new Map([['a', new Harbour()]]), ['a.berths: min']],
  [[{}], ['0: valid']],
  [{}, ['valid']],
  [new Date(0), ['valid']],
  [undefined, ['valid']],
  [5, ['valid']],
])('Valid of any model on %o', (value, expected) => {
  expect(faultsOf(Valid(), value)).toEqual(expected);
});

test('a plain object of unknown class is told the cure', () => {
  expect(schema(Valid()).validate({}).issues[0].message).toContain('Valid(() => Class)');
});

test('Valid takes options alone, and a class in place of a function', () => {
  expect(faultsOf(Valid({ code: 'model' }), 1)).toEqual(['model']);
  expect(faultsOf(Valid(Stop), { name: 1 })).toEqual(['name: string']);
});

test('a model that is a collection is judged as a model', () => {
  class Stack extends Array {
    @is.string() name;
  }
  expect(faultsOf(Valid(), new Stack())).toEqual(['name: string']);
});

test('a base class needs no constraints of its own, until a value has to be judged by it', () => {
  class Animal {}
  class Bird extends Animal {
    @is.number() wings;
  }
  expect(
    faultsOf(
      Valid(() => Animal),
      new Bird(),
    ),
  ).toEqual(['wings: number']);
  expect(() =>
    faultsOf(
      Valid(() => Animal),
      new Animal(),
    ),
  ).toThrow(/Animal is no model/);
  expect(() =>
    faultsOf(
      Valid(() => Animal),
      {},
    ),
  ).toThrow(/Animal is no model/);
});

class Link {
  @is.string() name = '';
  @Optional() @Valid(() => Link) next;
}

test('a cycle ends, and each object in it is judged once', () => {
  const [first, second] = [make(Link, { name: 1 }), make(Link, { name: 2 })];
  first.next = second;
  second.next = first;
  expect(faults(first)).toEqual(['name: string', 'next.name: string']);
});

test('an object that is reached twice is reported at both paths', () => {
  const link = make(Link, { name: 1 });
  expect(faultsOf(Each(Link), [link, link])).toEqual(['0.name: string', '1.name: string']);
});

test.each([
  ['instances', (next) => make(Link, { next })],
  ['plain objects', (next) => ({ next })],
])('the limit on depth is exact for %s', (_, link) => {
  configure({ limits: { depth: 3 } });
  expect(faultsOf(Link, link(link(link())))).toEqual([]);
  expect(faultsOf(Link, link(link(link(link()))))).toEqual(['next.next.next: depth']);
});

class Cat {
  @is.max(9) lives = 9;
  kind = 'cat';
}
class Dog {
  @is.string() breed;
}
const pet = Variant('kind', { cat: () => Cat, dog: () => Dog, 1: Cat });

test.each([
  [new Cat(), []],
  [{ kind: 'cat', lives: 10 }, ['lives: max']],
  [{ kind: 1 }, []],
  [{ kind: 'dog' }, ['breed: string']],
  [{ kind: 'fox', lives: 10 }, ['kind: variant']],
  [{ kind: 'constructor' }, ['kind: variant']],
  [{ kind: ['cat'] }, ['kind: variant']],
  [{}, ['kind: variant']],
  [make(Cat, { kind: 'dog' }), ['valid']],
  [[], ['valid']],
  [null, ['valid']],
])('Variant on %o', (value, expected) => {
  expect(faultsOf(pet, value)).toEqual(expected);
});

test('a nested model does not inherit the failure of its member', () => {
  class Checked {
    @Callback(() => false) value;
  }
  expect(faultsOf(['string', Checked], new Checked())).toEqual(['string', 'value: callback']);
});

test.each([
  [() => Valid('Stop')],
  [
    () =>
      faultsOf(
        Valid(() => undefined),
        {},
      ),
  ],
  [
    () =>
      faultsOf(
        Valid(() => Object),
        {},
      ),
  ],
  [() => Variant('kind', {})],
  [() => Variant({ cat: () => Cat })],
  [() => Variant('kind', { cat: 'Cat' })],
])('%s is a mistake', (work) => {
  expect(work).toThrow(DefinitionError);
});

test('siblings in a recursive model do not count towards the limit on depth', () => {
  class Folder {
    @Each(Valid(() => Folder)) folders = [];
  }
  const folders = Array.from({ length: 300 }, () => ({}));
  expect(parse(Folder, { folders }).folders).toHaveLength(300);
});
