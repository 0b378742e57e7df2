import fc from 'fast-check';
import { DefinitionError, Mandatory, schema } from 'rulebound';
import { expect, test } from 'vitest';

const settings = { seed: 2, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

/** Texts that are nearly right: good pieces joined by good links, with a few characters cut out or put in. */
function mutated(start, pieces, links) {
  const noise = fc.oneof(
    fc.constantFrom(...'()[]{}"\'\\,:$.*#/~?!\n\0\u2028', ''),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const parts = fc.array(fc.tuple(fc.constantFrom(...links), fc.constantFrom(...pieces)), {
    minLength: 1,
    maxLength: 5,
  });
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), noise), { maxLength: 2 });
  return fc.tuple(fc.constantFrom(...start), parts, edits).map(([first, rest, changes]) =>
    changes.reduce((text, [seed, cut, added]) => {
      const at = seed % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + cut);
    }, first + rest.flat().slice(1).join('')),
  );
}

const expressions = mutated(
  ['', '?', '!'],
  [
    'string',
    '~null',
    '(min:1|array)',
    'in:1,"a",[2]',
    "equals:'a,b'",
    'matches:"/^\\d/"',
    '[nullable]',
    'max:${b}',
    'if:${this.a},${b.result}',
    'between:1,5 /* c */',
  ],
  ['&', '|', '^', ' & '],
);
const conditions = mutated(
  ['IF ', 'unless '],
  ['a', 'NOT $b.c', '(a OR $$b)', 'a == "x"', 'b >= -1.5', 'a IN [1, null]', 'b NOT IN a', '__proto__ != true'],
  [' AND ', ' or '],
);

test.each([
  ['expression', expressions, (text) => text],
  ['condition', conditions, Mandatory],
])('any %s gives a verdict or a DefinitionError', (_, texts, constraint) => {
  const property = fc.property(texts, fc.anything({ maxDepth: 1 }), fc.anything({ maxDepth: 1 }), (text, a, b) => {
    let verdicts;
    try {
      const judge = schema({ a: constraint(text), b: 'defined' });
      verdicts = [judge.isValid({ a, b }), judge.validate({ a, b }).valid];
    } catch (error) {
      expect(error).toBeInstanceOf(DefinitionError);
      expect(error.column ?? 1).toBeLessThanOrEqual(text.length + 1);
      return;
    }
    expect(verdicts[0]).toBe(verdicts[1]);
  });
  fc.assert(property, settings);
});
