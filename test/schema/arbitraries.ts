import fc from 'fast-check';
import {
  Compound,
  Each,
  Entries,
  Forbidden,
  is,
  Label,
  Mandatory,
  Not,
  Nullable,
  Optional,
  Rule,
  ref,
  Shape,
  Some,
  schema,
  Tuple,
  Type,
  v,
  When,
} from 'rulebound';

export const seeded = (numRuns) => ({ seed: 20_240_607, numRuns });

const pieces = [
  '"',
  "'",
  '\\',
  '#',
  '//',
  '/*',
  '*/',
  '${a}',
  '007',
  '1e3',
  '5n',
  '/',
  '\b',
  '\\b',
  ',',
  '|',
  ')',
  ' ',
  '\n',
  '\u2028',
  '\ud800',
  'true',
  '[1]',
  '`',
  'é',
  '/i',
];

export const awkwardText = fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(''));

const literal = fc.oneof(
  awkwardText,
  fc.double({ noNaN: true }),
  fc.bigInt(),
  fc.constantFrom(null, true, 0, 3, 5n, 'abc'),
);

const call = fc.oneof(
  fc.constantFrom('string', 'int', 'null', 'required', 'numeric', 'array', 'empty', 'email').map((name) => [name]),
  fc.tuple(fc.constantFrom('min', 'max', 'length', 'gt'), fc.constantFrom(0, 2, 3, 3n, 2n ** 70n, ref('b'))),
  fc.tuple(fc.constantFrom('equals', 'is', 'arrayHasValue'), literal),
  fc.tuple(fc.constantFrom('stringContains', 'stringStartsWith'), awkwardText),
  fc.tuple(fc.constant('in'), fc.array(literal, { minLength: 1, maxLength: 3 })),
  fc.tuple(fc.constant('matches'), fc.constantFrom(/^a\b/, /\d{2}\/"/iu, /\\b/, '/\b/')),
  fc.tuple(fc.constant('macro'), fc.constantFrom('nullable', 'gmail')),
  fc.constant(['rule', 'between', 1, 3]),
);

const join = (terms) =>
  terms.reduce((chain, [op, nots, [name, ...args]], index) => {
    let next = index && op ? chain[op]() : chain;
    for (let count = 0; count < nots; count++) next = next.not();
    return next[name](...args);
  }, v);

const row = (depth) => {
  const operand = depth
    ? fc.oneof(
        { weight: 3, arbitrary: call },
        { weight: 1, arbitrary: row(depth - 1).map((inner) => ['group', inner]) },
      )
    : call;
  const term = fc.tuple(fc.constantFrom('', 'and', 'or', 'xor'), fc.constantFrom(0, 0, 0, 1, 1, 2), operand);
  return fc.array(term, { minLength: 1, maxLength: 4 }).map(join);
};

export const chains = fc
  .tuple(row(2), fc.constantFrom('', 'optimistic', 'pessimistic'))
  .map(([chain, behavior]) => (behavior ? chain[behavior]() : chain));

const options = fc.constantFrom(
  undefined,
  undefined,
  undefined,
  { message: 'No {label}' },
  { code: 'own' },
  { groups: 'extra' },
  { stage: 1 },
  { bail: 'member' },
  { path: 'elsewhere' },
  { messages: { min: 'Few' } },
);

const simple = fc.oneof(
  chains,
  chains.map(String),
  options.chain((given) =>
    fc.constantFrom(
      is.min(2, given ?? {}),
      is.gt(new Date(0)),
      Rule('in', [[1, 'abc']], given),
      Optional(given),
      Optional({ null: false, blank: true }),
      Nullable(given),
      Mandatory(given),
      Mandatory('IF b', given),
      Forbidden('UNLESS a == 3', given),
      Label('Thing'),
      Type('int', given),
      Type('int[]', given),
    ),
  ),
);

function constraintsOf(depth) {
  if (!depth) return simple;
  const inner = constraintsOf(depth - 1);
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const of = (make, ...parts) => fc.tuple(...parts).map((args) => make(...args));
  const op = fc.constantFrom('and', 'or', 'xor', 'one', 'not');
  const behavior = fc.constantFrom(undefined, 'optimistic', 'pessimistic');
  return fc.oneof(
    simple,
    list,
    of(Rule, inner, options),
    of(Not, inner, options),
    of(Each, inner, options),
    of(Some, inner, options),
    of(Entries, inner, inner, options),
    of(Tuple, fc.array(inner, { minLength: 1, maxLength: 2 }), options),
    of((parts, how, behavior, given) => Compound(parts, how, { ...given, behavior }), list, op, behavior, options),
    of(When, fc.oneof(inner, fc.constant('IF a')), inner, fc.option(inner, { nil: undefined }), options),
    of(Shape, fc.dictionary(fc.constantFrom('a', 'b', 'a.b', 'a.*', '*'), inner, { maxKeys: 3 }), options),
    inner.map((part) => schema(part, { labels: { a: 'Ay' }, messages: { '*': { string: 'Text, please' } } })),
  );
}

export const constraints = constraintsOf(3);

export const samples = [
  undefined,
  null,
  '',
  'abc',
  '12',
  'a@gmail.com',
  0,
  3,
  5n,
  true,
  [],
  [1, 'abc', '7'],
  new Date(5),
  {},
  { a: 3, b: 2 },
  { a: { b: 'abc' }, b: null },
  { a: ['1', 2] },
];
