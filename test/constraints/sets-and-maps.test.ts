import {
  Compound,
  fromTree,
  Guard,
  is,
  MapOf,
  parse,
  SetOf,
  safeParse,
  schema,
  Transform,
  Type,
  toTree,
  update,
  Valid,
} from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { fromRow, toPlain, toRow } from 'rulebound/serializer';
import { expect, test } from 'vitest';
import { codes, faultsOf } from '../support/faults.js';

class Room {
  @Type('int') beds = 1;
}
class Hotel {
  @Guard() @SetOf(Type('int')) accessor floors = new Set();
  @Guard()
  @MapOf(
    Type('int'),
    Valid(() => Room),
  )
  accessor rooms = new Map();
}

const input = { floors: ['1', 2, 1], rooms: { 101: { beds: '2' } } };

test('parse makes a Set of an array, and a Map of an object', () => {
  const { floors, rooms } = parse(Hotel, input);
  expect([floors, [...rooms.keys()], rooms.get(101)]).toEqual([new Set([1, 2]), [101], parse(Room, { beds: 2 })]);
  expect(parse(Hotel, { floors: new Set(['3']), rooms: new Map([['4', {}]]) }).rooms.has(4)).toBe(true);
  const form = parse(Hotel, new URLSearchParams('floors=3&rooms[7][beds]=2'));
  expect([form.floors, form.rooms.get(7).beds]).toEqual([new Set([3]), 2]);
});

test.each([
  [{ floors: [1, 1, 'x', 'x'] }, ['floors.2: type', 'floors.3: type']],
  [{ floors: 'x', rooms: [] }, ['floors: set', 'rooms: map']],
  [{ rooms: { x: { beds: 'y' } } }, ['rooms.x: type', 'rooms.x.beds: type']],
  [{ rooms: { 1: {}, '01': {} } }, ['rooms.01: map']],
])('an issue has the path that was sent: %j', (given, expected) => {
  expect(codes(safeParse(Hotel, given))).toEqual(expected);
});

test('validate wants the collection itself', () => {
  expect(faultsOf(SetOf('integer'), new Set([1, 'x']))).toEqual(['1: integer']);
  expect(faultsOf(MapOf('alpha', 'integer'), new Map([['1', 'x']]))).toEqual(['1: alpha', '1: integer']);
  expect(schema(SetOf('integer')).validate([1]).issues[0].message).toBe('Value must be a Set');
  expect(schema(MapOf('alpha', 'integer')).validate({}).issues[0].message).toBe('Value must be a Map');
});

test('a size rule counts the distinct items', () => {
  const pair = schema([SetOf('integer'), is.minItems(2), is.maxItems(2)]);
  expect(
    [
      [1, 1],
      [1, 2, 2],
    ].map((items) => pair.safeParse(items).valid),
  ).toEqual([false, true]);
  expect(toJsonSchema(pair)).toMatchObject({ type: 'array', items: { type: 'integer' }, minItems: 2 });
});

test('items and keys may be choices', () => {
  const either = Compound([[Transform(Number), 'integer'], 'alpha'], 'or');
  expect([...schema(SetOf(either)).parse(['1', 'a', '01', '2'])]).toEqual([1, 'a', 2]);
  expect([...schema(MapOf(either, either)).parse({ 1: 'a', b: '2' })]).toEqual([
    [1, 'a'],
    ['b', 2],
  ]);
});

test('a key such as __proto__ is an ordinary key', () => {
  expect([...schema(MapOf('string', 'integer')).parse(JSON.parse('{"__proto__":1}'))]).toEqual([['__proto__', 1]]);
});

test('guards and update make them too, and keep one that needs no change', () => {
  const hotel = update(new Hotel(), input);
  expect(hotel.floors).toEqual(new Set([1, 2]));
  const floors = new Set([5]);
  hotel.floors = floors;
  expect(hotel.floors).toBe(floors);
  hotel.floors = ['6'];
  expect(hotel.floors).toEqual(new Set([6]));
});

test('they come back from plain data, rows and stored trees', () => {
  for (const hotel of [parse(Hotel, input), new Hotel()]) {
    for (const back of [parse(Hotel, toPlain(hotel)), fromRow(Hotel, toRow(hotel))]) {
      expect([back.floors, back.rooms]).toEqual([hotel.floors, hotel.rooms]);
    }
  }
  const stored = fromTree(JSON.parse(JSON.stringify(toTree(MapOf(Type('int'), SetOf('alpha'))))));
  expect(stored.parse({ 1: ['a'] })).toEqual(new Map([[1, new Set(['a'])]]));
});
