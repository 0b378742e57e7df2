import { createValidator, Entries, is, Label, Shape } from 'rulebound';
import { describe, expect, test } from 'vitest';
import { thrown } from '../support/faults.js';
import { executors, resultsOf } from './calls.js';

const texts = [
  '"',
  "'",
  '`',
  'a\\',
  '"];throw 1;//',
  '${1 + 1}',
  '{label}',
  '$&',
  '\u2028',
  'a\n2) forged',
  '\r\0\u001b\u0085',
  '__proto__',
  'constructor',
];

describe.each(executors)('%s', (_, jit) => {
  describe.each(texts)('%j stays data', (text) => {
    const data = Object.fromEntries([[text, 1]]);

    test('as a key', async () => {
      const keys = Object.fromEntries([[text, is.string({ message: '<{path}>' })]]);
      for (const result of await resultsOf(Shape(keys), data, { jit })) {
        expect(result.issues).toMatchObject([{ path: [text] }]);
        expect(Object.entries(result.messages())).toEqual([[text, [`<${text}>`]]]);
      }
    });

    test('as the name of a member', () => {
      class Odd {}
      is.string()(Odd.prototype, text);
      const instance = Object.defineProperty(new Odd(), text, { value: 1 });
      const { validate, safeParse } = createValidator({ jit });
      expect(validate(instance).issues).toMatchObject([{ path: [text] }]);
      expect(safeParse(Odd, data).issues).toMatchObject([{ path: [text] }]);
    });

    test('as a label, an argument and a value', async () => {
      const rule = [Label(text), is.equals(`${text}!`, { message: '{label} {0} {value}' })];
      for (const { issues } of await resultsOf(rule, text, { jit })) {
        expect(issues).toMatchObject([{ args: [`${text}!`], message: `${text} ${text}! ${text}` }]);
      }
    });

    test('in the text of an error', () => {
      const judge = createValidator({ jit }).schema(Entries('string', is.string({ message: '{label} {path}' })));
      const error = thrown(() => judge.parse(data));
      const lines = (message) => message.split(/[\p{Cc}\u2028\u2029]/u).length;
      expect([lines(error.message), lines(String(error.result))]).toEqual([2, 3]);
    });
  });
});
