import fc from 'fast-check';
import {
  Compound,
  createValidator,
  is,
  Mandatory,
  Nullable,
  Optional,
  Override,
  omit,
  partial,
  pick,
  Rule,
  Valid,
  ValidationError,
  When,
} from 'rulebound';
import { expect, test } from 'vitest';
import { classAfter, invalidKeys, parsed, patched } from './reference-model.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);

const record = (fields, requiredKeys?) => fc.record(fields, { noNullPrototype: true, requiredKeys });
const group = fc.constantFrom(undefined, undefined, undefined, 'draft', 'final');
const named = (kind, fields = {}) => record({ kind: fc.constant(kind), group, ...fields });
const listOf = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 2 });

const rule = named('rule', { name: fc.constantFrom('integer', 'integer', 'string', 'two') });
const presence = fc.oneof(...['mandatory', 'mandatoryIf', 'optional', 'nullable'].map((kind) => named(kind)));
const { constraint } = fc.letrec((tie) => ({
  constraint: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(rule, presence),
    presence,
    named('when', { yes: listOf(tie('constraint')), no: listOf(tie('constraint'), 0) }),
    named('or', { alternatives: listOf(listOf(fc.oneof(rule, presence)), 2) }),
  ),
}));
const member = fc.oneof({ weight: 8, arbitrary: listOf(constraint) }, fc.tuple(named('override'), constraint));
const nested = fc.tuple(fc.constant({ kind: 'rule', name: 'nested' }), presence);

const scalar = fc.constantFrom(undefined, undefined, null, '', 'a', 1, 2, 2);
const address = fc.constantFrom(undefined, null, { zip: 1 }, { zip: 1 }, {}, { zip: 'x' });
const data = record({ a: scalar, b: scalar, home: address, flag: fc.boolean() }, []);

const base = record({
  kind: fc.constant('extend'),
  members: record({ a: member, b: member, home: nested, flag: fc.constant([{ kind: 'optional' }]) }),
  defaults: record({ a: fc.constant(2), flag: fc.constant(true) }, []),
});
const derivation = fc.oneof(
  { weight: 3, arbitrary: record({ kind: fc.constant('extend'), members: record({ a: member, b: member }, []) }) },
  fc.constant({ kind: 'partial' }),
  record({ kind: fc.constantFrom('pick', 'omit'), keys: fc.subarray(['a', 'b', 'home', 'flag'], { minLength: 1 }) }),
);
const options = record(
  { groups: fc.subarray(['draft', 'final']), partial: fc.boolean(), unknown: fc.constant('keep') },
  ['groups'],
);

class Address {
  @is.integer() zip;
}

function constraintOf({ kind, group: groups, name, yes, no, alternatives }) {
  const all = (list) => list.map(constraintOf);
  return {
    rule: () => Rule(name === 'nested' ? Valid(() => Address) : name === 'two' ? is.equals(2) : name, { groups }),
    mandatory: () => Mandatory({ groups }),
    mandatoryIf: () => Mandatory('IF flag', { groups }),
    optional: () => Optional({ groups }),
    nullable: () => Nullable({ groups }),
    override: () => Rule(Override(), { groups }),
    when: () => When('IF flag', all(yes), all(no), { groups }),
    or: () => Compound(alternatives.map(all), 'or', { groups }),
  }[kind]();
}

/** The class that these steps derive. It returns the steps too, without the keys that the class no longer had. */
function derive(steps) {
  const taken = [];
  let Model = class {
    flag = undefined;
  };
  for (const given of steps) {
    const { members } = classAfter(taken, []);
    const step = given.keys ? { ...given, keys: given.keys.filter((key) => key in members) } : given;
    taken.push(step);
    if (step.kind === 'partial') Model = partial(Model);
    else if (step.keys) Model = { pick, omit }[step.kind](Model, step.keys);
    else {
      Model = class extends Model {
        constructor() {
          super();
          Object.assign(this, step.defaults);
        }
      };
      for (const [key, list] of Object.entries(step.members)) {
        for (const each of list.toReversed()) constraintOf(each)(Model.prototype, key);
      }
    }
  }
  return [Model, taken];
}

const keysOf = ({ issues }) => [...new Set(issues.map(({ path }) => path[0]))].sort();
const plain = (value) => JSON.parse(JSON.stringify(value));

test.each([true, false])(
  'validate, parse and update agree with a naive reference model, with jit: %s',
  { timeout: RUNS * 1000 },
  (jit) => {
    const { validate, isValid, safeParse, update } = createValidator({ jit, strict: false });
    const seen = new Set();
    const steps = fc.tuple(base, fc.array(derivation, { maxLength: 3 })).map((parts) => parts.flat());
    const property = fc.property(
      steps,
      fc.array(fc.tuple(data, data, options), { minLength: 4, maxLength: 4 }),
      (given, samples) => {
        const [Model, taken] = derive(given);
        for (const [input, patch, call] of samples) {
          const model = classAfter(taken, call.groups);
          const state = patched(model, {}, { a: undefined, b: undefined, home: undefined, flag: undefined, ...input });
          const instance = Object.assign(new Model(), state);

          const invalid = invalidKeys(model, state, call.partial);
          expect([keysOf(validate(instance, call)), isValid(instance, call)]).toEqual([invalid, !invalid.length]);

          const expected = parsed(model, input, call);
          const result = safeParse(Model, input, call);
          expect(keysOf(result)).toEqual(invalidKeys(model, expected, call.partial));
          if (result.valid) expect(plain(result.value)).toEqual(plain(expected));

          // A patch that is an instance owns only the keys that it was given.
          const asInstance = safeParse(partial(Model), patch, { groups: call.groups }).value;
          const sent = asInstance ? plain(patch) : patch;
          const next = patched(model, state, sent);
          const refused = invalidKeys(model, next);
          let issues = [];
          try {
            update(instance, asInstance ?? patch, { groups: call.groups, partial: call.partial });
          } catch (error) {
            if (!(error instanceof ValidationError)) throw error;
            issues = keysOf(error);
          }
          expect([issues, plain(instance)]).toEqual([refused, plain(refused.length ? state : next)]);
          for (const outcome of [
            `parse ${result.valid}`,
            `update ${!issues.length} by ${asInstance ? 'instance' : 'object'}`,
          ])
            seen.add(outcome);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: RUNS });
    expect([...seen]).toEqual(
      expect.arrayContaining(['parse true', 'parse false', 'update true by instance', 'update false by instance']),
    );
  },
);
