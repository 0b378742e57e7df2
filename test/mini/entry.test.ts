import * as main from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import * as mini from 'rulebound/mini';
import { email, min, string } from 'rulebound/rules';
import { describe, expect, test } from 'vitest';
import { codes, make, thrown } from '../support/faults.js';

const [ofMain, ofMini] = [{ ...main }, { ...mini }];

test('the main entry has every export of mini, and adds only what needs the names or the linter', () => {
  expect(Object.keys(mini).filter((name) => !(name in main))).toEqual([]);
  const added = Object.keys(main).filter((name) => !(name in mini));
  expect(added.sort()).toEqual(['assertThat', 'fromTree', 'is', 'lint', 'toTree', 'v']);
});

test('the calls, the base class and the errors are the very same', () => {
  for (const name of ['validate', 'parse', 'configure', 'Validatable', 'ValidationError', 'DefinitionError', 'Guard']) {
    expect(ofMain[name]).toBe(ofMini[name]);
  }
});

test('the functions of the main entry keep their names', () => {
  expect(Object.keys(mini).filter((name) => ofMain[name].name !== name)).toEqual([]);
});

const call = (decorator) => {
  class Mailer {
    @decorator send(address) {
      return address;
    }
  }
  return (value) => new Mailer().send(value) === value;
};
const holds = (constraint) => (value) => main.schema(constraint).isValid(value);

// Each way in which an expression can be written, with a value that passes it.
const EXPRESSIONS = [
  ['Rule', ({ Rule }) => holds(Rule('email')), 'a@b.org'],
  ['Rule with arguments', ({ Rule }) => holds(Rule('email', [])), 'a@b.org'],
  ['Rule with a list', ({ Rule }) => holds(Rule([string(), ['email']])), 'a@b.org'],
  ['Compound', ({ Compound }) => holds(Compound(['email'], 'or')), 'a@b.org'],
  ['Derived', ({ Derived }) => holds(Derived(String, 'email')), 'a@b.org'],
  ['Each', ({ Each }) => holds(Each('email')), ['a@b.org']],
  ['Entries', ({ Entries }) => holds(Entries('email', 'email')), { 'a@b.org': 'a@b.org' }],
  ['MapOf', ({ MapOf }) => holds(MapOf('email', 'email')), new Map([['a@b.org', 'a@b.org']])],
  ['Not', ({ Not }) => holds(Not('email')), 'a'],
  ['SetOf', ({ SetOf }) => holds(SetOf('email')), new Set(['a@b.org'])],
  ['Shape', ({ Shape }) => holds(Shape({ to: 'email' })), { to: 'a@b.org' }],
  ['Some', ({ Some }) => holds(Some('email')), ['a@b.org']],
  ['Tuple', ({ Tuple }) => holds(Tuple(['email'])), ['a@b.org']],
  ['When', ({ When }) => holds(When('email', string())), 'a@b.org'],
  ['schema', ({ schema }) => schema({ to: 'email' }).isValid, { to: 'a@b.org' }],
  ['Args', ({ Args }) => call(Args('email')), 'a@b.org'],
  ['Returns', ({ Returns }) => call(Returns('email')), 'a@b.org'],
];

describe.each(EXPRESSIONS)('an expression in %s', (_, define, value) => {
  test('knows the built-in rules if it is from the main entry', () => {
    expect(define(main)(value)).toBe(true);
  });

  test('knows only the configured rules if it is from mini', () => {
    const passes = define(mini);
    expect(() => passes(value)).toThrow(/configure\(\{ rules \}\): import "email" from rulebound\/rules/);
    mini.configure({ rules: [email] });
    expect(passes(value)).toBe(true);
  });
});

test('a validator of mini knows only its own rules', () => {
  mini.configure({ rules: [string] });
  const { schema } = mini.createValidator({ rules: [email] });
  expect(schema('email').isValid('a@b.org')).toBe(true);
  expect(() => schema('string').isValid('')).toThrow(/no rule "string"/);
});

test('an unknown rule is reported with its place, the nearest listed name and the cure', () => {
  mini.configure({ rules: [string, email] });
  class Guest {
    @mini.Rule('string&emial') address = '';
  }
  const error = thrown(() => mini.validate(new Guest()));
  expect(error).toBeInstanceOf(main.DefinitionError);
  expect(error.message).toMatch(
    /^Guest.address, column 8: There is no rule "emial". Did you mean "email"\? .*configure/,
  );
});

test('the cure names the export of a dotted rule', () => {
  expect(() => mini.schema('string.startsWith:a').isValid('')).toThrow(/import "stringStartsWith" from/);
});

test('a built-in macro must be configured too', () => {
  mini.configure({ rules: [email] });
  const schema = mini.schema('[gmail]');
  expect(() => schema.isValid('a@gmail.com')).toThrow(/no macro "gmail".*configure\(\{ macros \}\)/);
  mini.configure({ macros: { gmail: 'email' } });
  expect(schema.isValid('a@gmail.com')).toBe(true);
});

test('an expression keeps the names of its entry inside a constraint of the other', () => {
  expect(mini.schema(mini.Each(main.Rule('email'))).isValid(['a@b.org'])).toBe(true);
  expect(() => main.schema(main.Each(mini.Rule('email'))).isValid([])).toThrow(/no rule "email"/);
  expect(() => toJsonSchema(mini.Rule('email'))).toThrow(/no rule "email"/);
});

test('a constraint that throws does not leave its names to the next', () => {
  expect(() => main.Each(5)).toThrow(main.DefinitionError);
  expect(() => mini.schema('email').isValid('')).toThrow(/no rule "email"/);
});

test('a class with decorators from both entries validates, parses and lints through either', () => {
  class Order extends mini.Validatable {
    @main.Rule('email') address = 'a@b.org';
    @mini.Each([mini.Type('int'), min(1)]) counts = [1];
  }
  for (const { parse, validate } of [main, mini]) {
    expect(parse(Order, { counts: ['2'] }).counts).toEqual([2]);
    expect(codes(validate(make(Order, { address: 'a', counts: [0] })))).toEqual(['address: email', 'counts.0: min']);
  }
  expect(main.lint(Order)).toEqual([]);
});

test('lint from the main entry finds a rule that a model of mini names and the configuration lacks', () => {
  class Guest {
    @mini.Rule('email') address = '';
  }
  expect(() => main.lint(Guest)).toThrow(/import "email" from rulebound\/rules/);
});
