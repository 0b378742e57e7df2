import {
  Args,
  checkProperty,
  checkPropertyAsync,
  convert,
  Guard,
  Guarded,
  guard,
  is,
  merge,
  omit,
  parse,
  parseAsync,
  partial,
  pick,
  Returns,
  SqlType,
  safeParse,
  Type,
  update,
  Validatable,
  validateProperty,
} from 'rulebound';
import { expectTypeOf } from 'vitest';

type Flat<T> = { [Key in keyof T]: T[Key] };

@Guarded()
class User {
  @is.string() name = '';
  @Type('int') age = 0;
  @SqlType('varchar(80)') email?: string;
}

export class Account extends Validatable {
  #owner = '';
  @Guard() @is.min(0) static accessor fee = 0;
  @Guard() @is.min(0) accessor balance = 0;
  @is.string() note = '';

  @is.string()
  get owner(): string {
    return this.#owner;
  }
  set owner(owner: string) {
    this.#owner = checkProperty(this, 'owner', owner);
  }

  @Guard() set pin(_: number) {}

  @Args('integer', is.string())
  @Returns('integer')
  pay<T>(cents: number, _payee?: T): number {
    return cents;
  }
}

export class Misplaced {
  // @ts-expect-error A plain field cannot be guarded.
  @Guard() name = '';
  // @ts-expect-error A field has no arguments.
  @Args('string') title = '';
  // @ts-expect-error The type gives a number.
  @Type('int') count = '';
}

const user = parse(User, {});
expectTypeOf(user).toEqualTypeOf<User>();
expectTypeOf(parseAsync(User, {})).toEqualTypeOf<Promise<User>>();
const result = safeParse(User, {});
if (result.valid) expectTypeOf(result.value).toEqualTypeOf<User>();
else expectTypeOf(result.value).toEqualTypeOf<undefined>();

expectTypeOf(convert('1', 'int')).toEqualTypeOf<number | null | undefined>();
expectTypeOf(convert([], 'datetime[]')).toEqualTypeOf<Date[] | null | undefined>();

expectTypeOf(guard(user)).toEqualTypeOf<User>();
expectTypeOf(checkProperty(user, 'age', '5')).toEqualTypeOf<number>();
expectTypeOf(checkPropertyAsync(user, 'name', 5)).toEqualTypeOf<Promise<string>>();
expectTypeOf(checkProperty(Account, 'fee', '5')).toEqualTypeOf<number>();
validateProperty(user, 'age');
validateProperty(user, '#secret', undefined, { locale: 'de' });
// @ts-expect-error There is no such member.
checkProperty(user, 'nmae', '');
// @ts-expect-error There is no such member.
validateProperty(user, 'nmae');

expectTypeOf(update(user, { age: '5', email: undefined })).toEqualTypeOf<User>();
expectTypeOf(update(user, {} as Record<string, unknown>)).toEqualTypeOf<User>();
update(user, new URLSearchParams());
update(user, parse(partial(User), {}));
// @ts-expect-error There is no such member.
update(user, { nmae: '' });

const patch = parse(partial(User), {});
expectTypeOf<Flat<typeof patch>>().toEqualTypeOf<{ name?: string; age?: number; email?: string }>();
expectTypeOf(parse(pick(User, ['name', 'email']), {})).toEqualTypeOf<{ name: string; email?: string }>();
expectTypeOf(parse(omit(User, ['name']), {})).toEqualTypeOf<{ age: number; email?: string }>();
// @ts-expect-error There is no such member.
pick(User, ['nmae']);
// @ts-expect-error There is no such member.
omit(User, ['nmae']);

class Holder extends merge(Account, pick(User, ['name'])) {}
expectTypeOf(new Holder().check().name).toEqualTypeOf<string>();
expectTypeOf(new Holder().balance).toEqualTypeOf<number>();
// @ts-expect-error It takes classes.
merge(User, {});
update(new Holder(), { 'tags[]': 'a' }, { form: true });

class Transfer extends pick(Account, ['balance']) {
  @is.string() payee = '';
}
expectTypeOf(new Transfer().check().payee).toEqualTypeOf<string>();
expectTypeOf(new Transfer()).not.toHaveProperty('note');

class Edit extends partial(Account) {
  @is.integer() id = 0;
}
expectTypeOf(new Edit().check().id).toEqualTypeOf<number>();
expectTypeOf(new Edit().balance).toEqualTypeOf<number | undefined>();
expectTypeOf(new Edit().pay(1)).toEqualTypeOf<number>();
expectTypeOf(parse(omit(Account, ['note']), {}).check()).not.toHaveProperty('note');
