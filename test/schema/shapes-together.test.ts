import { Ajv2020 } from 'ajv/dist/2020.js';
import { Compound, Not, Shape, schema, Type, When } from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { describe, expect, test } from 'vitest';
import { codes } from '../support/faults.js';

const isBank = Shape({ method: 'equals:bank' });
const bank = Shape({ account: Type('int') });
const card = Shape({ last: 'string' });
const base = Shape({ method: 'string' });

describe.each([
  ['a condition', [base, When('IF method == "bank"', bank, card)]],
  ['a constraint', [base, When(isBank, bank, card)]],
  ['alternatives', [Compound([bank, card], 'or'), base]],
])('a shape with more keys picked by %s', (_, constraint) => {
  const payment = schema(constraint);

  test('keeps the keys of both, and strips the rest', () => {
    const input = { method: 'bank', account: '12', last: 7, admin: true };
    expect(payment.parse(input)).toEqual({ method: 'bank', account: 12 });
    expect(payment.parse({ method: 'card', last: '0042' })).toEqual({ method: 'card', last: '0042' });
  });

  test('rejects only the keys that no shape names, once', () => {
    const reject = { unknown: 'reject' } as const;
    expect(codes(payment.safeParse({ method: 'bank', account: '12' }, reject))).toEqual([]);
    expect(codes(payment.validate({ method: 'bank', account: 12, admin: true }, reject))).toEqual(['admin: unknown']);
    expect(codes(payment.safeParse({ method: 'bank', account: 12, admin: true }, reject))).toEqual(['admin: unknown']);
  });

  test.each(['strip', 'reject'] as const)('has a JSON Schema that takes what it takes, under %s', (unknown) => {
    const accepts = new Ajv2020({ strict: false }).compile(toJsonSchema(constraint, { unknown }));
    expect(accepts({ method: 'bank', account: 12 })).toBe(true);
  });
});

test('nested keys that only a branch names are kept too', () => {
  const order = schema([Shape({ to: Shape({ city: 'string' }) }), When('IF to.city', Shape({ 'to.zip': 'string' }))]);
  expect(order.parse({ to: { city: 'Kiel', zip: '24103', note: 1 } })).toEqual({ to: { city: 'Kiel', zip: '24103' } });
});

test('an unknown key is no way round a Not', () => {
  const notAdmin = schema(Not(Shape({ role: 'equals:admin' })));
  expect(codes(notAdmin.validate({ role: 'admin', other: 1 }, { unknown: 'reject' }))).toEqual(['not']);
});
