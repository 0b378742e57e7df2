import fc from 'fast-check';
import { createValidator } from 'rulebound';
import { expect, test } from 'vitest';

// The value is always 1. A term is a rule, a negated rule, or a sequence in parentheses that may be negated.
const RULES = { number: true, 'min:1': true, '~string': true, string: false, 'max:0': false, '~number': false };
const { sequence } = fc.letrec((tie) => ({
  term: fc.oneof(
    { maxDepth: 3 },
    { weight: 3, arbitrary: fc.constantFrom(...Object.keys(RULES)) },
    { weight: 1, arbitrary: fc.record({ negated: fc.boolean(), inner: tie('sequence') }) },
  ),
  sequence: fc.array(fc.tuple(fc.constantFrom('&', '|', '^'), tie('term')), { minLength: 1, maxLength: 4 }),
}));

function print(terms) {
  const text = (term) => (term.inner ? `${term.negated ? '~' : ''}(${print(term.inner)})` : term);
  return terms.map(([operator, term], index) => (index ? operator : '') + text(term)).join('');
}

function naive(prefix, terms) {
  const deciding = { '?': true, '!': false }[prefix];
  let stopped = false;
  const ofTerm = (term) => {
    if (term.inner) return ofSequence(term.inner) !== term.negated;
    stopped ||= RULES[term] === deciding;
    return stopped ? deciding : RULES[term];
  };
  const ofSequence = ([[, first], ...rest]) =>
    rest.reduce((left, [operator, term]) => {
      const right = ofTerm(term);
      return { '&': left && right, '|': left || right, '^': left !== right }[operator];
    }, ofTerm(first));
  return ofSequence(terms);
}

test.each([true, false])('an expression is read strictly from left to right, with jit: %s', (jit) => {
  const { schema } = createValidator({ jit });
  const property = fc.property(fc.constantFrom('', '?', '!'), sequence, (prefix, terms) => {
    const text = prefix + print(terms);
    const expected = naive(prefix, terms);
    expect([schema(text).isValid(1), schema(text).validate(1).valid], text).toEqual([expected, expected]);
  });
  fc.assert(property, { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 300) });
});
