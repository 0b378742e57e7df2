import { configure, DefinitionError, Each, Rule, schema, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { faultsOf, isMini, thrown } from '../support/faults.js';

test.each([
  ['required&string&between:2,255|null', 'ab', []],
  ['required&string&between:2,255|null', null, []],
  ['required&string&between:2,255|null', 'a', ['or']],
  ['null|string&min:3', null, ['min']],
  ['null|(string&min:3)', null, []],
  ['string&email&min:3', 1, ['string', 'email', 'min']],
  ['!string&email&min:3', 1, ['string']],
  ['!string&~empty&email', '', ['not.empty']],
  ['!email|string', 'a', ['or']],
  ['?string&email', 'a', []],
  ['?email&string&integer', 'a', ['email']],
  ['?string&~(email|integer)', 'a', ['not']],
  ['?email&integer', 'a', ['email', 'integer']],
  ['string^required', 'a', ['xor']],
  ['string^required', '', []],
  ['string^required^min:1', 'a', []],
  ['~email', 'a@example.com', ['not.email']],
  ['~~email', 'a', ['email']],
  ['~(null|string)', 'a', ['not']],
  ['nil', 1, ['null']],
  [' string # a & b\n & /* | null */ min : 2 // ^ x', 'a', ['min']],
  ['numeric&min:10', '9', ['min']],
  ['numeric&(null|max:10)', '11', ['or']],
  ['null|numeric&max:5', '99', ['max']],
  ['null|numeric&max:5', '0.00001', []],
  ['null|numeric&max:5', null, []],
  ['integer|integerLike&min:10', '12', []],
  ['(integerLike|floatLike)&max:5', '5.5', ['max']],
  ['(numeric|string)&max:2', '99', []],
  ['(null|integer)&max:2', '99', ['or']],
  ['string&max:2', '99', []],
  ['string.startsWith:007', '007x', []],
  ['string.startsWith:1.0', '1.5', ['string.startsWith']],
  ['in:1,true,null,a', '1', ['in']],
  ['in:["a,b",2]', 'a,b', []],
  ["equals:'a|b'", 'a|b', []],
  ['matches:"/^\\d+\\b$/"', '12', []],
  ['[nullable]', null, []],
  ['[alnumDash]', 'a b', ['matches']],
])('%s on %o', (expression, value, expected) => {
  expect(faultsOf(expression, value)).toEqual(expected);
});

test.each([
  ['null|[word]', null, []],
  ['~[word]', 'ab', ['not']],
  ['[words]', 1, ['or']],
  ['[quick]&integer', null, ['string', 'integer']],
  ['?[quick]&integer', 'ab', []],
  ['text&len:2', 1, ['string', 'min']],
])('with macros and aliases, %s on %o', (expression, value, expected) => {
  configure({
    macros: { word: 'string&min:2', words: '[word]|array', quick: '!string&min:2' },
    aliases: { text: 'string', len: 'size', size: 'min' },
  });
  expect(faultsOf(expression, value)).toEqual(expected);
});

// There, the message also says how to list a rule.
test.skipIf(isMini)(
  'an unknown name is found at first use, with its class, member, column and the nearest name',
  () => {
    class Guest {
      @Rule('string&requred') name = '';
    }
    const error = thrown(() => validate(new Guest()));
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toBe(
      'Guest.name, column 8: There is no rule "requred". Did you mean "required"?\n  string&requred\n         ^',
    );
  },
);

test.each([
  ['Rule', () => Rule('string&&email')],
  ['Each', () => Each(['string&&email'])],
])('bad syntax in %s is found when the class is defined', (_, Broken) => {
  const error = thrown(() => {
    class Guest {
      @Broken() name = '';
    }
    return Guest;
  });
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toMatch(/name, column 8: Expected a rule name/);
});

const doubling = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`m${n + 1}`, `[m${n}]&[m${n}]`]));

test.each([
  ['between:1', /takes 2 argument/],
  ['string:1', /takes 0 argument/],
  ['min:many', /Argument 1 of "min"/],
  ['[nulable]', /no macro "nulable".*"nullable"/],
  ['[ping]', /ping -> pong -> ping/],
  ['[m40]', /expand to more than the limit/],
  ['[broken]', /Expected/],
  ['lost', /no rule "gone", which "lost" stands for/],
  ['constructor', /no rule "constructor"/],
])('%s is a mistake', (expression, message) => {
  configure({
    macros: { ping: '[pong]', pong: '[ping]', broken: '(', m0: 'string', ...doubling },
    aliases: { lost: 'gone' },
  });
  expect(() => schema(expression).isValid(1)).toThrow(message);
});

test.each([2, -1, 0.5])('only 0 and 1 stand for a boolean argument, and %d is a mistake', (flag) => {
  expect(() => schema(`string.contains:a,${flag}`).validate('a')).toThrow(DefinitionError);
});
