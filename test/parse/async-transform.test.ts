import {
  Callback,
  Compound,
  checkPropertyAsync,
  DefinitionError,
  Each,
  is,
  Mandatory,
  MapOf,
  parse,
  parseAsync,
  SetOf,
  safeParseAsync,
  schema,
  Transform,
  Type,
  updateAsync,
  Valid,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes } from '../support/faults.js';

const tick = () => new Promise((resolve) => setTimeout(resolve));

describe.each([
  ['an async function', (fn) => Transform(async (value) => tick().then(() => fn(value)))],
  ['a function that returns a promise', (fn) => Transform((value) => tick().then(() => fn(value)))],
])('%s', (_, Later) => {
  class Owner {
    @Later((name) => name.toUpperCase()) @is.string() name;
  }
  class Pet {
    @Mandatory('IF age > 5') @is.string() vet;
    @Later((text) => `${text}0`) @Type('int') @is.max(20) age = 1;
    @Later((id) => ({ name: `owner ${id}` })) @Valid(() => Owner) owner = Object.assign(new Owner(), { name: '' });
  }

  test('is awaited, and what is written after it gets its result', async () => {
    const pet = await parseAsync(Pet, { vet: 'Bo', age: '1', owner: 7 });
    expect([pet.age, pet.owner.name, pet.owner instanceof Owner]).toEqual([10, 'OWNER 7', true]);
    expect(await schema([Later((n) => n + 1), Later((n) => n * 2), 'integer']).parseAsync(1)).toBe(4);
    expect(await schema(Pet)['~standard'].validate({ age: 0 })).toMatchObject({ value: { age: 0 } });
  });

  test('an earlier member sees its result, and issues keep their order', async () => {
    expect(codes(await safeParseAsync(Pet, { age: '3' }))).toEqual(['vet: mandatory', 'age: max']);
    expect(codes(await safeParseAsync(Pet, { age: 'x' }))).toEqual(['age: type']);
  });

  test('works in lists, Sets, Maps and choices', async () => {
    const double = [Later((n) => n * 2), 'integer'];
    expect(await schema(Each(double)).parseAsync([1, 2])).toEqual([2, 4]);
    expect([...(await schema(SetOf(double)).parseAsync([1, 2, 1]))]).toEqual([2, 4]);
    expect([...(await schema(MapOf('alpha', double)).parseAsync({ a: 1 }))]).toEqual([['a', 2]]);
    expect(await schema(Each(Compound([double, 'alpha'], 'or'))).parseAsync([1, 'a'])).toEqual([2, 'a']);
    await expect(schema(MapOf(double, 'integer')).parseAsync({ 1: 1 })).rejects.toThrow(DefinitionError);
  });

  test('works in updateAsync and checkPropertyAsync', async () => {
    const pet = await updateAsync(new Pet(), { vet: 'Bo', age: 2 });
    await expect(updateAsync(pet, { vet: 'Cy', age: 3 })).rejects.toThrow('at most 20');
    expect([pet.vet, pet.age, await checkPropertyAsync(pet, 'age', 1)]).toEqual(['Bo', 20, 10]);
  });

  test('a setter gets the result, and stages hold', async () => {
    const seen = [];
    class Login {
      stored = '';
      @is.integer() id;
      @Later((name) => ` ${name} `)
      @is.alpha()
      @Callback((name) => seen.push(name) > 0, { stage: 1 })
      get name() {
        return this.stored;
      }
      set name(name) {
        this.stored = name.trim();
      }
    }
    expect(codes(await safeParseAsync(Login, { name: 'a' }))).toEqual(['id: integer']);
    await parseAsync(Login, { id: 1, name: 'b' });
    expect(seen).toEqual(['b']);
  });

  test('a rejection goes to the caller, unless the input explains it', async () => {
    const failing = schema([Later(() => Promise.reject(new Error('down'))), 'string']);
    await expect(failing.safeParseAsync('a')).rejects.toThrow('down');
    expect(codes(await failing.safeParseAsync(5))).toEqual(['string']);
  });

  test('a sync call is a DefinitionError', () => {
    expect(() => parse(Pet, { age: 1 })).toThrow(/parseAsync/);
  });

  test('input that never ends meets the limit on depth', async () => {
    class Chain {
      @Transform(async (next) => ({ ...next })) @Valid(() => Chain) next;
    }
    const loop = {};
    loop.next = loop;
    expect((await safeParseAsync(Chain, loop)).issues.map(({ code }) => code)).toEqual(['depth']);
  });

  test('a signal ends the wait', async () => {
    const controller = new AbortController();
    const result = schema([Later(() => new Promise(() => {})), 'string']).parseAsync('a', {
      signal: controller.signal,
    });
    controller.abort(new Error('stop'));
    await expect(result).rejects.toThrow('stop');
  });

  test.each([1, 3])('at most %i wait at once', async (concurrency) => {
    let [waiting, most] = [0, 0];
    const counting = Transform((value) => {
      most = Math.max(most, ++waiting);
      return tick().then(() => waiting-- && value);
    });
    const lists = [[1, 2, 3, 4], [5], [6, 7]];
    expect(await schema(Each([counting, Each(counting)])).parseAsync(lists, { concurrency })).toEqual(lists);
    expect(most).toBe(concurrency);
  });
});
