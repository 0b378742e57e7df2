import { Each, is, ref, Shape } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf } from '../support/faults.js';

test('a large array that two objects share is judged against the bound of each', () => {
  const rows = Array.from({ length: 300 }, () => [5]);
  const owner = Shape({ most: 'integer', rows: Each(Each(is.max(ref('most')))) });
  const owners = [9, 1].map((most) => ({ most, rows }));
  const found = faultsOf(Each(Each(Each(Each(owner)))), [[[owners]]]);
  expect([found.length, found[0]]).toEqual([300, '0.0.0.1.rows.0.0: max']);
});
