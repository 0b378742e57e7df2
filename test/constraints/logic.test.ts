import { Callback, Compound, DefinitionError, is, Not, Rule, Shape, schema, When } from 'rulebound';
import { expect, test, vi } from 'vitest';
import { codes, faultsOf } from '../support/faults.js';

// As many of these hold as the value is large.
const steps = ['min:1', 'min:2', 'min:3'];

test.each([
  [undefined, [false, false, false, true]],
  ['and', [false, false, false, true]],
  ['or', [false, true, true, true]],
  ['xor', [false, true, false, true]],
  ['one', [false, true, false, false]],
  ['not', [true, false, false, false]],
])('%s, with none to three constraints that hold', (op, expected) => {
  expect([0, 1, 2, 3].map((value) => !faultsOf(Compound(steps, op), value).length)).toEqual(expected);
});

test.each([
  ['and', 1, ['min', 'min']],
  ['or', 0, ['or']],
  ['xor', 2, ['xor']],
  ['one', 3, ['one']],
  ['not', 2, ['not.min', 'not.min']],
])('the issues of %s on %i', (op, value, expected) => {
  expect(faultsOf(Compound(steps, op), value)).toEqual(expected);
});

test('a failed choice has the issues of its alternatives as causes', () => {
  const { issues } = schema(Compound(['string&min:9', Shape({ a: 'string' })], 'or')).validate({});
  expect(codes({ issues: issues[0].causes })).toEqual(['string', 'min', 'a: string']);
});

test.each([
  ['null|email', 'Value must be a valid email address'],
  ['integer|email', 'Value does not match any of the allowed forms'],
])('the message of %s', (expression, message) => {
  expect(schema(expression).validate('a').issues).toMatchObject([{ code: 'or', message }]);
});

test('a choice may have many alternatives', () => {
  const many = Compound(
    Array.from({ length: 40 }, (_, index) => is.equals(index)),
    'or',
  );
  expect([faultsOf(many, 39), faultsOf(many, 40)]).toEqual([[], ['or']]);
});

test.each([
  ['and', 'optimistic', ['string', 'email'], []],
  ['and', 'optimistic', ['email', 'string', 'integer'], ['email']],
  ['and', 'pessimistic', ['email', 'integer'], ['email']],
  ['or', 'pessimistic', ['email', 'string'], ['or']],
  ['or', 'optimistic', ['email', 'string'], []],
  ['xor', 'optimistic', ['string', 'email'], ['xor']],
  ['not', 'pessimistic', ['email', 'string'], []],
  ['not', 'optimistic', ['string'], ['not']],
])('%s, %s, of %j on a word', (op, behavior, operands, expected) => {
  expect(faultsOf(Compound(operands, op, { behavior }), 'word')).toEqual(expected);
});

test('the options may take the place of the operator', () => {
  expect(faultsOf(Compound(['email', 'integer'], { behavior: 'pessimistic' }), 'a')).toEqual(['email']);
});

test('an alternative after one that holds is not tried', () => {
  const later = vi.fn(() => true);
  expect(faultsOf(Compound(['string', Callback(later)], 'or'), '')).toEqual([]);
  expect(later).not.toHaveBeenCalled();
});

test.each([
  [Not('email'), 'a@example.com', ['not.email']],
  [Not('email'), 5, []],
  [Not(Not('email')), 'a', ['email']],
  [Not('string&min:1'), 'a', ['not']],
  [Not('string&min:1'), '', []],
  [Not(Shape({ a: 'string' })), { a: '' }, ['not']],
  [Not(Callback(() => true)), 1, ['not']],
  [Not(Rule('string', { code: 'text' })), '', ['not.string']],
])('Not, case %#', (constraint, value, expected) => {
  expect(faultsOf(constraint, value)).toEqual(expected);
});

test('a negated rule says what the value must not be', () => {
  expect(schema('~email').validate('a@example.com').issues[0].message).toMatch(/must not be/);
  expect(schema(Not(is.email({ message: 'Give an email' }))).validate('a@example.com').issues[0].message).toMatch(
    /must not be/,
  );
});

test.each([
  ['a condition', 'IF kind == "text"'],
  ['a function', (value) => typeof value === 'string'],
  ['a function of the context', (_, { owner }) => owner.kind === 'text'],
  ['an expression', 'string'],
  ['a constraint', is.string()],
  ['a callback', Callback((value) => typeof value === 'string')],
])('When picks its branch by %s', (_, picks) => {
  const both = Shape({ value: When(picks, 'email', 'min:5') });
  expect(faultsOf(both, { kind: 'text', value: 'a' })).toEqual(['value: email']);
  expect(faultsOf(both, { kind: 'number', value: 1 })).toEqual(['value: min']);
  expect(faultsOf(Shape({ value: When(picks, 'email') }), { kind: 'number', value: 1 })).toEqual([]);
});

test('When takes a model class, and the rule "if", as constraints', () => {
  class Tag {
    @is.string() name = '';
  }
  expect(faultsOf(When(Tag, 'string'), new Tag())).toEqual(['string']);
  expect(faultsOf(When('if:${this},5', 'string'), 5)).toEqual(['string']);
});

test('When takes options with or without its second branch', () => {
  expect(faultsOf(When('string', 'email', { code: 'mail' }), 'a')).toEqual(['mail']);
  expect(faultsOf(When('string', 'email', 'null', { code: 'mail' }), 1)).toEqual(['mail']);
});

test.each([
  [() => Compound([])],
  [() => Compound('string')],
  [() => Compound(['string'], 'nand')],
  [() => Compound(['string'], { behavior: 'eager' })],
  [() => When(is.email, 'string')],
  [() => schema(When('IF a ==', 'string'))],
])('%s is a mistake', (work) => {
  expect(work).toThrow(DefinitionError);
});
