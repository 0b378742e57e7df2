import {
  Compound,
  fromTree,
  is,
  Label,
  Mandatory,
  Not,
  Nullable,
  Optional,
  Override,
  partial,
  pick,
  Rule,
  Some,
  schema,
  Type,
  toTree,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

describe('a constraint that the groups leave out replaces nothing', () => {
  class Parent {
    @Mandatory() n;
  }
  class Draft extends Parent {
    @Optional({ groups: 'draft' }) n;
  }
  class Reset extends Parent {
    @Rule([Override(), Optional()], { groups: 'draft' }) n;
  }

  test.each([Draft, Reset, pick(Draft, ['n'])])('in %o', (Model) => {
    expect([faults(new Model()), faults(new Model(), { groups: 'draft' })]).toEqual([['n: mandatory'], []]);
  });

  test('in a subclass of a partial class', () => {
    class Final extends partial(Parent) {
      @Mandatory({ groups: 'final' }) n;
    }
    expect([faults(new Final()), faults(new Final(), { groups: 'final' })]).toEqual([[], ['n: mandatory']]);
  });
});

describe('Optional or Nullable alone, where a test is wanted, means that the value is absent', () => {
  const values = [null, undefined, '', 'bad', 'ana@example.com'];
  test.each([
    [Compound([Nullable(), is.email()], 'or'), [null, 'ana@example.com']],
    [Compound([[Label('None'), Optional()], is.email()], 'or'), [null, undefined, 'ana@example.com']],
    [Compound([Optional({ blank: true }), is.email()], 'one'), [null, undefined, '', 'ana@example.com']],
    [Compound([Nullable(), is.email()], 'or', { behavior: 'optimistic' }), [null, 'ana@example.com']],
    [Compound([[Nullable(), is.string({ groups: 'x' })], is.email()], 'or'), [null, 'ana@example.com']],
    [Not(Nullable()), [undefined, '', 'bad', 'ana@example.com']],
    [When(Optional(), [], is.email()), [null, undefined, 'ana@example.com']],
  ])('case %#', (constraint, valid) => {
    for (const each of [constraint, fromTree(toTree(constraint))]) {
      expect(values.filter((value) => !faultsOf(each, value).length)).toEqual(valid);
    }
  });

  test('under Some, in parse and in the message', () => {
    expect([faultsOf(Some(Nullable()), [1]), faultsOf(Some(Nullable()), [1, null])]).toEqual([['some'], []]);
    const count = schema(Compound([Nullable(), Type('int')], 'or'));
    expect([count.parse('5'), count.parse(null)]).toEqual([5, null]);
    expect(count.safeParse('x').issues[0].message).toBe('Value must be a whole number');
  });
});

describe('a Mandatory that another constraint encloses holds under Optional', () => {
  test.each([
    [When('IF f', Mandatory())],
    [When('IF f', [Mandatory(), is.email()])],
    [When('IF NOT f', is.email(), Mandatory())],
    [When('IF f', When('IF f', Mandatory()))],
    [When((_, { owner }) => owner.f, Mandatory())],
    [Rule([Mandatory('IF f'), is.email()], { message: 'Please' })],
  ])('case %#', (constraint) => {
    class Form {
      @is.boolean() f;
      @Optional() @constraint x;
    }
    const issues = [{ f: true }, { f: true, x: null }, { f: false }].map((fields) => faults(make(Form, fields)));
    expect(issues).toEqual([['x: mandatory'], ['x: mandatory'], []]);
  });

  test('a function that was written for a value does not crash on an absent one', () => {
    expect(faultsOf([Optional(), When((text) => text.length > 3, [Mandatory(), is.email()])], undefined)).toEqual([]);
  });
});
