import {
  type Assertion,
  assertThat,
  type Chain,
  Compound,
  Each,
  type Explanation,
  fromTree,
  type Infer,
  is,
  Mandatory,
  Nullable,
  Optional,
  Rule,
  ref,
  type Schema,
  Shape,
  type StoredTree,
  schema,
  Tuple,
  Type,
  toTree,
  v,
} from 'rulebound';
import { expectTypeOf } from 'vitest';

class Address {
  @is.string() city = '';
}

// What a schema infers.

const person = schema({
  name: is.string(),
  age: Type('int'),
  nick: [Optional(), is.string()],
  note: [Nullable(), is.string()],
  phone: [Mandatory('IF NOT nick'), is.string()],
  tags: Each(is.email()),
  home: Address,
  size: Shape({ width: is.number() }),
  id: Compound([is.string(), is.number()], 'or'),
  free: 'required&string',
});

expectTypeOf(person.parse({})).toEqualTypeOf<{
  name: string;
  age: number;
  nick?: string | null | undefined;
  note: string | null;
  phone?: string | null | undefined;
  tags: string[];
  home: Address;
  size: { width: number };
  id: string | number;
  free: unknown;
}>();
expectTypeOf<Infer<typeof person>>().toEqualTypeOf<ReturnType<typeof person.parse>>();
expectTypeOf(schema(Address).parseAsync({})).toEqualTypeOf<Promise<Address>>();
expectTypeOf(schema(Each(person)).parse([])).toEqualTypeOf<Infer<typeof person>[]>();
expectTypeOf(schema({ 'extra.*': 'string' }).parse({}).extra).toBeUnknown();
expectTypeOf(schema('email').parse('')).toBeUnknown();
expectTypeOf(schema('int').check(5 as number)).toBeNumber();
expectTypeOf(schema('int').explainAsync(5)).toEqualTypeOf<Promise<Explanation>>();
// @ts-expect-error a number is no constraint
schema({ age: 18 });
// @ts-expect-error there is no such option
person.isValid({}, { local: 'de' });

// Chains.

expectTypeOf(v.required().string().min(2).parse('')).toBeString();
expectTypeOf(v.string().or().number().parse('')).toEqualTypeOf<string | number>();
expectTypeOf(v.string().or().number().email().parse('')).toBeString();
expectTypeOf(v.string().not().number().parse('')).toBeString();
expectTypeOf(v.string().or().not().number().parse('')).toBeUnknown();
expectTypeOf(v.optimistic().string().email().parse('')).toBeUnknown();
expectTypeOf(
  v
    .boolean()
    .xor()
    .group((inner) => inner.string().min(1))
    .parse(''),
).toEqualTypeOf<boolean | string>();
expectTypeOf(
  v
    .group(v.string())
    .callback((text) => text.length > 1)
    .parse(''),
).toBeString();
expectTypeOf(schema({ mail: v.email(), list: Each(v.int()) }).parse({})).toEqualTypeOf<{
  mail: string;
  list: number[];
}>();

export const anyChain: Chain = v.length(2).is(1).if(ref('a'), 1, '>').in([1, 2]).null().min(1, { message: 'Few' });
export const textSchema: Schema<string> = v.string();
// @ts-expect-error an argument is missing
v.between(1);
// @ts-expect-error an argument has the wrong type
v.min('2');
// @ts-expect-error there is no such rule
v.emial();
// @ts-expect-error a group is a chain
v.group('string');

// Assertions.

expectTypeOf(assertThat(1).not.all.nullOr.key('a').lengthOf.largest.smallest.integer()).toEqualTypeOf<Assertion>();
assertThat(1, new RangeError()).between(1, 2, 'Out').in([1], new Error()).email({ code: 'mail' });
// @ts-expect-error a message is no bound
assertThat(1).between(1, 'Out');
// @ts-expect-error a modifier is not called
assertThat(1).not();

// Stored trees.

expectTypeOf(toTree({ total: v.min(1) })).toEqualTypeOf<StoredTree>();
const stored = fromTree(toTree(person), { allow: ['string'], locale: 'de' });
expectTypeOf(stored.parse({})).toBeUnknown();
// @ts-expect-error allow is a list
fromTree('{}', { allow: 'string' });

export class Form {
  @stored first = '';
  @Rule(v.string()) second = '';
  // @ts-expect-error the chain passes only strings
  @Rule(v.email()) third = 0;
}

// A tuple has a type for each position.
expectTypeOf(schema(Tuple([is.string(), Type('int')])).parse([])).toEqualTypeOf<[string, number]>();
expectTypeOf(schema(Tuple([Address, [Optional({ null: false }), Type('int')]])).parse([])).toEqualTypeOf<
  [Address, (number | undefined)?]
>();
