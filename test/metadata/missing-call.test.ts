import {
  Args,
  DefinitionError,
  Forbidden,
  Guard,
  Guarded,
  is,
  isValid,
  Label,
  Mandatory,
  Model,
  Nullable,
  Optional,
  Override,
  Returns,
  Valid,
} from 'rulebound';
import { expect, test } from 'vitest';

const onMembers = {
  Valid,
  Guard,
  Mandatory,
  Forbidden,
  Optional,
  Nullable,
  Override,
  Args,
  Returns,
  email: is.email,
  in: is.choice,
};

test.each(Object.entries(onMembers))('@%s without its parentheses names the cure', (name, factory) => {
  const onField = () => {
    class Order {
      @factory address;
    }
    return Order;
  };
  const onAccessor = () => {
    class Order {
      @factory accessor address;
    }
    return Order;
  };
  for (const define of [onField, onAccessor]) {
    expect(define).toThrow(DefinitionError);
    expect(define).toThrow(`address: @${name} needs its parentheses. Write @${name}().`);
  }
});

test.each(Object.entries({ Guarded, Model, Override }))(
  '@%s without its parentheses on a class does too',
  (name, factory) => {
    expect(() => {
      @factory
      class Order {}
      return Order;
    }).toThrow(`Write @${name}().`);
  },
);

test('@Guard() without a constraint is an error, at an assignment and at any call', () => {
  class Oven {
    @is.string() name = '';
    @Guard() @Label('Heat') set degrees(_) {}
  }
  for (const use of [() => Object.assign(new Oven(), { degrees: 1 }), () => isValid(new Oven())]) {
    expect(use).toThrow(/Oven\.degrees: @Guard\(\) has nothing to check\. Add a constraint/);
  }
});
