import fc from 'fast-check';
import {
  Callback,
  Compound,
  configure,
  Each,
  Entries,
  is,
  isValidAsync,
  Not,
  Shape,
  schema,
  Tuple,
  Valid,
  validate,
  validateAsync,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, make } from '../support/faults.js';

/** A look-up that passes even numbers. A larger one takes longer, and 13 makes it throw. */
function lookUp() {
  const log = { waiting: 0, most: 0, calls: 0 };
  const constraint = Callback(async (value) => {
    log.calls++;
    log.most = Math.max(log.most, ++log.waiting);
    for (let turn = 0; turn < value * 3; turn++) await undefined;
    log.waiting--;
    if (value === 13) throw new Error('down');
    return value % 2 === 0;
  });
  return [constraint, log];
}

test.each([
  [undefined, 1],
  [4, 4],
  [Infinity, 10],
])('with a concurrency of %s, %i items wait at once, and the issues keep their order', async (concurrency, most) => {
  const [constraint, log] = lookUp();
  const result = await schema(Each(constraint)).validateAsync([9, 8, 7, 6, 5, 4, 3, 2, 1, 2], { concurrency });
  expect([log.most, result.issues.map(({ path }) => path[0])]).toEqual([most, [0, 2, 4, 6, 8]]);
});

test('members overlap, those of nested and recursive models too, and a sync call is unaffected', async () => {
  const [constraint, log] = lookUp();
  class Tree {
    @constraint a = 2;
    @constraint b = 3;
    @Each(Valid(() => Tree)) children = [];
  }
  const shared = new Tree();
  const root = make(Tree, { children: [shared, shared] });
  shared.children.push(root);
  configure({ concurrency: 6 });
  expect(codes(await validateAsync(root))).toEqual(['b: callback', 'children.0.b: callback', 'children.1.b: callback']);
  expect(log.most).toBe(6);
  class Plain {
    @Callback(() => false) a;
    @Callback(() => false) b;
  }
  expect(codes(validate(new Plain()))).toEqual(['a: callback', 'b: callback']);
});

test('a failure that ends the call starts no more work', async () => {
  const [constraint, log] = lookUp();
  class List {
    @Each(constraint) items = [1, ...Array(100).fill(2)];
  }
  expect(await isValidAsync(new List(), { concurrency: 3 })).toBe(false);
  expect([log.calls, log.waiting]).toEqual([3, 0]);
});

test('a result that others refer to is found once', async () => {
  const [constraint, log] = lookUp();
  const form = schema({ a: 'if:${c.result}', b: Each('if:${c.result}'), c: constraint, d: 'if:${c.result}' });
  expect(codes(await form.validateAsync({ b: [1], c: 3 }, { concurrency: 5 }))).toEqual([
    'a: if',
    'b.0: if',
    'c: callback',
    'd: if',
  ]);
  expect(log.calls).toBe(1);
});

test('a getter that needs an invalid field is still passed over', async () => {
  const [constraint] = lookUp();
  class Box {
    @constraint size = 3;
    @constraint other = 2;
    @is.integer() get half() {
      throw new Error('odd');
    }
  }
  expect(codes(await validateAsync(new Box(), { concurrency: 4 }))).toEqual(['size: callback']);
});

test.each([0, 1.5, -1, '2'])('a concurrency of %j is refused', (concurrency) => {
  expect(() => schema('string').isValid('', { concurrency })).toThrow('concurrency');
});

test('any concurrency gives the result of none, and stays within its limit', async () => {
  const [constraint, log] = lookUp();
  const number = fc.oneof({ weight: 30, arbitrary: fc.nat(8) }, fc.constant(13));
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 4 });
  const { pair } = fc.letrec((tie) => ({
    pair: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(
        fc.constantFrom(constraint, constraint, is.min(3), Compound([constraint], 'and', { bail: 'all' })),
        number,
      ),
      list(tie('pair')).map((pairs) => [Tuple(pairs.map(([c]) => c)), pairs.map(([, value]) => value)]),
      list(tie('pair')).map((pairs) => [Shape({ ...pairs.map(([c]) => c) }), { ...pairs.map(([, value]) => value) }]),
      tie('pair').map(([c, value]) => [Each(c), [value, value, value]]),
      tie('pair').map(([c, value]) => [Entries('string', c, { message: 'm' }), { a: value, b: value }]),
      tie('pair').map(([c, value]) => [Compound([c, Not(c)], 'one'), value]),
    ),
  }));
  const property = fc.asyncProperty(
    pair,
    fc.integer({ min: 2, max: 5 }),
    fc.constantFrom(false, 'all'),
    async ([c, value], concurrency, bail) => {
      configure({ limits: { issues: 6 } });
      const outcome = async (options) => [
        await schema(c).validateAsync(value, options).catch(String),
        await schema(c).isValidAsync(value, options).catch(String),
      ];
      const expected = await outcome({ bail });
      log.most = 0;
      expect(await outcome({ bail, concurrency })).toEqual(expected);
      expect([log.most <= concurrency, log.waiting]).toEqual([true, 0]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});
