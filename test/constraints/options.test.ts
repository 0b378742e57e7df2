import {
  Callback,
  Compound,
  Derived,
  Each,
  Entries,
  Forbidden,
  is,
  Label,
  Mandatory,
  Not,
  Optional,
  Rule,
  Shape,
  Some,
  schema,
  Valid,
  Variant,
  validate,
  When,
} from 'rulebound';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { faults, faultsOf } from '../support/faults.js';

class Tag {
  @is.string() name;
}

describe.each([
  ['a rule', (options) => is.email(options), 1],
  ['Rule', (options) => Rule('email', options), 1],
  ['Rule of a name', (options) => Rule('email', [], options), 1],
  ['Rule of a Standard Schema', (options) => Rule(z.string(), options), 1],
  ['Rule of a choice', (options) => Rule('null|email', options), 1],
  ['Compound', (options) => Compound(['number', 'email'], options), 1],
  ['Not', (options) => Not('number', options), 1],
  ['When', (options) => When('number', 'email', options), 1],
  ['Shape', (options) => Shape({}, options), 1],
  ['Each', (options) => Each('string', options), 1],
  ['Some', (options) => Some('string', options), [1]],
  ['Entries', (options) => Entries('string', 'string', options), 1],
  ['Valid', (options) => Valid(() => Tag, options), 1],
  ['Variant', (options) => Variant('kind', { tag: () => Tag }, options), 1],
  ['Callback', (options) => Callback(() => false, options), 1],
  ['Derived', (options) => Derived(String, 'email', options), 1],
  ['Mandatory', (options) => Mandatory(options), ''],
  ['Forbidden', (options) => Forbidden(options), 1],
])('%s', (_, constraint, bad) => {
  test('takes a message, a code and a path', () => {
    const { issues } = schema(constraint({ message: '{label}!', code: 'mine', path: 'a.b' })).validate(bad);
    expect(issues).toMatchObject([{ message: 'B!', code: 'mine', path: ['a', 'b'] }]);
    expect(faultsOf(constraint({ code: 'mine', path: ['a', 0] }), bad)).toEqual(['a.0: mine']);
  });

  test('runs only for its groups', () => {
    const grouped = constraint({ groups: ['a', 'b'], code: 'mine' });
    const groups = [undefined, 'c', 'a', ['c', 'b']];
    expect(groups.map((groups) => faultsOf(grouped, bad, { groups }))).toEqual([[], [], ['mine'], ['mine']]);
  });

  test('waits for its stage', () => {
    const late = Shape({ a: constraint({ stage: 1, code: 'mine' }), b: 'string' });
    expect(faultsOf(late, { a: bad })).toEqual(['b: string']);
    expect(faultsOf(late, { a: bad, b: '' })).toEqual(['a: mine']);
  });

  test.each([
    ['member', ['0.a: mine', '0.b: string', '1: valid']],
    ['all', ['0.a: mine']],
  ])('stops at a failure with bail: %s', (bail, expected) => {
    const Bailing = constraint({ bail, code: 'mine' });
    class Pair {
      @Bailing @is.boolean() a = bad;
      @is.string() b;
    }
    expect(faultsOf(Valid(), [new Pair(), 1])).toEqual(expected);
  });
});

test.each([
  ['an expression', Rule('string&email', { message: 'No' }), 1],
  ['Compound', Compound(['string', 'email'], { message: 'No' }), 1],
  ['Shape', Shape({ a: 'string', b: 'string' }, { message: 'No' }), {}],
  ['Each', Each(is.string({ message: 'Inner' }), { message: 'No' }), [1, 2]],
  ['Valid', Valid(() => Tag, { message: 'No' }), {}],
])('a message on %s replaces its issues with one', (_, constraint, value) => {
  expect(schema(constraint).validate(value).issues).toMatchObject([{ path: [], message: 'No' }]);
});

test('a message on a composite keeps a bail inside it', () => {
  const a = Each(is.string({ bail: 'all' }), { message: 'No' });
  expect(faultsOf(Shape({ a, b: 'string' }), { a: [1] })).toEqual(['a: each']);
});

test('messages go by rule name or alias, and the innermost wins', () => {
  const messages = { string: 'Text', nil: 'Nothing', email: 'Outer' };
  const item = ['string', 'null', Rule('email', { messages: { email: 'Inner' } })];
  const texts = (constraint, value) =>
    schema(constraint)
      .validate(value)
      .issues.map(({ message }) => message);
  expect(texts(Rule(item, { messages }), 1)).toEqual(['Text', 'Nothing', 'Inner']);
  expect(texts(Each(item, { messages }), [1])).toEqual(['Text', 'Nothing', 'Inner']);
  expect(texts(Rule('null|string', { messages }), 1)).toEqual(['Text']);
});

test('a class-level issue is reported at its path, under the label of that member', () => {
  @Callback(() => false, { path: 'to', message: '{label} is early' })
  class Span {
    @Label('The end') to = 1;
  }
  expect(validate(new Span()).messages()).toEqual({ to: ['The end is early'] });
});

const admin = is.email({ groups: 'admin' });

test.each([
  ['an alternative', Compound([admin, 'null'], 'or'), ['or']],
  ['an alternative in a list', Compound([[admin], 'null'], 'or'), ['or']],
  ['a negated alternative', Compound([Not(admin), 'null'], 'or'), ['or']],
  ['every alternative', Compound([admin], 'or'), []],
  ['what Not holds', Not(admin), []],
  ['every alternative in Not', Not(Compound([admin, admin], 'or')), []],
  ['Optional', [Optional({ groups: 'admin' }), 'string'], ['string']],
])('%s is left out while its group is not named', (_, constraint, expected) => {
  expect(faultsOf(constraint, 1)).toEqual(expected);
});

test('groups reach nested models, and constraints without one always run', () => {
  class Inner {
    @is.string({ groups: 'strict' }) a;
    @is.string() b;
  }
  class Outer {
    @Valid(() => Inner) inner = new Inner();
  }
  expect(faults(new Outer())).toEqual(['inner.b: string']);
  expect(faults(new Outer(), { groups: 'strict' })).toEqual(['inner.a: string', 'inner.b: string']);
});

test.each([
  ['a list', ['string', 'email'], ['string']],
  ['an optimistic expression', '?string&email', ['string']],
  ['none of several', Compound(['number', 'integer'], 'not'), ['not.number']],
  ['a branch', When('number', 'string&email'), ['string']],
])('bail in a call stops %s at its first failure', (_, constraint, expected) => {
  expect(faultsOf(constraint, 1, { bail: 'member' })).toEqual(expected);
  expect(faultsOf(Rule(constraint, { bail: 'member' }), 1)).toEqual(expected);
});

test('stages run in the order of their numbers, however many digits they have', () => {
  expect(faultsOf([is.email({ stage: 10 }), is.string({ stage: 2 })], 1)).toEqual(['string']);
});
