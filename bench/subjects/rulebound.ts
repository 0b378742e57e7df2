import {
  Callback,
  Compound,
  createValidator,
  Each,
  Guard,
  is,
  Mandatory,
  Rule,
  ref,
  safeParse,
  safeParseAsync,
  schema,
  Type,
  Valid,
  Validatable,
  Variant,
} from 'rulebound';
import { CLASSES, countMessages, isFree, keep, keysOf, SKU, STATUSES, ZIP } from '../data.js';

class Nested {
  @is.string() label!: string;
  @is.number() count!: number;
  @is.boolean() flag!: boolean;
}

class Small extends Validatable {
  @is.number() id!: number;
  @is.number() score!: number;
  @is.string() name!: string;
  @is.boolean() active!: boolean;
  @Valid(() => Nested) nested!: Nested;
}

class Address {
  @is.string() @is.between(1, 100) street!: string;
  @is.string() @is.between(1, 60) city!: string;
  @is.matches(ZIP) zip!: string;
}

class Line {
  @is.matches(SKU) sku!: string;
  @is.string() @is.between(1, 100) title!: string;
  @is.integer() @is.between(1, 999) quantity!: number;
  @is.number() @is.min(0) price!: number;
}

class Order extends Validatable {
  @is.uuid() id!: string;
  @is.email() email!: string;
  @is.choice(STATUSES) status!: string;
  @is.string() @is.between(2, 80) name!: string;
  @Valid(() => Address) address!: Address;
  @is.between(1, 100) @Each(Valid(() => Line)) lines!: Line[];
}

class FirstOrder extends Order {
  @Callback(isFree) override email = '';
}

class Circle {
  @is.equals('circle') kind!: string;
  @is.number() @is.min(0) radius!: number;
}

class Box {
  @is.equals('box') kind!: string;
  @is.number() @is.min(0) width!: number;
  @is.number() @is.min(0) height!: number;
}

class Caption {
  @is.equals('label') kind!: string;
  @is.string() @is.between(1, 100) text!: string;
}

class Drawing {
  @Each(Variant('kind', { circle: () => Circle, box: () => Box, label: () => Caption })) shapes!: object[];
}

class Query {
  @Type('int') @is.min(1) page!: number;
  @Type('int') @is.between(1, 100) limit!: number;
  @Type('int') year!: number;
  @Type('bool') exact!: boolean;
  @Type('bool') archived!: boolean;
}

class Settings {
  @Each(Compound([Type('int'), Type('bool')], 'or')) values!: (number | boolean)[];
}

class Booking {
  @is.string() @is.between(1, 80) guest!: string;
  @Type('datetime') arrival!: Date;
  @Type('datetime') @is.gt(ref('arrival')) departure!: Date;
  @is.integer() @is.between(1, 4) beds!: number;
  @Mandatory('IF beds > 2') @is.string() company?: string;
}

class Comment {
  @is.string() @is.between(1, 80) author!: string;
  @is.string() @is.between(1, 500) text!: string;
  @Each(Valid(() => Comment)) replies!: Comment[];
}

const fill = (Model, data, nested = {}) => Object.assign(new Model(), data, nested);
const toSmall = (data) => fill(Small, data, { nested: fill(Nested, data.nested) });
const toOrder = (data) =>
  fill(Order, data, { address: fill(Address, data.address), lines: data.lines.map((line) => fill(Line, line)) });

function modelOf(n) {
  class Model extends Validatable {}
  const rules = ['string&between:1,50', 'integer&min:0', 'boolean', is.choice(STATUSES)];
  for (const [index, key] of keysOf(n).entries()) Rule(rules[index])(Model.prototype, key);
  return Model;
}

export const works = {
  small: () => ({ prepare: toSmall, run: (small) => small.isValid() }),
  order: () => ({ prepare: toOrder, run: (order) => order.isValid() }),
  faults: () => ({
    prepare: toOrder,
    run: (order) => countMessages(keep(order.validate()).issues.map((i) => i.message)),
  }),
  parse: () => ({ run: (data) => keep(safeParse(Order, data)).valid }),
  reject: () => ({ run: (data) => keep(safeParse(Order, data, { unknown: 'reject' })).valid }),
  variant: () => ({ run: (data) => keep(safeParse(Drawing, data)).valid }),
  query: () => ({ run: (data) => keep(safeParse(Query, data)).valid }),
  plain() {
    const order = schema(Order);
    return { run: (data) => order.isValid(data) };
  },
  booking: () => ({ run: (data) => keep(safeParse(Booking, data, { locale: 'de', context: STATUSES })).valid }),
  thread: () => ({ run: (data) => keep(safeParse(Comment, data)).valid }),
  union: () => ({ run: (data) => keep(safeParse(Settings, data)).valid }),
  items() {
    const list = schema(Each('required&integer'));
    return { run: (items) => list.isValid(items) };
  },
  interpreted() {
    const { isValid } = createValidator({ jit: false });
    return { prepare: toOrder, run: (order) => isValid(order) };
  },
  async: () => ({ prepare: toOrder, run: async (order) => keep(await order.validateAsync()).valid }),
  lookup: () => ({ run: async (data) => keep(await safeParseAsync(FirstOrder, data)).valid }),
  classes() {
    const models = Array.from({ length: CLASSES }, (_, n) => modelOf(n));
    return { prepare: ({ n, data }) => fill(models[n], data), run: (instance) => instance.isValid() };
  },
  guard() {
    class Customer {
      @Guard() @Rule('string&between:2,80') accessor name = 'Guest';
    }
    const customer = new Customer();
    return {
      run(name) {
        customer.name = name;
        return customer.name === name;
      },
    };
  },
};
