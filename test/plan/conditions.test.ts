import { DefinitionError, Each, is, Mandatory, Optional, Shape, Valid, validate, When } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make, thrown } from '../support/faults.js';

test.each([
  ['IF a', { a: 0 }, true],
  ['IF a', { a: false }, false],
  ['IF a', { a: ' ' }, false],
  ['IF a', { a: [] }, false],
  ['IF a', {}, false],
  ['IF constructor', {}, false],
  ['unless a', {}, true],
  ['UNLESS a OR b', { b: 1 }, false],
  ['If nOt a', {}, true],
  ['IF NOT a AND b', {}, false],
  ['IF NOT (a AND b)', {}, true],
  ['IF a OR b AND c', { a: 1 }, true],
  ['IF(a OR b)AND c', { a: 1 }, false],
  ['IF notes AND order', { notes: 1, order: 1 }, true],
  ['IF größe', { größe: 1 }, true],
  ['IF $$a AND $a', { a: 1 }, true],
  ['IF age < 18 AND NOT guardian.name', { age: 17, guardian: {} }, true],
  ['IF age < 18 AND NOT guardian.name', { age: 17, guardian: { name: 'Ana' } }, false],
  ['IF a.b.c', { a: null }, false],
  ['IF a.0', { a: ['x'] }, true],
  ['IF a == 1', { a: 1 }, true],
  ['IF a == 1', { a: '1' }, false],
  ['IF a == 1', { a: 1n }, true],
  ['IF a != 1', { a: '1' }, true],
  ['IF a == false', { a: 0 }, false],
  ['IF a == TRUE', { a: true }, true],
  ['IF a == null', {}, true],
  ['IF a == "x AND \\"y\\""', { a: 'x AND "y"' }, true],
  ['IF a == b', { a: 'x', b: 'x' }, true],
  ['IF a == b', { a: Number.NaN, b: Number.NaN }, false],
  ['IF a == b', { a: new Date(5), b: new Date(5) }, true],
  ['IF a == 5', { a: new Date(5) }, false],
  ['IF a<=-1.5e1', { a: -15 }, true],
  ['IF a < 1', { a: null }, false],
  ['IF a < 2', { a: '1' }, false],
  ['IF 1 < a', { a: 2 }, true],
  ['IF a > "a"', { a: 'b' }, true],
  ['IF a > 1', { a: 1 }, false],
  ['IF a >= "2024-01-01"', { a: new Date('2024-01-01') }, true],
  ['IF a IN ["US", "CA"]', { a: 'CA' }, true],
  ['IF a in [1]', { a: '1' }, false],
  ['IF a NOT IN [1]', { a: 2 }, true],
  ['IF a IN b', { a: 1, b: new Set([1]) }, true],
  ['IF a IN b', { a: 'x', b: 'xyz' }, false],
])('%s on %o is %s', (condition, value, expected) => {
  expect(faultsOf(Shape({ note: Mandatory(condition) }), value)).toEqual(expected ? ['note: mandatory'] : []);
});

const keys = { bare: Mandatory('IF flag'), sibling: Mandatory('IF $$flag'), outer: Mandatory('IF $flag') };

class Form {
  @Optional() flag;
  @Each(Shape(keys)) rows = [];
}

test.each([
  [{ flag: true, rows: [{}] }, ['rows.0.outer: mandatory']],
  [{ rows: [{ flag: true }] }, ['rows.0.bare: mandatory', 'rows.0.sibling: mandatory']],
])('a name is a sibling, and $name a member of the nearest model or of the root: %o', (fields, expected) => {
  expect(faults(make(Form, fields))).toEqual(expected);
  expect(faultsOf(Shape({ rows: Each(Shape(keys)) }), fields)).toEqual(expected);
  const nested = faultsOf(Shape({ form: Valid(() => Form) }), { flag: true, form: make(Form, fields) });
  expect(nested).toEqual(expected.map((fault) => `form.${fault}`));
});

test('the siblings of an item are those of its collection', () => {
  class List {
    @Optional() strict = true;
    @Each(When('IF strict', 'email')) items = ['a'];
  }
  expect(faults(new List())).toEqual(['items.0: email']);
});

test('a name may be a member without constraints, a getter or a method', () => {
  class Cart {
    open = true;
    @Mandatory('IF open AND size > 1 AND total == 5') note;
    get size() {
      return 2;
    }
    @is.number() total() {
      return 5;
    }
  }
  expect(faults(new Cart())).toEqual(['note: mandatory']);
});

test.each([
  ['IF NOT emial', undefined],
  ['IF email OR emial', undefined],
  ['IF NOT emial', 'filled'],
])('%s names a member that the model lacks, with the value %s', (condition, phone) => {
  class Contact {
    @is.string() email = 'a';
    @Mandatory(condition) phone = phone;
  }
  const error = thrown(() => validate(new Contact()));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(/Contact\.phone, column \d+: .*"emial".*"email"/);
});

test('a condition on a getter that bad input breaks gives issues', () => {
  class Cart {
    @is.array() lines = null;
    @Mandatory('IF size > 1') note;
    @is.number() get size() {
      return this.lines.length;
    }
  }
  expect(faults(new Cart())).toEqual(['lines: array']);
});
