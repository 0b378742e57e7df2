import * as v from 'valibot';
import { countMessages, isFree, keep, SKU, STATUSES, ZIP } from '../data.js';

const text = (least, most) => v.pipe(v.string(), v.minLength(least), v.maxLength(most));

const small = v.object({
  id: v.number(),
  score: v.number(),
  name: v.string(),
  active: v.boolean(),
  nested: v.object({ label: v.string(), count: v.number(), flag: v.boolean() }),
});

const line = v.object({
  sku: v.pipe(v.string(), v.regex(SKU)),
  title: text(1, 100),
  quantity: v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(999)),
  price: v.pipe(v.number(), v.minValue(0)),
});

const order = v.object({
  id: v.pipe(v.string(), v.uuid()),
  email: v.pipe(v.string(), v.email()),
  status: v.picklist(STATUSES),
  name: text(2, 80),
  address: v.object({ street: text(1, 100), city: text(1, 60), zip: v.pipe(v.string(), v.regex(ZIP)) }),
  lines: v.pipe(v.array(line), v.minLength(1), v.maxLength(100)),
});

const comment = v.object({ author: text(1, 80), text: text(1, 500), replies: v.array(v.lazy(() => comment)) });

const verdictOf = (schema) => ({ run: (data) => v.is(schema, data) });

export const works = {
  small: () => verdictOf(small),
  order: () => verdictOf(order),
  faults: () => ({ run: (data) => countMessages(keep(v.safeParse(order, data)).issues?.map((i) => i.message) ?? []) }),
  parse: () => ({ run: (data) => keep(v.safeParse(order, data)).success }),
  plain: () => verdictOf(order),
  thread: () => ({ run: (data) => keep(v.safeParse(comment, data)).success }),
  items: () => verdictOf(v.array(v.pipe(v.number(), v.integer()))),
  interpreted: () => verdictOf(order),
  async: () => ({ run: async (data) => keep(await v.safeParseAsync(order, data)).success }),
  lookup() {
    const first = v.objectAsync({ ...order.entries, email: v.pipeAsync(v.string(), v.email(), v.checkAsync(isFree)) });
    return { run: async (data) => keep(await v.safeParseAsync(first, data)).success };
  },
};
