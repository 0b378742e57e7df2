import { type } from 'arktype';
import { CLASSES, countMessages, keep, keysOf, SKU, STATUSES, ZIP } from '../data.js';

const small = type({
  id: 'number',
  score: 'number',
  name: 'string',
  active: 'boolean',
  nested: { label: 'string', count: 'number', flag: 'boolean' },
});

const line = type({
  sku: SKU,
  title: '1 <= string <= 100',
  quantity: '1 <= number.integer <= 999',
  price: 'number >= 0',
});

const order = type({
  id: 'string.uuid',
  email: 'string.email',
  status: type.enumerated(...STATUSES),
  name: '2 <= string <= 80',
  address: { street: '1 <= string <= 100', city: '1 <= string <= 60', zip: ZIP },
  lines: line.array().atLeastLength(1).atMostLength(100),
});

const whole = type('string.integer.parse');
const flag = type("'true' | 'false'").pipe((text) => text === 'true');
const query = type({
  page: whole.to('number >= 1'),
  limit: whole.to('1 <= number <= 100'),
  year: whole,
  exact: flag,
  archived: flag,
});

const verdictOf = (schema) => ({ run: (data) => schema.allows(data) });

export const works = {
  small: () => verdictOf(small),
  order: () => verdictOf(order),
  faults: () => ({
    run(data) {
      const errors = keep(order(data));
      return errors instanceof type.errors ? countMessages(errors.issues.map((issue) => issue.message)) : 0;
    },
  }),
  plain: () => verdictOf(order),
  query: () => ({ run: (data) => !(keep(query(data)) instanceof type.errors) }),
  items: () => verdictOf(type('number.integer[]')),
  classes() {
    const schemas = Array.from({ length: CLASSES }, (_, n) => {
      const [a, b, c, d] = keysOf(n);
      return type({
        [a]: '1 <= string <= 50',
        [b]: 'number.integer >= 0',
        [c]: 'boolean',
        [d]: type.enumerated(...STATUSES),
      });
    });
    return { run: ({ n, data }) => schemas[n].allows(data) };
  },
};
