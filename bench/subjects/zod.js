import * as z from 'zod';
import { CLASSES, countMessages, isFree, keep, keysOf, SKU, STATUSES, ZIP } from '../data.js';

const text = (least, most) => z.string().min(least).max(most);

const small = z.object({
  id: z.number(),
  score: z.number(),
  name: z.string(),
  active: z.boolean(),
  nested: z.object({ label: z.string(), count: z.number(), flag: z.boolean() }),
});

const line = z.object({
  sku: z.string().regex(SKU),
  title: text(1, 100),
  quantity: z.int().min(1).max(999),
  price: z.number().min(0),
});

const order = z.object({
  id: z.guid(),
  email: z.email(),
  status: z.enum(STATUSES),
  name: text(2, 80),
  address: z.object({ street: text(1, 100), city: text(1, 60), zip: z.string().regex(ZIP) }),
  lines: z.array(line).min(1).max(100),
});

const compile = (schema) => z.compile(schema, { strict: true });

function verdictOf(schema) {
  const compiled = compile(schema);
  return { run: (data) => z.validate(compiled, data) };
}

const strictOrder = order
  .extend({ address: order.shape.address.strict(), lines: z.array(line.strict()).min(1).max(100) })
  .strict();

const size = z.number().min(0);
const drawing = z.object({
  shapes: z.array(
    z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('circle'), radius: size }),
      z.object({ kind: z.literal('box'), width: size, height: size }),
      z.object({ kind: z.literal('label'), text: text(1, 100) }),
    ]),
  ),
});

const whole = z.coerce.number().int();
const flag = z.stringbool();
const query = z.object({ page: whole.min(1), limit: whole.min(1).max(100), year: whole, exact: flag, archived: flag });

const booking = z
  .object({
    guest: text(1, 80),
    arrival: z.coerce.date(),
    departure: z.coerce.date(),
    beds: z.int().min(1).max(4),
    company: z.string().optional(),
  })
  .refine(({ arrival, departure }) => departure > arrival)
  .refine(({ beds, company }) => beds <= 2 || Boolean(company));

const comment = z.object({
  author: text(1, 80),
  text: text(1, 500),
  get replies() {
    return z.array(comment);
  },
});

function parserOf(schema) {
  const compiled = z.compile(schema);
  return { run: (data) => keep(compiled.safeParse(data)).success };
}

export const works = {
  small: () => verdictOf(small),
  order: () => verdictOf(order),
  // A compiled schema that fails runs the plain one afterwards, so here the plain one is the faster.
  faults: () => ({
    run: (data) => countMessages(keep(order.safeParse(data)).error?.issues.map((i) => i.message) ?? []),
  }),
  parse() {
    const compiled = compile(order);
    return { run: (data) => keep(compiled.safeParse(data)).success };
  },
  reject: () => parserOf(strictOrder),
  variant: () => parserOf(drawing),
  query: () => parserOf(query),
  plain: () => verdictOf(order),
  booking: () => parserOf(booking),
  thread: () => parserOf(comment),
  union: () => parserOf(z.object({ values: z.array(z.union([whole, flag])) })),
  items: () => verdictOf(z.array(z.int())),
  async: () => ({ run: async (data) => keep(await order.safeParseAsync(data)).success }),
  lookup() {
    const first = order.extend({ email: z.email().refine(isFree) });
    return { run: async (data) => keep(await first.safeParseAsync(data)).success };
  },
  classes() {
    const schemas = Array.from({ length: CLASSES }, (_, n) => {
      const [a, b, c, d] = keysOf(n);
      return compile(z.object({ [a]: text(1, 50), [b]: z.int().min(0), [c]: z.boolean(), [d]: z.enum(STATUSES) }));
    });
    return { run: ({ n, data }) => z.validate(schemas[n], data) };
  },
};
