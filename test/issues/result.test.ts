import { Compound, check, configure, Each, is, Shape, schema, ValidationError } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

const booking = schema(
  { name: 'null|string', 'rooms.*.beds': 'integer&between:1,4', roomsLeft: 'number' },
  { messages: { string: 'Text', integer: 'Whole', between: 'Range', number: 'Number', null: 'None' } },
);
const invalid = () => booking.validate({ name: 1, rooms: [{ beds: 1 }, { beds: 4.5 }] });

test('an issue is plain data', () => {
  const { issues } = schema({ rooms: Each(Shape({ beds: 'between:1,4' })) }).validate({ rooms: [{ beds: 5 }] });
  expect(issues).toStrictEqual([
    { path: ['rooms', 0, 'beds'], code: 'between', args: [1, 4], message: 'Beds must be between 1 and 4' },
  ]);
});

test.each([[is.matches(/a/)], [is.gt(new Date(0))], [is.min(5n)], [is.equals(Date)], [is.equals(Symbol('a'))]])(
  'arguments survive JSON, case %#',
  (rule) => {
    const { issues } = schema(rule).validate(0);
    expect(JSON.parse(JSON.stringify(issues))).toEqual(issues);
  },
);

test('messages() groups the texts by path', () => {
  expect(invalid().messages()).toEqual({ name: ['Text'], 'rooms.1.beds': ['Whole', 'Range'], roomsLeft: ['Number'] });
});

test.each([
  ['rooms', 2],
  ['rooms.1.beds', 2],
  [['rooms', 1], 2],
  ['rooms.0', 0],
  [['name', 'first'], 0],
  ['', 4],
  [[], 4],
])('at(%j) has %i issues', (path, count) => {
  expect(invalid().at(path)).toHaveLength(count);
});

test('toString() is a tree', () => {
  expect(String(invalid()).split('\n')).toEqual([
    'Invalid: 4 issues',
    'name',
    '  - Text (or)',
    '    - None (null)',
    '    - Text (string)',
    'rooms',
    '  1',
    '    beds',
    '      - Whole (integer)',
    '      - Range (between)',
    'roomsLeft',
    '  - Number (number)',
  ]);
  expect(String(schema('string').validate(''))).toBe('Valid');
});

test('toProblem() follows RFC 9457', () => {
  const result = schema({ 'a/b~ \ud800': is.string({ message: 'Text' }) }).validate({});
  expect(result.toProblem()).toEqual({
    type: 'about:blank',
    title: 'Unprocessable Content',
    status: 422,
    detail: 'The data has 1 issue.',
    errors: [{ pointer: '#/a~1b~0%20%EF%BF%BD', code: 'string', detail: 'Text' }],
  });
  expect(result.toProblem({ status: 400, instance: '/a' })).toMatchObject({ title: 'Bad Request', instance: '/a' });
});

test.each([
  [{ status: 409 }, 409, 'Conflict'],
  [{ status: 413 }, 413, 'Content Too Large'],
  [{ status: 499 }, 499, 'Client Error'],
  [{ status: 409, title: 'Taken' }, 409, 'Taken'],
  [{ status: undefined, title: undefined }, 422, 'Unprocessable Content'],
])('the title of a problem follows its status: %o', (members, status, title) => {
  expect(schema('string').validate(1).toProblem(members)).toMatchObject({ status, title });
});

test.each([
  [2, false],
  [3, true],
])('with room for 2 issues and %i faults, truncated is %s', (count, truncated) => {
  configure({ limits: { issues: 2 } });
  for (const options of [undefined, { code: 'string' }]) {
    const result = schema(Each('string', options)).validate(Array(count).fill(1));
    expect([codes(result), result.truncated]).toEqual([['0: string', '1: string'], truncated]);
    expect(String(result).includes('more than 2')).toBe(truncated);
  }
});

test('a ValidationError numbers its issues, and names class, member and rule', () => {
  class Guest {
    @is.string({ message: 'Text' }) name;
    @Each(is.email({ message: 'Mail' })) emails = ['a'];
  }
  const error = thrown(() => check(new Guest()));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.message).toBe('Guest has 2 issues:\n1. Guest.name (string): Text\n2. Guest.emails.0 (email): Mail');
  expect(error.issues).toBe(error.result.issues);
  expect(thrown(() => schema(is.string({ message: 'Text' })).check(1)).message).toBe(
    'The value has 1 issue:\n1. (string): Text',
  );
});

test.each([
  [10, false],
  [11, true],
])('with room for 10 causes and %i alternatives, truncated is %s', (count, expected) => {
  configure({ limits: { issues: 1 } });
  const alternatives = Array.from({ length: count }, (_, index) => is.equals(index));
  const { issues, truncated } = schema(Compound(alternatives, 'or')).validate(-1);
  expect(issues[0].causes).toHaveLength(10);
  expect(truncated).toBe(expected);
});
