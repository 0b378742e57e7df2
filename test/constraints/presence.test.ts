import { DefinitionError, Forbidden, is, Label, Mandatory, Nullable, Optional, Shape } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, faultsOf, make } from '../support/faults.js';

const empty = [undefined, null, '', ' \n\u00a0', [], new Set(), new Map()];
const filled = [0, false, Number.NaN, 'é', [undefined], {}, new Date(0)];

test.each(empty.map((value) => [value]))('%o is empty', (value) => {
  expect(faultsOf([is.email(), Mandatory(), is.min(3)], value)).toEqual(['mandatory']);
  expect(faultsOf(Forbidden(), value)).toEqual([]);
});

test.each(filled.map((value) => [value]))('%o is not empty', (value) => {
  expect(faultsOf(Mandatory(), value)).toEqual([]);
  expect(faultsOf(Forbidden(), value)).toEqual(['forbidden']);
});

test.each([
  ['nothing', [], []],
  ['Optional()', Optional(), [undefined, null]],
  ['Optional({ null: false })', Optional({ null: false }), [undefined]],
  ['Optional({ blank: true })', Optional({ blank: true }), [undefined, null, ' ']],
  ['Optional({ null: false, blank: true })', Optional({ null: false, blank: true }), [undefined, ' ']],
  ['Nullable()', Nullable(), [null]],
  ['both', [Nullable(), Optional({ null: false })], [undefined, null]],
  ['a Mandatory whose condition is false', Mandatory(() => false), [undefined, null, ' ']],
])('%s skips the other constraints for just some values', (_, presence, skipped) => {
  const values = [undefined, null, ' ', [], 0, false];
  expect(values.filter((value) => !faultsOf([is.email(), presence], value).length)).toEqual(skipped);
});

class Contact {
  @Mandatory('IF NOT phone') @is.email() email;
  @Mandatory('IF NOT email') @is.phone() phone;
}

test.each([
  [{ email: 'ana@example.com' }, []],
  [{ phone: '+44 20 7946 0000', email: '' }, []],
  [{ phone: '+44 20 7946 0000', email: 'ana' }, ['email: email']],
  [{}, ['email: mandatory', 'phone: mandatory']],
])('one of two members is needed: %o', (fields, expected) => {
  expect(faults(make(Contact, fields))).toEqual(expected);
});

test.each([
  [{}, []],
  [{ a: 1 }, ['note: mandatory']],
  [{ b: 1 }, ['note: mandatory']],
  [{ a: 1, b: 1 }, ['note: mandatory']],
])('any true condition makes a member mandatory: %o', (value, expected) => {
  const note = [Mandatory('IF a'), Mandatory((owner) => owner.b), 'string'];
  expect(faultsOf(Shape({ note }), value)).toEqual(expected);
});

test.each([
  [{ free: true, price: 0 }, ['price: forbidden']],
  [{ free: true }, []],
  [{ free: false, price: 1 }, []],
])('Forbidden holds while its condition is false: %o', (value, expected) => {
  expect(faultsOf(Shape({ price: Forbidden('IF free') }), value)).toEqual(expected);
});

test('a condition that is a function gets the context', () => {
  const note = Mandatory((_, { data }) => data === 'strict', { code: 'needed' });
  expect(faultsOf(Shape({ note }), {}, { context: 'strict' })).toEqual(['note: needed']);
});

test('a Mandatory at a later stage is still the only issue', () => {
  expect(faultsOf([Mandatory({ stage: 1 }), 'email'], '')).toEqual(['mandatory']);
});

test.each([[() => Mandatory(true)], [() => Optional({ null: 'no' })], [() => Label(5)]])('%s is a mistake', (work) => {
  expect(work).toThrow(DefinitionError);
});
