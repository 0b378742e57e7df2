// The inputs of every work, and the answers that they must get. All come through JSON, as a request body does.

const VARIANTS = 64;
const many = (make) => Array.from({ length: VARIANTS }, (_, index) => JSON.parse(JSON.stringify(make(index))));

export const STATUSES = ['pending', 'paid', 'shipped', 'cancelled'];

const TAKEN = 'taken@example.com';

/** Stands for a query to a database, without the wait. */
export const isFree = async (email) => email !== TAKEN;

export const SKU = /^[A-Z]{3}-\d{4}$/;
export const ZIP = /^\d{5}$/;

const small = (n) => ({
  id: n,
  score: n / 3,
  name: `name ${n}`,
  active: n % 2 === 0,
  nested: { label: `label ${n}`, count: -n, flag: n % 3 === 0 },
});

const order = (n) => ({
  id: `3f2b8c1e-7a4d-4e9b-9c55-${(0x1a2b3c4d5e6f + n * 7919).toString(16)}`,
  email: `customer.${n}@example.com`,
  status: STATUSES[n % 4],
  name: `Customer number ${n}`,
  address: { street: `${n + 1} Market Street`, city: 'Springfield', zip: String(10_000 + n * 37) },
  lines: Array.from({ length: 10 }, (_, line) => ({
    sku: `ABC-${1000 + n * 10 + line}`,
    title: `Article ${n}.${line}`,
    quantity: 1 + ((n + line) % 9),
    price: 0.5 + n + line,
  })),
});

function changed(value, change) {
  change(value);
  return value;
}

/** Each breaks one constraint of the order, so that a subject that leaves one out is found. */
const ORDER_FAULTS = [
  (o) => Object.assign(o, { email: 'nobody' }),
  (o) => Object.assign(o.address, { zip: '1234' }),
  (o) => Object.assign(o.lines[7], { quantity: 0 }),
  (o) => Object.assign(o, { id: 'none' }),
  (o) => Object.assign(o, { status: 'lost' }),
  (o) => Object.assign(o, { name: 'x' }),
  (o) => Object.assign(o, { name: 50 }),
  (o) => Object.assign(o, { lines: [] }),
  (o) => Object.assign(o.address, { street: '' }),
  (o) => Object.assign(o.address, { city: 'x'.repeat(61) }),
  (o) => Object.assign(o.lines[9], { sku: 'abc-1234' }),
  (o) => Object.assign(o.lines[9], { title: '' }),
  (o) => Object.assign(o.lines[9], { quantity: 1.5 }),
  (o) => Object.assign(o.lines[9], { price: -1 }),
];

const withThreeFaults = (n) => ORDER_FAULTS.slice(0, 3).reduce(changed, order(n));
const badOrders = () => ORDER_FAULTS.map((fault) => changed(order(0), fault));
const integers = (n) => Array.from({ length: 50_000 }, (_, index) => index + n);

const shape = (n) =>
  [
    { kind: 'circle', radius: n + 1 },
    { kind: 'box', width: n + 1, height: n + 2 },
    { kind: 'label', text: `Label ${n}` },
  ][n % 3];
const drawing = (n) => ({ shapes: Array.from({ length: 20 }, (_, index) => shape(n + index)) });

const query = (n) => ({ page: String(n + 1), limit: '25', year: String(1990 + n), exact: 'true', archived: 'false' });

const settings = (n) => ({ values: Array.from({ length: 10 }, (_, at) => ((n + at) % 2 ? String(n + at) : 'true')) });

const day = (n) => new Date(Date.UTC(2025, 0, 1 + n)).toISOString();
const booking = (n) => ({
  guest: `Guest number ${n}`,
  arrival: day(n),
  departure: day(n + 3),
  beds: 1 + (n % 4),
  ...(n % 4 > 1 && { company: `Company ${n}` }),
});

/** Forty comments, with three replies to each of the first thirteen. */
const comment = (n, id = 0) => ({
  author: `Reader ${n}`,
  text: `Comment ${id}`,
  replies: id < 13 ? [1, 2, 3].map((reply) => comment(n, id * 3 + reply)) : [],
});

const verdictOnOrders = { inputs: () => many(order), answer: true, refused: badOrders };

/** `inputs` are timed and must all get `answer`. `refused` are tried once, and must not get it. */
export const WORKS = {
  small: {
    inputs: () => many(small),
    answer: true,
    refused: () => [{ ...small(1), name: 1 }, changed(small(1), (s) => Object.assign(s.nested, { flag: 0 }))],
  },
  order: verdictOnOrders,
  faults: { inputs: () => many(withThreeFaults), answer: 3, refused: () => [order(0)] },
  parse: verdictOnOrders,
  reject: { ...verdictOnOrders, refused: () => [...badOrders(), { ...order(0), admin: true }] },
  variant: {
    inputs: () => many(drawing),
    answer: true,
    refused: () =>
      [{ kind: 'star' }, { kind: 'circle', radius: -1 }, { kind: 'label' }].map((bad) => ({ shapes: [bad] })),
  },
  query: {
    inputs: () => many(query),
    answer: true,
    refused: () =>
      [{ page: '0' }, { limit: 'many' }, { year: '1.5' }, { exact: 'maybe' }].map((bad) => ({ ...query(0), ...bad })),
  },
  plain: verdictOnOrders,
  booking: {
    inputs: () => many(booking),
    answer: true,
    refused: () =>
      [{ departure: day(0) }, { arrival: 'soon' }, { beds: 3 }, { guest: '' }].map((bad) => ({
        ...booking(0),
        ...bad,
      })),
  },
  thread: {
    inputs: () => many(comment),
    answer: true,
    refused: () => [changed(comment(0), (thread) => Object.assign(thread.replies[2].replies[1], { text: '' }))],
  },
  union: { inputs: () => many(settings), answer: true, refused: () => [{ values: ['maybe'] }] },
  items: { inputs: () => [0, 1, 2, 3].map(integers), answer: true, refused: () => [[1, 1.5], [1, null], ['1']] },
  interpreted: verdictOnOrders,
  async: { ...verdictOnOrders, isAsync: true },
  lookup: { ...verdictOnOrders, isAsync: true, refused: () => [...badOrders(), { ...order(0), email: TAKEN }] },
  classes: {
    // The engine optimizes each model's code only after many calls of that one.
    warmUp: 2000,
    inputs: () => Array.from({ length: CLASSES }, (_, n) => ({ n, data: record(n, 'text') })),
    answer: true,
    refused: () => [{ n: 7, data: record(7, '') }],
  },
  guard: { inputs: () => many((n) => `Customer number ${n}`), answer: true, refused: () => ['x', 5] },
};

export const CLASSES = 200;

/** The keys of one of many different models: a text of 1 to 50 characters, a count from 0, a flag and a status. */
export const keysOf = (n) => [`text${n}`, `count${n}`, `flag${n}`, `status${n}`];

export function record(n, text) {
  return Object.fromEntries(keysOf(n).map((key, index) => [key, [text, n, true, 'paid'][index]]));
}

/** Reads every message, and returns how many there were. */
export function countMessages(messages) {
  let count = 0;
  for (const message of messages) if (message.length > 0) count++;
  return count;
}

const kept = Array(16).fill(undefined);
let turn = 0;

/** Holds on to a result for a while, so that the optimizer cannot skip the work of making it. */
export function keep(result) {
  turn = (turn + 1) & 15;
  kept[turn] = result;
  return result;
}
