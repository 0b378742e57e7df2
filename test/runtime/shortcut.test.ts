import { Callback, configure, is, isValid, Mandatory, Rule, schema, Valid } from 'rulebound';
import { expect, test } from 'vitest';
import { make } from '../support/faults.js';

/** The verdict of a call that is repeated, as the first one may prepare a quicker way for the rest. */
function settled(instance) {
  const verdicts = new Set([isValid(instance), isValid(instance), isValid(instance)]);
  expect(verdicts.size).toBe(1);
  return verdicts.has(true);
}

test('a subclass is judged by its own constraints after its parent was judged', () => {
  class Parent {
    @is.string() name = '';
  }
  class Child extends Parent {
    @Mandatory() id;
  }
  expect([new Parent(), new Child(), new Parent(), make(Child, { id: 1 })].map(settled)).toEqual([
    true,
    false,
    true,
    true,
  ]);
});

test('a change of configuration takes effect', () => {
  configure({ macros: { name: 'string' } });
  class User {
    @Rule('[name]') @is.email({ groups: 'strict' }) name = 'a';
  }
  const judge = schema(User);
  const verdicts = () => [settled(new User()), judge.isValid(new User()), judge.isValid(new User())];
  expect(verdicts()).toEqual([true, true, true]);
  configure({ groups: 'strict' });
  expect(verdicts()).toEqual([false, false, false]);
  configure({ groups: undefined });
  expect(verdicts()).toEqual([true, true, true]);
  configure({ macros: { name: 'number' } });
  expect(verdicts()).toEqual([false, false, false]);
});

test('a constraint that is added later takes effect in subclasses and holders', () => {
  class Part {
    @is.string() name = '';
  }
  class Gear extends Part {}
  class Machine {
    @Valid(() => Part) part = new Part();
  }
  const instances = [new Part(), new Gear(), new Machine()];
  expect(instances.map(settled)).toEqual([true, true, true]);
  is.email()(Part.prototype, 'name');
  expect(instances.map(settled)).toEqual([false, false, false]);
});

test('a configured context and signal reach every call', () => {
  class Job {
    @Callback((_, { data }) => data === 'db') id;
  }
  const controller = new AbortController();
  configure({ context: 'db' });
  expect(settled(new Job())).toBe(true);
  configure({ signal: controller.signal });
  expect(settled(new Job())).toBe(true);
  controller.abort(new Error('Gone'));
  expect(() => isValid(new Job())).toThrow('Gone');
});

test('a key named constructor and a frozen prototype change nothing', () => {
  class Note {
    @is.string() text = '';
  }
  class Memo {
    @is.number() text = '';
  }
  Object.freeze(Memo.prototype);
  expect([new Note(), make(Note, { constructor: Memo }), new Memo()].map(settled)).toEqual([true, true, false]);
});

test('a configured signal ends calls that have been repeated', () => {
  const controller = new AbortController();
  configure({ signal: controller.signal });
  class Tag {
    @is.string() name = 'new';
  }
  expect(settled(new Tag())).toBe(true);
  controller.abort(new Error('Shutting down'));
  expect(() => isValid(new Tag())).toThrow('Shutting down');
});
