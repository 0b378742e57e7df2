import fc from 'fast-check';
import * as rulebound from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { expect, test } from 'vitest';
import { compile, TARGETS } from './ajv.js';

const runs = Number(process.env.FUZZ_RUNS ?? 300);
const seed = Number(process.env.FUZZ_SEED ?? 2024);

/** Makes a class as legacy decorators would. Each member is its constraints and, if it has one, its default. */
function model(members, unknown?, swapsKeys?) {
  class Sample {
    constructor() {
      for (const [name, [, fallback]] of Object.entries<unknown[]>(members)) this[name] = structuredClone(fallback);
    }
  }
  for (const [name, [constraints]] of Object.entries<unknown[][]>(members))
    rulebound.Compound(constraints)(Sample.prototype, name);
  rulebound.Model({ unknown, keys: swapsKeys ? (name) => ({ a: 'b', b: 'a' })[name] ?? name : undefined })(Sample);
  return Sample;
}

// Trees are made as source text, so that a failure prints something that can be run.
const scope = { ...rulebound, model };
const evaluate = (source) => new Function('scope', `const { ${Object.keys(scope)} } = scope; return ${source}`)(scope);
const words = (text) => fc.constantFrom(...text.trim().split(/\s+/));
const call = (name, ...args) => fc.tuple(...args).map((given) => `${name}(${given.join(', ')})`);
const quoted = (arbitrary) => arbitrary.map((text) => JSON.stringify(text));
const listOf = (item, maxLength = 3) => fc.array(item, { minLength: 1, maxLength }).map((items) => `[${items}]`);
const recordOf = (key, value) =>
  fc
    .dictionary(key, value, { minKeys: 1, maxKeys: 3 })
    .map((record) => `{${Object.entries(record).map(([name, given]) => `${JSON.stringify(name)}: ${given}`)}}`);

const EXACT = `string integer number boolean null array object required empty scalar defined min:1 min:2 max:2
  between:1,3 count:2 gt:1 lte:2 gte:2 lt:3 in:a,1,true in:a,b,null equals:2 alpha digit number.isEven port
  array.isAssociative string|null integer&min:2 ~string required&string`;
const LOOSE = `numeric numeric&min:3 integerLike&max:2 email iso.date array.isUnique array.hasKey:a accepted json bigint
  ?string&min:2 !string|integer ?null|string !string&min:2 !required&~(string|integer) if:\${this}`;

const comparison = fc.oneof(
  words('a b c $a a.a b.a a.length'),
  fc.tuple(words('a b c a.b'), words('== != < >='), words('1 2 "a" null true b')).map((parts) => parts.join(' ')),
  words('a b').map((name) => `${name} IN ["a", 2, null]`),
);
const condition = quoted(
  fc
    .tuple(words('IF UNLESS'), comparison, fc.option(fc.tuple(fc.constantFrom('AND', 'OR', 'AND NOT'), comparison)))
    .map((parts) => parts.flat().join(' ')),
);
const presence = fc.oneof(
  words('Optional() Nullable() Mandatory() Optional({blank:true}) Optional({null:false}) Forbidden() Label("L")'),
);
const fallback = words('undefined undefined undefined 1 2 "a" "" null [] true');

function trees(isExact) {
  const rule = quoted(isExact ? words(EXACT) : fc.oneof(words(EXACT), words(EXACT), words(LOOSE)));
  const conversion = words(`Type("int") Type("float") Type("bool") Type("string") Type("int[]") Type("datetime")
    Type("int",{groups:"g"}) Transform(String) Transform(()=>null) Transform((x)=>[x]) Callback((x)=>x!==2)`);
  return fc.letrec((tie) => {
    const tree = tie('tree');
    const member = tie('member');
    const marks = isExact ? fc.constant('[]') : words('[] [] [] [] WriteOnly()');
    const marked = fc.tuple(marks, member).map((pair) => `[${pair}]`);
    const members = recordOf(
      words('a b c'),
      fc.tuple(marked, isExact ? fc.constant('undefined') : fallback).map((pair) => `[${pair}]`),
    );
    const modelClass = call('model', members, words('undefined undefined "reject" "keep"'), words('false false true'));
    const shape = (keys) => call('Shape', recordOf(words(keys), member));
    const structures = [call('Each', member), call('Some', member), shape('a b c'), modelClass];
    const logic = (operand) => [
      call('Compound', listOf(operand), words('"and" "or" "or" "xor" "one" "not"')),
      call('Not', operand),
      call('When', operand, operand, operand),
    ];
    const loose = [
      shape('a b * a.b a.* *.a 0'),
      call('Entries', rule, member),
      call('SetOf', member),
      call('MapOf', fc.oneof(rule, fc.constant('Type("int")')), member),
      call(
        'Tuple',
        fc.tuple(member, member).map((items) => `[${items}]`),
      ),
      call('When', condition, tree, tree),
      call('Compound', listOf(fc.oneof(tree, conversion, presence)), words('{message:"m"} {groups:"g"}')),
      call('Each', member, fc.constant('{groups:"g"}')),
      call('Variant', words('"c" "c" "d.a"'), recordOf(words('a 1'), modelClass)),
      conversion,
    ];
    const conditional = fc.oneof(
      call('Mandatory', condition),
      call('Forbidden', condition),
      call('When', condition, tree),
    );
    // A constraint beside one that builds is not exact, so exact trees keep them apart.
    const exactMember = fc.oneof(
      fc.tuple(listOf(fc.oneof(presence, tie('flat')))).map(String),
      fc.tuple(words('Optional() Nullable() Mandatory()'), tree).map((pair) => `[${pair}]`),
    );
    const depth = { maxDepth: 3, depthIdentifier: 'tree' };
    return {
      flat: fc.oneof(depth, rule, rule, ...logic(tie('flat'))),
      tree: isExact
        ? fc.oneof(
            depth,
            rule,
            tie('flat'),
            ...structures,
            call('Compound', listOf(tree), words('"or" "one"')),
            call('Not', tree),
          )
        : fc.oneof(depth, rule, rule, rule, rule, ...structures, ...logic(tree), ...loose),
      member: isExact ? exactMember : listOf(fc.oneof(tree, tree, presence, conditional, conversion)),
      model: modelClass,
    };
  });
}

const primitive = fc.constantFrom(
  null,
  true,
  false,
  0,
  1,
  2,
  3,
  2.5,
  -1,
  '',
  ' ',
  'a',
  'b',
  'ab',
  ' a ',
  '1',
  '2',
  '10',
  '2024-01-31',
  'a@b.co',
);
const { json, object } = fc.letrec((tie) => ({
  json: fc.oneof({ maxDepth: 3 }, primitive, primitive, fc.array(tie('json'), { maxLength: 3 }), tie('object')),
  object: fc.dictionary(words('a a b b c c d'), tie('json'), { maxKeys: 4, noNullPrototype: true }),
}));
const values = [
  ...fc.sample(primitive, { seed, numRuns: 60 }),
  ...fc.sample(json, { seed, numRuns: 120 }),
  ...fc.sample(object, { seed, numRuns: 150 }),
];
const options = fc.record(
  { partial: fc.constant(true), unknown: words('reject keep'), groups: fc.constant('g') },
  { requiredKeys: [], noNullPrototype: true },
);

/** The verdict of `parse`, or nothing where a condition names a member that the model lacks. */
function verdict(judge, value) {
  try {
    return judge.safeParse(value).valid;
  } catch (error) {
    if (!/has no member/.test(error.message)) throw error;
  }
}

function compare(source, given, target, agrees) {
  const judge = rulebound.schema(evaluate(source), given);
  const described = toJsonSchema(judge, { target });
  const passes = compile(described, target);
  const wrong = values.find((value) => !agrees(verdict(judge, value), passes(value)));
  expect(wrong === undefined ? undefined : JSON.stringify({ wrong, described })).toBeUndefined();
}

const check = (property, target) =>
  fc.assert(property, { seed: seed + TARGETS.indexOf(target), numRuns: Math.ceil(runs / 10) });

test.each(TARGETS)('%s passes all that the model passes', (target) => {
  const { member, model } = trees(false);
  const property = fc.property(fc.oneof(member, model), options, (source, given) =>
    compare(source, given, target, (ours, theirs) => !ours || theirs),
  );
  check(property, target);
});

test.each(TARGETS)('%s gives the same verdict where every part is exact', (target) => {
  const { member, model } = trees(true);
  const property = fc.property(fc.oneof(member, model), options, (source, given) =>
    compare(source, given, target, (ours, theirs) => ours === theirs),
  );
  check(property, target);
});

test.each(TARGETS)('%s gives the same verdict for conditions on plain members', (target) => {
  const simple = fc.oneof(
    words('a b c'),
    fc
      .tuple(words('a b c'), fc.constantFrom('== 1', '!= "a"', '== null', '< 2', '>= 2', 'IN ["a", 2]'))
      .map((p) => p.join(' ')),
  );
  const when = quoted(
    fc.tuple(words('IF UNLESS'), simple, fc.constantFrom('AND', 'OR NOT'), simple).map((p) => p.join(' ')),
  );
  const rule = quoted(words('string integer scalar min:2 defined null|string'));
  const conditional = fc.oneof(call('Mandatory', when), call('Forbidden', when), call('When', when, rule, rule));
  const member = fc.tuple(listOf(fc.oneof(conditional, rule, fc.constant('Optional()'))), fallback);
  const source = fc.tuple(member, member, member).map(([a, b, c]) => `model({ a: [${a}], b: [${b}], c: [${c}] })`);
  check(
    fc.property(source, (text) => compare(text, {}, target, (ours, theirs) => ours === theirs)),
    target,
  );
});
