import {
  Callback,
  Compound,
  type Context,
  check,
  checkAsync,
  Derived,
  defineRule,
  Each,
  Entries,
  Forbidden,
  is,
  isValid,
  Label,
  Mandatory,
  Not,
  Nullable,
  Optional,
  Override,
  type Result,
  Rule,
  ref,
  Shape,
  Some,
  Valid,
  Validatable,
  Variant,
  validate,
  When,
  withValidation,
} from 'rulebound';
import { expectTypeOf } from 'vitest';
import { z } from 'zod';

class Address {
  @is.string() city!: string;
}
interface Room {
  beds: number;
}

export class Booking extends Validatable {
  @Rule('required&string&between:2,80') accessor name = 'Guest';
  @Mandatory('IF NOT phone') @is.email() email?: string;
  @Mandatory('IF NOT email') @is.phone() phone?: string;
  @is.isoDate() arrival!: string;
  @is.isoDate() @is.gt(ref('arrival')) departure!: string;
  @Valid(() => Address) address!: Address;
  @is.min(1) @Each(Shape({ beds: 'integer&between:1,4', cot: 'null|boolean' })) rooms: Room[] = [];

  @Callback((beds: number) => beds <= 12, { message: 'A booking holds at most 12 beds' })
  beds(): number {
    return this.rooms.reduce((sum, room) => sum + room.beds, 0);
  }
}

expectTypeOf(new Booking().isValid()).toEqualTypeOf<boolean>();
expectTypeOf(new Booking().validate()).toEqualTypeOf<Result>();
expectTypeOf(new Booking().check()).toEqualTypeOf<Booking>();
expectTypeOf(new Booking().checkAsync()).toEqualTypeOf<Promise<Booking>>();
expectTypeOf(check(new Address())).toEqualTypeOf<Address>();
expectTypeOf(checkAsync(new Address())).toEqualTypeOf<Promise<Address>>();

enum Tone {
  Warm = 'warm',
  Cold = 'cold',
}
enum Floor {
  Ground,
  First,
}
type Email = string & { readonly brand: 'Email' };
const secret = Symbol('secret');

export class Fitting {
  @is.email() optional?: string;
  @is.email() nullable: string | null = null;
  @is.email() union: string | number = 1;
  @is.email() literal: 'a@b.c' | 'd@e.f' = 'a@b.c';
  @is.email() branded!: Email;
  @is.email() readonly fixed = 'a';
  @is.email() unknown: unknown;
  // biome-ignore lint/suspicious/noExplicitAny: the member's type is what is tested
  @is.email() any: any;
  @is.email() private hidden = '';
  @is.email() protected shielded = '';
  @is.email() static shared = '';
  @is.email() [secret] = '';
  @is.email() 'two words' = '';
  @is.email() 7 = '';
  @is.string() @is.choice(Tone) tone: Tone = Tone.Warm;
  @is.integer() @is.choice(Floor) floor: Floor = Floor.Ground;
  @is.choice(['a', 'b'] as const, { message: 'No' }) letter = 'a';
  @is.boolean() flag = false;
  @is.min(1) @is.array() @Each('string') list: readonly string[] = [];
  @Each('number') pair: [number, number] = [0, 0];
  @Each('string') @Some('email') set = new Set<string>();
  @Each(Address) map: ReadonlyMap<string, Address> = new Map();
  @Entries('string', 'number') record: Record<string, number> = {};
  @Shape({ beds: z.number() }) room!: Room;
  @is.min(1) big = 1n;
  @is.gt(new Date()) date = new Date();
  @Optional() @Nullable() @Label('A') @Override() @Forbidden() @Not('email') marked?: symbol;
  @Valid() some: Address[] = [];
  @Valid(() => Address) data!: { city: string };
  @Compound([is.email(), is.integer()], 'or') either: string | number = 1;

  @is.email() get computed(): string {
    return this.hidden;
  }
  @is.email() set written(_value: string) {}
  @is.email() method(): string | undefined {
    return undefined;
  }
  @is.email() async later(): Promise<string> {
    return '';
  }
  @is.email() private concealed(): string {
    return '';
  }
  @is.email() static make(): string {
    return '';
  }
}

export class Generic<T, Text extends string, Item extends object> {
  @Mandatory() @Rule('required') value!: T;
  @is.email() text!: Text;
  @is.email() maybe?: Text;
  @is.min(1) @Each('required') items: Item[] = [];
  @Valid() child!: Item;
  @is.email() accessor stored: Text | null = null;
  // @ts-expect-error
  @is.integer() wrong!: Text;
  @is.email() told(): Text {
    return this.text;
  }
  @is.email() get shown(): Text {
    return this.text;
  }
}

export class Tree {
  @Optional() @Valid(() => Tree) parent?: Tree;
  @Each(Valid(() => Tree)) children: Tree[] = [];
  @Mandatory((tree: Tree) => tree.children.length > 0) name?: string;
  @Callback((size: number, { owner }: Context<Tree>) => size >= owner.children.length) size = 0;
}

@Callback((range: Range) => range.from <= range.to, { path: 'to' })
@Shape({ from: 'number' })
export class Range {
  @is.number() from = 0;
  @is.number() to = 0;
}

@Callback((single: Single) => single.id > 0)
export class Single {
  private constructor(readonly id: number) {}
}

@Callback((pet: Pet) => pet.name !== '')
export abstract class Pet {
  @is.string() name = '';
}
class Cat extends Pet {
  lives = 9;
}
class Dog extends Pet {
  tricks: string[] = [];
}

export class Home {
  @Valid(() => Pet) pet!: Pet;
  @Valid(() => Pet) narrower!: Cat;
  @Valid(() => Cat) wider!: Pet;
  @Variant('kind', { cat: () => Cat, dog: () => Dog }) either!: Cat | Dog;
}

export class Unannotated {
  @Callback((value) => value !== 'admin') name = '';
  @Callback(async (value, { path, signal }) => (typeof value === 'string' && !signal) || path.join()) text = '';
  @Derived((value) => String(value).trim(), 'min:3') trimmed = '';
  @When((value) => value !== '', 'email') mail = '';
  @When((value: string) => value.length > 0, is.email(), 'empty', { message: 'No' }) other = '';
  @Mandatory((_, { data }) => data === 'strict') note?: string;
  @is.email({ message: ({ label, path }) => `${label} at ${path.join('.')}` }) worded = '';
}

const multipleOf = defineRule({
  name: 'multipleOf',
  accepts: 'number',
  params: ['number'],
  test: (step: number) => (value) => value % step === 0,
  message: '{label} must be a multiple of {0}',
});

export class Misfits {
  @multipleOf(5) @multipleOf(ref('age'), { code: 'step' }) fine = 5;
  // @ts-expect-error
  @is.email() age = 0;
  // @ts-expect-error
  @is.email() optional?: number;
  // @ts-expect-error
  @is.email() nullable: number | null = null;
  // @ts-expect-error
  @is.email() list: string[] = [];
  // @ts-expect-error
  @is.email() floor: Floor = Floor.Ground;
  // @ts-expect-error
  @is.email() accessor count = 0;
  // @ts-expect-error
  @is.email() static total = 0;
  // @ts-expect-error
  @is.integer() text = '';
  // @ts-expect-error
  @multipleOf(5) word = '';
  // @ts-expect-error
  @Each('string') tags = '';
  // @ts-expect-error
  @Shape({ a: 'string' }) shape = 0;
  // @ts-expect-error
  @Valid(() => Address) address = '';
  // @ts-expect-error
  @Valid(() => Address) addresses: Address[] = [];
  // @ts-expect-error
  @Callback((value: string) => value !== '') called = 0;
  // @ts-expect-error
  @Rule(is.email()) wrapped = 0;
  // @ts-expect-error
  @is.email bare = '';
  // @ts-expect-error
  @is.email() get computed(): number {
    return 0;
  }
  // @ts-expect-error
  @is.email() method(): number {
    return 0;
  }
  // @ts-expect-error
  @is.email() takes(text: string): string {
    return text;
  }
}

// @ts-expect-error
@is.email()
export class NoText {
  id = 0;
}

// @ts-expect-error
is.between(1);
// @ts-expect-error
multipleOf('5');
// @ts-expect-error
is.email({ mesage: 'No' });
// @ts-expect-error
Callback(() => 1);
// @ts-expect-error
Compound(['email'], 'nand');
// @ts-expect-error
Each(5);
// @ts-expect-error
isValid('text');
// @ts-expect-error
validate(new Address(), { bail: 'first' });

class Entity {
  static table = 'entities';
  constructor(
    readonly id: number,
    readonly tag?: string,
  ) {}
}
class User extends withValidation(Entity) {
  @is.email() email = '';
}
expectTypeOf(new User(1, 'a').check()).toEqualTypeOf<User>();
expectTypeOf(new User(1).id).toEqualTypeOf<number>();
expectTypeOf(User.table).toEqualTypeOf<string>();
expectTypeOf<ConstructorParameters<typeof User>>().toEqualTypeOf<[id: number, tag?: string]>();
// @ts-expect-error
new User('1');
// @ts-expect-error
new User();

abstract class Figure {
  constructor(readonly sides: number) {}
  abstract area(): number;
}
class Square extends withValidation(Figure) {
  area = () => 1;
}
expectTypeOf(new Square(4).isValid()).toEqualTypeOf<boolean>();
// @ts-expect-error
export class Unfinished extends withValidation(Figure) {}
