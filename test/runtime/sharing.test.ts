import { Callback, Compound, configure, Each, is, Label, Not, Optional, schema, Valid, validate } from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, make } from '../support/faults.js';

class Leaf {
  @Label('Tag') @Compound(['null', 'email', 'number'], 'or') name = null;
  @is.nil({ path: 'moved' }) other;
}
class Branch {
  @Valid() leaves;
}

/** An object that takes enough work for a call to remember it. */
const large = (last) => make(Branch, { leaves: [...Array.from({ length: 300 }, () => new Leaf()), last] });

test('a large object has the same issues at each path to it', () => {
  const branch = large(make(Leaf, { name: 'a', other: 1 }));
  const judge = schema(Each(Branch));
  const copies = judge.validate([branch, large(branch.leaves.at(-1))]);
  expect(codes(copies)).toHaveLength(4);
  expect(judge.validate([branch, branch])).toEqual(copies);
});

test('a large object that was first judged for a bare verdict still gives its issues', () => {
  const branch = large(make(Leaf, { name: 'a' }));
  expect(codes(schema([Not(Branch), Branch]).validate(branch))).toEqual(['leaves.300.name: or']);
});

test('a large valid object passes at each path to it', () => {
  const branch = large(new Leaf());
  expect(schema(Each(Branch)).isValid([branch, branch])).toBe(true);
});

class Link {
  @Optional() @Valid(() => Link) next;
}

test('data that exhausts the stack under a raised limit gets one issue', () => {
  configure({ limits: { depth: Infinity } });
  const chain = Array.from({ length: 20_000 }).reduce((next) => make(Link, { next }), undefined);
  expect(faults(chain)).toEqual(['depth']);
});

test('a callback that exhausts the stack throws to the caller', () => {
  const endless = () => !endless();
  class Loop {
    @Callback(endless) value;
  }
  expect(() => validate(new Loop())).toThrow(RangeError);
});
