import { SqlType, schema, v } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, thrown } from '../support/faults.js';

const bottle = schema({
  label: [SqlType('varchar(6) not null'), v.alpha()],
  stock: SqlType('tinyint unsigned not null'),
  litres: SqlType('decimal(3,2) not null'),
  remark: SqlType('varchar(20)'),
  origin: 'json|array',
});
const good = { label: 'Cider', stock: 200, litres: 0.75, remark: null, origin: '["farm"]' };
const bad = { label: 'Perry', stock: -1, litres: 0.125, remark: null, origin: '[farm' };

test('column types stand for rules, and more can be added', () => {
  expect(bottle.isValid(good)).toBe(true);
  expect(Object.keys(bottle.validate({ ...good, label: null }).messages())).toEqual(['label']);
  expect(codes(bottle.validate({ ...good, label: 'No 5' }))).toEqual(['label: alpha']);
});

test('three modes: a verdict, the first issue, or all of them', () => {
  expect(bottle.isValid(bad)).toBe(false);
  expect(thrown(() => bottle.check(bad, { bail: 'all' })).issues).toHaveLength(1);
  expect(Object.keys(bottle.validate(bad).messages())).toEqual(['stock', 'litres', 'origin']);
});
