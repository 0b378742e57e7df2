import fc from 'fast-check';
import {
  Callback,
  Compound,
  configure,
  createValidator,
  Derived,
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
  Valid,
  Variant,
  When,
} from 'rulebound';
import { expect, test } from 'vitest';

// Each run judges three values.
const RUNS = Math.ceil(Number(process.env.FUZZ_RUNS ?? 300) / 3);

// A recipe is plain data, so that a failing one can be read, and built again with functions that wait.

const rarely = (...values) =>
  fc.oneof({ weight: 6, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: fc.constantFrom(...values) });
const some = (fields) => fc.record(fields).map((given) => JSON.parse(JSON.stringify(given)));
const options = some({
  message: rarely('Own {label}'),
  messages: rarely({ string: 'Text {path}' }),
  code: rarely('own'),
  groups: rarely('x', 'y'),
  stage: rarely(0, 1, 2),
  bail: rarely('member', 'all'),
  path: rarely('a'),
});
const callOptions = some({
  groups: rarely('x', ['x', 'y']),
  bail: rarely('member', 'all'),
  partial: rarely(true),
  unknown: rarely('reject'),
  reportInput: rarely(true),
});
const expression = fc.constantFrom(
  'string',
  'defined',
  '~null',
  'min:1',
  'null|array',
  'numeric&max:2',
  '?string&min:2|object',
  '!defined&~(string^min:1)',
  'max:${b}',
  '[nullable]',
);
const condition = fc.constantFrom(undefined, 'IF a', 'UNLESS $b == 1', 'function');
const key = fc.constantFrom('a', 'b', '0', '*', 'a.b', 'a.*', '*.a');
const node = (kind, ...parts) => fc.tuple(fc.constant(kind), options, ...parts);

const { recipe } = fc.letrec((tie) => {
  const inner = tie('recipe');
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const leaf = fc.oneof(
    node('rule', expression),
    node('rule', expression),
    node('callback', fc.nat(2)),
    node('mandatory', condition),
    node('forbidden', condition),
    ...['optional', 'nullable', 'label', 'reference', 'type', 'standard', 'self', 'any', 'variant'].map((kind) =>
      node(kind),
    ),
  );
  return {
    recipe: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      leaf,
      node(
        'compound',
        several,
        fc.constantFrom('and', 'or', 'xor', 'one', 'not'),
        fc.constantFrom(undefined, 'optimistic', 'pessimistic'),
      ),
      node('list', several),
      node('tuple', several),
      node('when', fc.oneof(fc.constantFrom('IF b', 'function'), inner), inner, inner),
      node('shape', fc.dictionary(key, inner, { maxKeys: 3 })),
      node('entries', inner, inner),
      node('model', inner, inner),
      fc.oneof(...['not', 'each', 'some', 'derived'].map((kind) => node(kind, inner))),
    ),
  };
});

const { data } = fc.letrec((tie) => ({
  data: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(undefined, null, '', 'ab', '3', 0, 1, true),
    fc.tuple(fc.constantFrom('array', 'array', 'set', 'map'), fc.array(tie('data'), { maxLength: 3 })),
    fc.tuple(fc.constantFrom('plain', 'instance', 'cycle'), fc.array(tie('data'), { maxLength: 2 })),
  ),
}));

/** Builds a recursive model from two recipes. Its functions log their calls, and give their answers through `answer`. */
function build(recipes, log, answer) {
  let ids = 0;
  const logged = (decide) => {
    const id = ids++;
    return (value, context) => {
      log.push(`${id} at ${context?.path.join('.')}`);
      return answer(decide(value));
    };
  };
  const conditionOf = (given) => (given === 'function' ? logged(Boolean) : given);
  const modelOf = (first, second) => {
    const [A, B] = [first, second].map(constraintOf);
    @Callback(logged(({ a }) => a !== 1))
    class Model {
      @A a;
      @B b;
      @is.defined() get c() {
        log.push('getter');
        return this.a;
      }
    }
    return Model;
  };
  const constraintOf = ([kind, given, x, y, z]) =>
    ({
      rule: () => Rule(x, given),
      callback: () =>
        Callback(logged([Boolean, (value) => !value, (value) => typeof value === 'object' || 'No'][x]), given),
      mandatory: () => Mandatory(conditionOf(x), given),
      forbidden: () => Forbidden(conditionOf(x), given),
      optional: () => Optional(given),
      nullable: () => Nullable(given),
      label: () => Label('Named'),
      reference: () => is.equals(ref('a'), given),
      type: () => Type('int'),
      standard: () => {
        const validate = logged((value) => (value ? { value } : { issues: [{ message: 'Falsy' }] }));
        return Rule({ '~standard': { version: 1, vendor: 'test', validate } }, given);
      },
      self: () => Valid(() => Root, given),
      any: () => Valid(given),
      variant: () => Variant('b', { ab: () => Root, 1: () => Root }, given),
      compound: () => Compound(x.map(constraintOf), y, { ...given, behavior: z }),
      list: () => Rule(x.map(constraintOf), given),
      tuple: () => Tuple(x.map(constraintOf), given),
      when: () => When(Array.isArray(x) ? constraintOf(x) : conditionOf(x), constraintOf(y), constraintOf(z), given),
      shape: () =>
        Shape(Object.fromEntries(Object.entries(x).map(([name, each]) => [name, constraintOf(each)])), given),
      entries: () => Entries(constraintOf(x), constraintOf(y), given),
      model: () => Valid(modelOf(x, y), given),
      not: () => Not(constraintOf(x), given),
      each: () => Each(constraintOf(x), given),
      some: () => Some(constraintOf(x), given),
      derived: () =>
        Derived(
          logged((value) => [value]),
          constraintOf(x),
          given,
        ),
    })[kind]();
  const Root = modelOf(...recipes);
  return Root;
}

function valueFor(given, Root, root = new Root()) {
  const inside = (item) => {
    if (!Array.isArray(item)) return item;
    const items = item[1].map(inside);
    const [a, b] = items;
    return {
      array: items,
      set: new Set(items),
      map: new Map(Object.entries({ a, b })),
      plain: { a, b },
      instance: Object.assign(new Root(), { a, b }),
      cycle: root,
    }[item[0]];
  };
  return Object.assign(root, { a: inside(given[0]), b: inside(given[1]) });
}

const comparable = (issues) =>
  issues.map(({ causes, value, ...issue }) => ({
    ...issue,
    value: typeof value,
    causes: causes && comparable(causes),
  }));

test('the compiler, the interpreter and the async calls give the same issues, and make the same calls', {
  timeout: RUNS * 1000,
}, async () => {
  configure({ jit: true });
  const interpreter = createValidator({ jit: false });
  const values = fc.array(fc.tuple(data, data), { minLength: 3, maxLength: 3 });
  const verdicts = new Set();
  const property = fc.asyncProperty(fc.tuple(recipe, recipe), values, callOptions, async (recipes, inputs, given) => {
    const log = [];
    const Direct = build(recipes, log, (answer) => answer);
    const Waiting = build(recipes, log, (answer) => Promise.resolve(answer));
    const [compiled, interpreted, waiting] = [schema(Direct), interpreter.schema(Direct), schema(Waiting)];
    const options = Object.values(given).some(Boolean) ? given : undefined;
    for (const input of inputs) {
      const outcomes = async (call) => {
        const found = [];
        for (const [judge, name, Root] of [
          [compiled, call, Direct],
          [interpreted, call, Direct],
          [waiting, `${call}Async`, Waiting],
          [interpreter.schema(Waiting), `${call}Async`, Waiting],
        ]) {
          const result = await judge[name](valueFor(input, Root), options);
          found.push({ valid: result.valid ?? result, issues: comparable(result.issues ?? []), calls: log.splice(0) });
        }
        expect(found[1]).toEqual(found[0]);
        expect(found[2]).toEqual(found[0]);
        expect(found[3]).toEqual(found[0]);
        return found[0];
      };
      const { valid, issues } = await outcomes('validate');
      expect((await outcomes('isValid')).valid).toBe(valid);
      expect(issues.length === 0).toBe(valid);
      verdicts.add(valid);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: RUNS });
  expect(verdicts.size).toBe(2);
});
