import { configure, createValidator, defineRule, fromTree, Guard, Rule, toTree, validateProperty } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { codes, isMini, jit, thrown } from '../support/faults.js';

const dozen = defineRule({
  name: 'dozen',
  accepts: 'number',
  test: () => (value) => value % 12 === 0,
  message: '{label} comes in dozens',
});

const bakery = createValidator({
  jit,
  rules: [dozen],
  macros: { tray: 'dozen&max:48' },
  messages: { max: 'Too many' },
});

class Batch {
  @Rule('[tray]') rolls = 12;
  @Guard() @Rule('dozen') accessor buns = 12;
}

describe.skipIf(isMini)('stored trees', () => {
  test('are written and read with the names and messages of the validator', () => {
    const tray = bakery.fromTree(JSON.stringify(bakery.toTree('[tray]')));
    expect(tray.validate(50).issues.map(({ message }) => message)).toEqual(['Value comes in dozens', 'Too many']);
  });

  test('its names are unknown to the plain calls', () => {
    expect(() => toTree('[tray]')).toThrow(/tray/);
    expect(() => fromTree(bakery.toTree('dozen'))).toThrow(/no rule "dozen"/);
  });

  test('"allow" takes its rules', () => {
    expect(bakery.fromTree(bakery.toTree('dozen'), { allow: ['dozen'] }).isValid(24)).toBe(true);
    expect(() => bakery.fromTree(bakery.toTree('[tray]'), { allow: ['dozen'] })).toThrow(/"max" is not allowed/);
  });
});

test.skipIf(isMini).each([
  ['a rule of its own', () => bakery.assertThat(5).rule('dozen'), 'Value comes in dozens'],
  ['a message of its own', () => bakery.assertThat([5]).largest.max(4), 'Too many'],
  ["the caller's message", () => bakery.assertThat(5, 'No room').max(4), 'No room'],
  ['nothing from configure', () => bakery.assertThat(5).string(), 'Value must be text'],
])('assertThat uses %s', (_, assert, message) => {
  configure({ messages: { string: 'Configured' } });
  expect(thrown(assert).issues[0].message).toBe(message);
});

test.each(['rolls', 'buns'])('guard judges %s by its rules', (key) => {
  const batch = bakery.guard(new Batch());
  batch[key] = 24;
  expect(codes(thrown(() => Object.assign(batch, { [key]: 5 })))).toEqual([`${key}: dozen`]);
  expect(batch[key]).toBe(24);
});

test.each(['update', 'updateAsync'])('%s assigns all or nothing', async (call) => {
  const batch = new Batch();
  await bakery[call](batch, { rolls: 24, buns: 36 });
  await expect(async () => bakery[call](batch, { rolls: 60, buns: 48 })).rejects.toThrow('Too many');
  expect([batch.rolls, batch.buns]).toEqual([24, 36]);
});

describe.each(['validateProperty', 'validatePropertyAsync'])('%s', (call) => {
  test.each([
    [[], []],
    [[5], ['buns: dozen']],
    [[undefined], ['buns: dozen']],
    [[undefined, { partial: true }], []],
  ])('tells a value that is left out from one that is given: %j', async (args, expected) => {
    expect(codes(await bakery[call](new Batch(), 'buns', ...args))).toEqual(expected);
  });
});

test('the plain validateProperty does not know its rules', () => {
  expect(() => validateProperty(new Batch(), 'rolls')).toThrow(/There is no (macro|rule)/);
});

test.each(['checkProperty', 'checkPropertyAsync'])('%s returns the value or throws', async (call) => {
  expect(await bakery[call](new Batch(), 'rolls', 24)).toBe(24);
  await expect(async () => bakery[call](new Batch(), 'rolls', 60)).rejects.toThrow('Too many');
});
