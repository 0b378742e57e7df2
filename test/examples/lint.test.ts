import { readFileSync } from 'node:fs';
import { fromTree, lint } from 'rulebound';
import { expect, test } from 'vitest';
import { Account } from '../../examples/account/account.js';
import { Booking } from '../../examples/form/booking.js';
import { Manifest } from '../../examples/manifests/manifest.js';
import { Order } from '../../examples/spreadsheet/order.js';

test.each([Account, Booking, Manifest, Order])('%o has no finding', (model) => {
  expect(lint(model)).toEqual([]);
});

test('no coupon has a finding', async () => {
  await import('../../examples/coupons/coupons.js');
  const rows = JSON.parse(readFileSync(new URL('../../examples/coupons/table.json', import.meta.url), 'utf8'));
  expect(rows.map(({ conditions }) => lint(fromTree(conditions)))).toEqual([[], []]);
});
