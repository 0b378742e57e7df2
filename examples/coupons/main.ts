import { type Checkout, objections } from './coupons.js';

const checkout: Checkout = {
  total: 32,
  country: 'AT',
  items: [{ category: 'tea' }],
  buyer: { orders: 0 },
  referrer: { orders: 4 },
};

for (const code of ['FRIEND', 'BOOKWORM']) {
  console.log(`${code}: ${objections(code, checkout).join('; ') || 'applies'}`);
}
