import fc from 'fast-check';
import { fromTree, schema, toTree } from 'rulebound';
import { expect, test } from 'vitest';
import { chains, constraints, samples, seeded } from '../schema/arbitraries.js';

const runs = seeded(Number(process.env.FUZZ_RUNS ?? 50));
const allow =
  'string integer null required numeric array empty email min max count gt equals array.hasValue string.contains string.startsWith in matches between'.split(
    ' ',
  );

test('a chain and its expression are the same tree, with the same issues', () => {
  const property = fc.property(chains, (chain) => {
    const parsed = schema(String(chain));
    expect(toTree(parsed)).toEqual(toTree(chain));
    expect(samples.map((value) => parsed.validate(value).issues)).toEqual(
      samples.map((value) => chain.validate(value).issues),
    );
  });
  fc.assert(property, runs);
});

/** Works out a row of digits from left to right. */
function worth(expression) {
  const signs = [...expression];
  const operand = () => {
    const sign = signs.shift();
    return sign === '~' ? 1 - operand() : sign === '(' ? row() : Number(sign);
  };
  const row = () => {
    let left = operand();
    for (let sign = signs.shift(); sign && sign !== ')'; sign = signs.shift()) {
      const right = operand();
      left = { '&': left & right, '|': left | right, '^': left ^ right }[sign];
    }
    return left;
  };
  return row() === 1;
}

test('explain agrees with isValid, and its digits add up to its result', () => {
  const property = fc.property(chains, (chain) => {
    const parsed = schema(String(chain));
    for (const value of samples) {
      const explanation = chain.explain(value);
      expect(explanation.result).toBe(chain.isValid(value));
      expect(explanation.expression).not.toContain('-');
      expect(worth(explanation.expression)).toBe(explanation.result);
      expect(parsed.explain(value)).toEqual(explanation);
    }
  });
  fc.assert(property, runs);
});

test('a constraint that went through JSON judges and converts as it did, and is stored alike again', () => {
  const outcome = (judge) =>
    samples.map((value) => {
      const parsed = judge.safeParse(value);
      return [judge.isValid(value), judge.validate(value, { groups: 'extra' }).issues, parsed.issues, parsed.value];
    });
  const property = fc.property(constraints, (constraint) => {
    const tree = toTree(constraint);
    const read = fromTree(JSON.stringify(tree), { allow });
    expect(toTree(read)).toStrictEqual(tree);
    expect(outcome(read)).toEqual(outcome(schema(constraint)));
  });
  fc.assert(property, runs);
});
