import { Callback, DefinitionError, is, isValid, Mandatory, Shape, validate } from 'rulebound';
import { expect, test, vi } from 'vitest';
import { faults, make, thrown } from '../support/faults.js';

const token = Symbol('token');

test('every kind of member is judged', () => {
  class Everything {
    @is.string() field = 1;
    @is.string() [token] = 1;
    @is.string() accessor stored = 1;
    @is.string() static shared = 1;
    @is.string() get computed() {
      return this.field;
    }
    @is.string() method() {
      return this.field;
    }
    @is.string() static made() {
      return Everything.shared;
    }
  }
  const names = ['computed', 'field', 'made', 'method', 'shared', 'stored', 'token'];
  expect(faults(new Everything()).sort()).toEqual(names.map((name) => `${name}: string`));
  Everything.shared = '';
  expect(isValid(make(Everything, { field: '', [token]: '', stored: '' }))).toBe(true);
});

test('a setter is judged through its getter, and not at all without one', () => {
  class Box {
    @is.string() set both(_) {}
    get both() {
      return 1;
    }
    @is.string() set only(_) {}
  }
  expect(faults(new Box())).toEqual(['both: string']);
});

test('a static member and an instance member may share a name', () => {
  class Twin {
    @is.string() static id = 1;
    @is.number() id = '';
  }
  expect(faults(new Twin())).toEqual(['id: number', 'id: string']);
});

test('a constraint on a class judges the instance', () => {
  const seen = vi.fn(() => false);
  @Shape({ size: 'string' })
  @Callback(seen)
  class Box {
    size = 1;
  }
  const box = new Box();
  expect(faults(box)).toEqual(['size: string']);
  expect(faults(Object.assign(box, { size: '' }))).toEqual(['callback']);
  expect(seen.mock.calls).toEqual([[box, expect.objectContaining({ owner: box, path: [] })]]);
});

test('a method with parameters is a mistake', () => {
  const define = () => {
    class Box {
      @is.string() scale(by) {
        return by;
      }
    }
    return Box;
  };
  expect(define).toThrow(DefinitionError);
});

test('fields come first as declared, then getters and methods, each from top to bottom', () => {
  class Parent {
    @is.string() first() {}
    @is.string() @is.email() b;
  }
  class Child extends Parent {
    @is.string() get second() {
      return undefined;
    }
    @is.email() @is.string() a;
  }
  expect(faults(new Child())).toEqual([
    'b: string',
    'b: email',
    'a: email',
    'a: string',
    'first: string',
    'second: string',
  ]);
});

class Cart {
  @is.array() lines;
  @is.max(2) get size() {
    return this.lines.length;
  }
  @is.max(9) total() {
    return this.lines.reduce((sum, line) => sum + line.price, 0);
  }
}

test('a getter or method that throws is passed over only if a field has failed', () => {
  expect(faults(make(Cart, { lines: null }))).toEqual(['lines: array']);
  expect(faults(make(Cart, { lines: 'abc' }))).toEqual(['lines: array', 'size: max']);
  expect(thrown(() => validate(make(Cart, { lines: [null] })))).toBeInstanceOf(TypeError);
});

test('with partial, a getter may throw for a field that is left out', () => {
  expect(faults(new Cart(), { partial: true })).toEqual([]);
});

test('a getter is read once, however many stages judge it', () => {
  const read = vi.fn(() => 'a');
  class Lazy {
    @is.string() @is.min(1) @is.email({ stage: 1 }) get value() {
      return read();
    }
  }
  expect(faults(new Lazy())).toEqual(['value: email']);
  expect(read).toHaveBeenCalledOnce();
});

@Callback(({ b }) => b !== 'class')
@Callback(({ b }) => b !== 'early', { stage: 0, code: 'early' })
class Staged {
  @is.email({ stage: 2 }) @Mandatory({ stage: -1 }) a;
  @is.string() @is.min(3, { stage: 1 }) b;
}

test.each([
  [{}, ['a: mandatory']],
  [{ a: 'x' }, ['b: string']],
  [{ a: 'x', b: 'early' }, ['early']],
  [{ a: 'x', b: '' }, ['b: min']],
  [{ a: 'x', b: 'class' }, ['callback']],
  [{ a: 'x', b: 'fine' }, ['a: email']],
])('a stage runs only if the lower ones passed: %o', (fields, expected) => {
  expect(faults(make(Staged, fields))).toEqual(expected);
});
