import {
  Callback,
  Compound,
  configure,
  defineRule,
  is,
  Not,
  Rule,
  Shape,
  schema,
  Valid,
  Validatable,
  v,
} from 'rulebound';
import { expect, test } from 'vitest';
import { codes, faults, make, thrown } from '../support/faults.js';

test('a form, with chains and expressions that look at other fields', () => {
  const entry = schema(
    {
      boat: v.required().string().between(2, 30),
      sails: v
        .null()
        .xor()
        .group((list) => list.array().max(3)),
      'sails.*': 'if.eq:${sails.validations.array},false|(string&min:3)',
      skipperAge: 'integer',
      waiver: '?if:${skipperAge.value},21,">="|accepted',
    },
    { labels: { boat: 'Boat name' }, messages: { '*': { required: '{label}, please' } } },
  );
  expect(entry.isValid({ boat: 'Tern', sails: null, skipperAge: 19, waiver: 'yes' })).toBe(true);
  const result = entry.validate({ boat: '  ', sails: ['jib', 'x'], skipperAge: 19 });
  expect(codes(result)).toEqual(['boat: required', 'sails.1: or', 'waiver: or']);
  expect(result.issues[0].message).toBe('Boat name, please');
});

test('one value, with the verdict of each rule', () => {
  expect(v.boolean().or().group(v.string().booleanLike()).explain('maybe')).toMatchObject({
    result: false,
    validations: { boolean: false, string: true, booleanLike: false },
    expression: '0|(1&0)',
  });
});

test('the state of an object: fields, statics, methods and nested objects', () => {
  class Engine {
    @is.min(1) cylinders = 0;
  }
  class Ferry extends Validatable {
    @is.choice(['north', 'south']) static pier = 'north';
    @Shape({ deck: is.int(), cabins: is.array() }) plan = { deck: 1.5, cabins: [] };
    @Valid() engine = new Engine();
    @Compound([is.string(), Not(is.blank())], 'xor') motto = 'Onward';
    @Callback((seats) => seats > 0) @Rule('integer') seats() {
      return 0;
    }
  }
  expect(faults(make(Ferry))).toEqual(['plan.deck: integer', 'engine.cylinders: min', 'motto: xor', 'seats: callback']);
  expect(thrown(() => new Ferry().check()).message).toContain('4. Ferry.seats (callback)');
});

test('rules, aliases and macros of your own', () => {
  const knots = defineRule({
    name: 'knots',
    params: ['number'],
    test: (most) => (value) => value <= most,
    message: 'Too fast',
  });
  configure({ rules: [knots], aliases: { speed: 'knots' }, macros: { harbour: 'number&speed:5' } });
  expect(v.required().macro('harbour').explain(8)).toMatchObject({
    rules: 'required&(number&speed:5)',
    expression: '1&(1&0)',
  });
});
