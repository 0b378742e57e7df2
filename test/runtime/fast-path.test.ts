import fc from 'fast-check';
import { createValidator, is, Mandatory, Not } from 'rulebound';
import { expect, test } from 'vitest';
import { fixedPattern } from '../../src/rules/support/fixed-pattern.js';

// Compiled code recognizes the commonest passing values in line. The interpreter always calls the rule.
const compiled = createValidator();
const interpreted = createValidator({ jit: false });
const runs = { seed: 20_261, numRuns: 150 };

function expectAgreement(constraint, values) {
  for (const written of [constraint, Not(constraint)]) {
    const [fast, slow] = [compiled, interpreted].map(({ schema }) => schema(written));
    expect(values.map((value) => fast.isValid(value))).toEqual(values.map((value) => slow.isValid(value)));
  }
}

const edges = [Number.NaN, Infinity, -Infinity, -0, 2 ** 31, 2 ** 53, Number.MAX_VALUE, 0.5, 1n, null, undefined, true];
const value = fc.oneof(
  fc.constantFrom(...edges),
  fc.integer({ min: -3, max: 9 }),
  fc.string({ unit: fc.constantFrom('a', ' ', '\u00a0', '\n', '😀', '\ud83d', '~', '\x7f'), maxLength: 7 }),
  fc.array(fc.constant(0), { maxLength: 7 }),
);
const values = fc.array(value, { minLength: 40, maxLength: 40 });
const bound = fc.oneof(fc.integer({ min: -2, max: 8 }), fc.constantFrom(0.5, 2.5, Infinity, -Infinity, 3n));

test('type, presence, size and choice rules give the same verdicts in line', () => {
  const constraint = fc.oneof(
    fc.constantFrom(is.string(), is.number(), is.integer(), is.boolean(), is.required(), Mandatory()),
    bound.chain((size) => fc.constantFrom(is.min(size), is.max(size), is.count(size))),
    fc.tuple(bound, bound).map(([a, b]) => (a < b ? is.between(a, b) : is.between(b, a))),
    fc.array(value, { minLength: 1, maxLength: 10 }).map((choices) => is.choice(choices)),
  );
  fc.assert(fc.property(constraint, values, expectAgreement), runs);
});

test('a pattern gives the same verdicts by character codes as by itself', () => {
  const atom = fc.constantFrom(
    'a',
    '-',
    '\\d',
    '\\w',
    '\\.',
    '.',
    '[a-b]',
    '[^a]',
    '[A\\d.-]',
    '\\$',
    '(a)',
    '|',
    '\\b',
    '$',
  );
  const part = fc
    .tuple(atom, fc.constantFrom('', '', '', '{2}', '{0}', '?', '{1,2}', '{2}?'))
    .map((pair) => pair.join(''));
  const pattern = fc
    .tuple(fc.constantFrom('^', '^', '^', ''), fc.array(part, { maxLength: 3 }), fc.constantFrom('$', '$', '$', ''))
    .chain(([start, parts, end]) =>
      fc.constantFrom('', 'i', 'm', 'g', 'y').map((flags) => [start + parts.join('') + end, flags]),
    )
    .filter(([source]) => !/[|b$^][{?]/.test(source))
    .map(([source, flags]) => new RegExp(source, flags));
  const text = fc.string({ unit: fc.constantFrom('a', 'A', '1', '-', '.', '$', '\n', 'š'), maxLength: 3 });
  const texts = fc.array(text, { minLength: 150, maxLength: 150 });
  fc.assert(
    fc.property(pattern, texts, (expression, tried) => expectAgreement(is.matches(expression), tried)),
    runs,
  );
});

test.each([
  [/^[A-Z]{3}-\d{4}$/, 8],
  [/^#[\da-f]{6}$/i, 7],
  [/^$/, 0],
  [/^\d{17}$/, undefined],
  [/^\d+$/, undefined],
  [/^a\$/, undefined],
  [/^ab/, undefined],
  [/^a|b$/, undefined],
  [/^[acegi]$/, undefined],
])('%s has the fixed width %s', (pattern, width) => {
  expect(fixedPattern(pattern)[0]?.most).toBe(width);
});
