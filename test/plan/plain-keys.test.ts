import { Each, is, Mandatory, Optional, schema, Type, Valid } from 'rulebound';
import { expect, test } from 'vitest';

class Item {
  @is.integer() id;
}

/** A class with one member, whose default is `fallback`. */
function holding(constraints, fallback?) {
  class Holder {
    @Optional() @is.defined() other = { id: 1 };
    value = fallback;
  }
  for (const constraint of constraints) constraint(Holder.prototype, 'value');
  return Holder;
}

test.each([
  ['a default', [is.integer()], 1, {}, true],
  ['a default that is not valid', [Optional(), is.integer()], 'x', {}, false],
  ['a default that a condition reads', [Mandatory('IF other')], undefined, {}, false],
  ['a coercion', [Type('int')], undefined, { value: '1' }, true],
  ['a key that is stripped', [Valid(() => Item), is.count(1)], undefined, { value: { id: 1, more: 1 } }, true],
  [
    'an item that is sent twice',
    [Each(Item), is.arrayIsUnique()],
    undefined,
    { value: Array(2).fill({ id: 1 }) },
    true,
  ],
  [
    'a rule that wants an instance',
    [Valid(() => Item), is.objectIsInstanceOf(Item)],
    undefined,
    { value: { id: 1 } },
    true,
  ],
])('a plain object is valid as its instance is, with %s', (_, constraints, fallback, data, expected) => {
  const holder = schema(holding(constraints, fallback));
  for (const given of [data, { ...data, other: data.value ? 1 : undefined }]) {
    expect([holder.isValid(given), holder.validate(given).valid, holder.safeParse(given).valid]).toEqual(
      Array(3).fill(expected),
    );
  }
});
