import { expect, test } from 'vitest';
import { objections } from '../../examples/coupons/coupons.js';

const checkout = {
  total: 32,
  country: 'AT',
  items: [{ category: 'tea' }],
  buyer: { orders: 0 },
  referrer: { orders: 4 },
};

test.each([
  ['FRIEND', {}, []],
  [
    'FRIEND',
    { buyer: { orders: 2 }, referrer: undefined },
    ['Buyer must be a new customer', 'Referrer must have placed 3 orders'],
  ],
  ['BOOKWORM', {}, ['Spend 50 euros or more', 'Add a book to your cart']],
  ['BOOKWORM', { total: 50, items: [{ category: 'books' }] }, []],
  ['GONE', {}, ['There is no such coupon']],
])('%s with %o', (code, changes, expected) => {
  expect(objections(code, { ...checkout, ...changes })).toEqual(expected);
});
