import { Compound, createValidator, is, Mandatory, Optional, Valid } from 'rulebound';
import { de, es, fr, pt, zh } from 'rulebound/locales';
import { describe, expect, test } from 'vitest';
import { jit, make } from '../support/faults.js';

const clock = () => new Date('2025-03-10T15:00:00Z');
const { schema, validate } = createValidator({ locales: [de, es, fr, pt, zh], clock, jit, strict: false });

const messagesOf = (constraint, value, locale = 'en') =>
  schema(constraint)
    .validate(value, { locale })
    .issues.map(({ message }) => message);

test.each([
  [[is.string(), is.min(8)], undefined, 'Value must be at least 8 characters long'],
  [[is.min(8), is.string()], 5, 'Value must be at least 8 characters long'],
  [[is.integer(), is.between(5000, 9000)], '6000', 'Value must be between 5,000 and 9,000'],
  [[is.array(), is.min(2)], 'a', 'Value must have at least 2 items'],
  [[is.numeric(), is.min(5)], 'x', 'Value must be at least 5'],
  [[is.min(8)], undefined, 'Value is required'],
  [[is.min(8)], 'abc', 'Value must be at least 8 characters long'],
  [[Compound([is.string(), is.number()], 'or'), is.min(8)], 5, 'Value must be at least 8'],
  [[is.integer(), is.between(1900, 2100)], 1850, 'Value must be between 1900 and 2100'],
])('a size message fits the type that is wanted: case %#', (constraints, value, message) => {
  expect(messagesOf(constraints, value)).toContain(message);
});

describe.each(['en', 'de', 'es', 'fr', 'pt', 'zh'])('in %s', (locale) => {
  test('a size message is the one for a value of the right type', () => {
    const text = [is.min(8), is.string()];
    expect(messagesOf(text, undefined, locale)[0]).toBe(messagesOf(text, 'abc', locale)[0]);
    const amount = [is.between(1000, 9000), is.integer()];
    expect(messagesOf(amount, '2500', locale)[0]).toBe(messagesOf(amount, 5, locale)[0]);
    expect(messagesOf(is.min(8), undefined, locale)).toEqual(messagesOf(Mandatory(), undefined, locale));
  });

  test('a pair of conditions says that one member is enough, and names the other', () => {
    class Contact {
      @Mandatory('IF NOT phone') @is.email() email;
      @Mandatory('IF NOT email') @is.string() phone;
    }
    const { issues } = validate(new Contact(), { locale });
    expect(issues.map(({ code }) => code)).toEqual(['mandatory', 'mandatory']);
    for (const { message } of issues) expect(message).toMatch(/Email.*Phone|Phone.*Email/);
  });

  test('a year is not grouped', () => {
    expect(messagesOf(is.between(1900, 2100), 5, locale)[0]).toMatch(/1900.*2100/);
  });

  test('a bound of "today" says which moment it is', () => {
    expect(messagesOf('datetime.lte:today', new Date('2025-03-10T08:00:00Z'), locale)[0]).toMatch(/UTC/);
  });
});

test('a Valid that a subclass narrows reports once', () => {
  class Address {
    @is.string() city;
  }
  class Office extends Address {
    @Optional() @is.integer() floor;
  }
  class Person {
    @Valid(() => Address) address;
  }
  class Clerk extends Person {
    @Valid(() => Office) address = undefined;
  }
  expect(validate(make(Clerk, { address: new Office() })).issues).toHaveLength(1);
  expect(validate(new Clerk()).issues).toHaveLength(1);
});
