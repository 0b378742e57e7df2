import fc from 'fast-check';
import {
  Callback,
  Compound,
  configure,
  createValidator,
  defineRule,
  Each,
  Entries,
  Forbidden,
  is,
  isValid,
  Mandatory,
  MapOf,
  Not,
  Optional,
  Rule,
  ref,
  SetOf,
  Shape,
  Some,
  safeParse,
  schema,
  Tuple,
  Valid,
  Variant,
  validate,
  validateAsync,
  When,
} from 'rulebound';
import { expect, test } from 'vitest';

// The compiler has shortcuts for models that are not recursive: whole calls without a run, contexts that it builds itself,
// loops over Sets and records, and plain objects that it validates as they are. The interpreter has none of them.

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);

const node = (kind, ...parts) => fc.tuple(fc.constant(kind), ...parts);
const condition = fc.constantFrom('IF a', 'IF b > 1', 'UNLESS a == b', 'IF a.a', 'IF $b');
const rule = node(
  'rule',
  fc.constantFrom(
    'defined',
    'defined',
    'integer',
    'min:1',
    'count:2',
    'object',
    '~null',
    'gt:1',
    'equals:2',
    'array.isUnique',
  ),
);
const fallback = fc.constantFrom(undefined, undefined, undefined, 2);

const { model } = fc.letrec((tie) => {
  const inner = tie('recipe');
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const userCode = fc.oneof(node('callback'), node('own'), node('predicate'));
  return {
    model: node('model', inner, inner, fallback),
    recipe: fc.oneof(
      { maxDepth: 3, depthSize: 'small' },
      fc.oneof(
        { weight: 5, arbitrary: rule },
        node('mandatory', condition),
        node('forbidden', condition),
        node('ref'),
        userCode,
      ),
      node('optional', inner),
      node('compound', several, fc.constantFrom('and', 'or', 'one', 'xor')),
      node('when', fc.oneof(condition, rule), inner),
      tie('model'),
      tie('model'),
      fc.oneof(
        ...['each', 'each', 'some', 'set', 'map', 'entries', 'tuple', 'shape', 'not', 'message'].map((kind) =>
          node(kind, inner),
        ),
      ),
      node('variant', tie('model')),
    ),
  };
});

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3, depthSize: 'small' },
    fc.constantFrom(undefined, null, '', 1, 2, 2, 3),
    fc.tuple(fc.constantFrom('array', 'array', 'set', 'map'), fc.array(tie('data'), { maxLength: 2 })),
    fc.tuple(fc.constantFrom('plain', 'plain', 'instance'), fc.array(tie('data'), { maxLength: 3 })),
  ),
}));

/** Builds a model. Its functions log the context that they are given. */
function build(root, log) {
  const classes = [];
  const logged = (value, { path, owner, root, locale, data }) => {
    log.push([path, Object.keys(Object(owner)), Object.keys(Object(root)), locale, data]);
    return value !== 1;
  };
  const own = defineRule({ name: 'own', test: () => logged, message: 'No' });
  const classOf = ([, first, second, given]) => {
    const [A, B] = [first, second].map(constraintOf);
    class Model {
      @A a;
      @B b = given;
    }
    classes.push(Model);
    return Model;
  };
  const constraintOf = (recipe) => {
    const [kind, x, y] = recipe;
    const containers = { each: Each, some: Some, set: SetOf, not: Not };
    if (containers[kind]) return containers[kind](constraintOf(x));
    return {
      rule: () => Rule(x),
      mandatory: () => Mandatory(x),
      forbidden: () => Forbidden(x),
      ref: () => is.gte(ref('a')),
      callback: () => Callback(logged),
      own,
      predicate: () => Mandatory(logged),
      optional: () => Rule([Optional(), constraintOf(x)]),
      compound: () => Compound(x.map(constraintOf), y),
      when: () => When(Array.isArray(x) ? constraintOf(x) : x, constraintOf(y)),
      model: () => Valid(classOf(recipe)),
      variant: () => Variant('b', { 2: classOf(x) }),
      map: () => MapOf('string', constraintOf(x)),
      entries: () => Entries('in:a,b', constraintOf(x)),
      tuple: () => Tuple([constraintOf(x)]),
      shape: () => Shape({ a: constraintOf(x) }),
      message: () => Compound([constraintOf(x), 'defined'], 'and', { message: 'Own' }),
    }[kind]();
  };
  return [classOf(root), classes[0]];
}

function valueFor(given, Inner) {
  if (!Array.isArray(given)) return given;
  const items = given[1].map((item) => valueFor(item, Inner));
  const keyed = Object.fromEntries(items.map((item, index) => ['abz'[index], item]));
  const makers = {
    array: () => items,
    set: () => new Set(items),
    map: () => new Map(Object.entries(keyed)),
    plain: () => keyed,
  };
  return makers[given[0]]?.() ?? Object.assign(new Inner(), keyed);
}

test('the shortcuts of the compiler give the results of the interpreter, and make the same calls', {
  timeout: RUNS * 1000,
}, async () => {
  configure({ jit: true });
  const interpreter = createValidator({ jit: false, strict: false });
  const options = fc.constantFrom(
    undefined,
    undefined,
    { locale: 'de', context: 1 },
    { partial: true },
    { bail: 'member' },
  );
  const samples = fc.array(fc.tuple(data, data, options), { minLength: 8, maxLength: 8 });
  const seen = new Set();
  const property = fc.asyncProperty(model, samples, async (root, inputs) => {
    const log = [];
    const [Model, Inner] = build(root, log);
    const sides = [{ isValid, validate, validateAsync, safeParse, schema }, interpreter].map((side) => ({
      ...side,
      own: side.schema(Model),
    }));
    for (const [a, b, given] of inputs) {
      const plain = { a: valueFor(a, Inner), b: valueFor(b, Inner) };
      const instance = Object.assign(new Model(), plain);
      const outcomes = [];
      for (const side of sides) {
        const results = [
          side.own.isValid(plain, given),
          side.own.validate(plain, given).issues,
          side.safeParse(Model, plain, given).issues,
          side.isValid(instance, given),
          side.validate(instance, given).issues,
          (await side.validateAsync(instance, given)).issues,
        ];
        outcomes.push([results, log.splice(0)]);
        seen.add(results[0]);
      }
      expect(outcomes[0]).toEqual(outcomes[1]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(seen.size).toBe(2);
});
