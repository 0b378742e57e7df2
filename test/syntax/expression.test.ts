import { configure, DefinitionError, defineRule, schema } from 'rulebound';
import { expect, test } from 'vitest';
import { thrown } from '../support/faults.js';

function argumentsOf(text, param) {
  let seen;
  const test = (...args) => {
    seen = args;
    return () => true;
  };
  configure({ rules: [defineRule({ name: 'spy', params: [`...${param}`], test, message: 'No' })] });
  schema(`spy:${text}`).isValid(1);
  return seen;
}

test.each([
  ['1, -2.5e1 ,true,null', 'any', [1, -25, true, null]],
  ['red,dark blue,007', 'any', ['red', 'dark blue', '007']],
  ['https://example.com/a', 'any', ['https://example.com/a']],
  ['a/* b */,c # d', 'any', ['a', 'c']],
  ['"1","a,b|c # d",""', 'any', ['1', 'a,b|c # d', '']],
  ['"\\n\\u0041\\"\\\\\\b"', 'any', ['\nA"\\\b']],
  ['"/\\d\\b\\./i"', 'any', ['/\\d\\b\\./i']],
  ['"${a}"', 'any', ['${a}']],
  ['[1,"]",[2]],{"a":1}', 'any', [[1, ']', [2]], { a: 1 }]],
  ["'a,(b)','it\\'s','\\d'", 'any', ['a,(b)', "it's", '\\d']],
  ["'1','[1,[2]]','\"a|b\"'", 'any', [1, [1, [2]], 'a|b']],
  ["007,1.50,true,[1],'2'", 'string', ['007', '1.50', 'true', '[1]', '2']],
  ['1,9007199254740993', 'number|bigint', [1, 9007199254740993n]],
  ['1,0,true', 'boolean', [true, false, true]],
])('the arguments %s for parameters of kind %s', (text, param, expected) => {
  expect(argumentsOf(text, param)).toEqual(expected);
});

test.each([
  ['', 1, /Expected a rule name, but found the end/],
  ['string&', 8, /Expected a rule name/],
  ['string email', 8, /Expected "&"/],
  ['string&?email', 8, /Expected a rule name/],
  ['(string', 8, /"\)"/],
  ['string)', 7, /found "\)"/],
  ['[nullable', 10, /"\]"/],
  ['[]', 2, /a macro name/],
  ['a', 1, /two or more/],
  ['string.', 1, /ends with a letter or digit/],
  ['min:', 5, /argument is missing/],
  ['in:1,,2', 6, /argument is missing/],
  ['in:"a', 4, /never closed/],
  ["in:'a\\'", 4, /never closed/],
  ['in:[1', 4, /never closed/],
  ['in:[a]', 4, /not valid JSON/],
  ['in:a${b}', 4, /whole argument/],
  ['in:${}', 4, /whole argument/],
  ['null /* a', 6, /never closed/],
])('%j is a mistake at column %i', (text, column, reason) => {
  const error = thrown(() => schema(text));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error).toMatchObject({ column, reason: expect.stringMatching(reason) });
});

test.each([
  ['parentheses', (n) => `${'('.repeat(n)}null${')'.repeat(n)}`],
  ['negations', (n) => `${'~'.repeat(n)}null`],
  ['changes of operator', (n) => `null${'&null|null'.repeat(n / 2)}`],
  ['arrays', (n) => `null|equals:${'['.repeat(n)}${']'.repeat(n)}`],
  ['arrays in quotes', (n) => `null|equals:'${'['.repeat(n)}${']'.repeat(n)}'`],
])('%s may nest 128 deep', (_, nested) => {
  expect(schema(nested(128)).isValid(null)).toBe(true);
  expect(() => schema(nested(130))).toThrow(/limit of 128/);
  expect(() => schema(nested(10_000))).toThrow(/limit/);
});

test('an expression may have 65,536 characters', () => {
  expect(schema('null'.padEnd(65_536)).isValid(null)).toBe(true);
  expect(() => schema('null'.padEnd(65_537))).toThrow(/limit of 65536/);
});
