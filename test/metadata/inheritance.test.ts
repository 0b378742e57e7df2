import { Callback, is, Label, Mandatory, Nullable, Optional, Override, Rule, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { faults, make } from '../support/faults.js';

test('a subclass adds to the constraints of a member, and changes neither its parent nor its siblings', () => {
  class Parent {
    @is.email() email;
  }
  class Child extends Parent {
    @is.max(3) email = '';
  }
  class Sibling extends Parent {}
  class Grandchild extends Child {}
  const found = [Child, Grandchild, Parent, Sibling].map((Model) => faults(make(Model, { email: 'nope' })));
  const both = ['email: email', 'email: max'];
  expect(found).toEqual([both, both, ['email: email'], ['email: email']]);
});

test('Override drops what one member inherits', () => {
  class Parent {
    @Mandatory() @is.email() a;
    @is.email() b;
  }
  class Child extends Parent {
    @is.number() @Override() a = undefined;
  }
  expect(faults(new Child())).toEqual(['a: number', 'b: email']);
  expect(faults(new Parent())).toEqual(['a: mandatory', 'b: email']);
});

test.each([
  ['Mandatory', 'Optional', Mandatory(), Optional(), []],
  ['Optional', 'Mandatory', Optional(), Mandatory(), ['a: mandatory']],
  ['Optional', 'Nullable', Optional(), Nullable(), ['a: email']],
  ['Mandatory', 'a conditional one', Mandatory(), Mandatory(() => false), []],
  ['Mandatory in a list', 'Optional in a list', Rule([Mandatory(), 'string']), Rule([Optional()]), []],
  ['Optional', 'a rule', Optional(), is.string(), []],
])('a parent has %s and its child %s', (_, __, Inherited, Own, expected) => {
  class Parent {
    @Inherited @is.email() a;
  }
  class Child extends Parent {
    @Own a = undefined;
  }
  expect(faults(new Child())).toEqual(expected);
});

test('class-level constraints are inherited, unless the class has Override', () => {
  @Callback(() => false, { code: 'parent' })
  class Parent {}
  @is.string()
  class Child extends Parent {}
  @Override()
  @is.string()
  class Rebel extends Parent {}
  expect([new Parent(), new Child(), new Rebel()].map((each) => faults(each))).toEqual([
    ['parent'],
    ['parent', 'string'],
    ['string'],
  ]);
});

test('a subclass may replace a label, a method and a static value', () => {
  class Parent {
    @is.number() static limit = 1;
    @Label('Old') @is.number() size() {
      return 1;
    }
  }
  class Child extends Parent {
    static limit = '';
    @Label('New') size() {
      return '';
    }
  }
  expect(faults(new Parent())).toEqual([]);
  expect(validate(new Child()).messages()).toEqual({
    limit: ['Limit must be a number'],
    size: ['New must be a number'],
  });
});
