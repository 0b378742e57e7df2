import 'rulebound/class-validator/register';
import Ajv from 'ajv/dist/2020.js';
import { Type } from 'class-transformer';
import * as theirs from 'class-validator';
import { Callback, is, Mandatory, Model, merge, partial, safeParse } from 'rulebound';
import { toJsonSchema } from 'rulebound/json-schema';
import { describe, expect, test } from 'vitest';
import { codes, make } from '../../support/faults.js';

describe('JSON Schema', () => {
  class Address {
    @theirs.IsString() city;
  }
  const { IsArray, ValidateNested } = theirs;
  const both = (first, second) => (prototype, key) => [first, second].map((each) => each(prototype, key));
  const nested = both(
    ValidateNested(),
    Type(() => Address),
  );

  /** Whether the schema of a member with this decorator takes each value, and whether `parse` does. */
  function verdicts(decorator, values) {
    class Sample {}
    decorator(Sample.prototype, 'value');
    const fits = new Ajv({ strict: false }).compile(toJsonSchema(Sample));
    return values.map((value) => [fits({ value }), safeParse(Sample, { value }).valid]);
  }

  test.each([
    ['IsDefined', theirs.IsDefined(), 0, null],
    ['IsNotEmpty', theirs.IsNotEmpty(), ' ', undefined],
    ['IsString', theirs.IsString(), '', 1],
    ['IsBoolean', theirs.IsBoolean(), false, 'false'],
    ['IsInt', theirs.IsInt(), 1, 1.5],
    ['IsNumber', theirs.IsNumber(), 1.5, '1'],
    ['IsArray', IsArray(), [], {}],
    ['IsObject', theirs.IsObject(), {}, []],
    ['IsIn', theirs.IsIn(['a', 1]), 1, 'b'],
    ['IsEnum', theirs.IsEnum({ Red: 'red' }), 'red', 'Red'],
    ['Min', theirs.Min(2), 2, 1],
    ['Max', theirs.Max(2), 2, 3],
    ['IsPositive', theirs.IsPositive(), 1, 0],
    ['IsNegative', theirs.IsNegative(), -1, 0],
    ['MinLength', theirs.MinLength(2), 'ab', 'a'],
    ['MaxLength', theirs.MaxLength(2), 'ab', 'abc'],
    ['Length', theirs.Length(1, 2), 'ab', 'abc'],
    ['Length without a maximum', theirs.Length(1), 'abc', ''],
    ['Matches', theirs.Matches(/^a/), 'ab', 'ba'],
    ['ArrayNotEmpty', theirs.ArrayNotEmpty(), [0], []],
    ['ArrayMinSize', theirs.ArrayMinSize(2), [0, 0], [0]],
    ['ArrayMaxSize', theirs.ArrayMaxSize(1), [0], [0, 0]],
    ['each', theirs.IsInt({ each: true }), [1], ['1']],
    ['ValidateNested', nested, { city: 'Porto' }, { city: 1 }],
    ['ValidateNested on a list', both(IsArray(), nested), [{ city: 'Porto' }], [{}]],
  ])('describes %s', (_, decorator, good, bad) => {
    expect(verdicts(decorator, [good, bad])).toEqual([
      [true, true],
      [false, false],
    ]);
  });

  test.each([
    ['a decorator that it does not know', theirs.IsHexColor()],
    ['a condition', both(theirs.ValidateIf(Boolean), theirs.IsInt())],
    ['a group', theirs.IsInt({ groups: ['publish'] })],
    ['a nested object of no known class', ValidateNested()],
  ])('takes any value under %s', (_, decorator) => {
    expect(verdicts(decorator, ['x'])).toEqual([[true, false]]);
  });
});

// fixtures/class-validator tries Nest's own helpers. Programs write their own in the same way.
describe('a class that has copied the entries of another', () => {
  function copyOf(source, keeps = (_) => true) {
    class Copy {}
    const store = theirs.getMetadataStorage();
    for (const entry of store.getTargetValidationMetadatas(source, '', false, false)) {
      if (keeps(entry.propertyName)) store.addValidationMetadata({ ...entry, target: Copy });
    }
    return Copy;
  }

  @Model({ keys: 'snake_case', unknown: 'reject' })
  @Callback(({ firstDay, lastDay }) => firstDay < lastDay)
  class Stay {
    @is.integer() firstDay;
    @theirs.IsInt() lastDay;
    @Mandatory('IF lastDay > 30') reason;
  }
  class Short {
    @is.lte(10) @theirs.Min(0) firstDay;
  }
  const withoutLastDay = (name) => name !== 'lastDay';

  test.each([
    [copyOf(Stay), { first_day: 1, last_day: 2 }, []],
    [copyOf(Stay), { first_day: 2, last_day: 1 }, [': callback']],
    [copyOf(Stay), { first_day: 1.5, last_day: 31 }, ['first_day: integer', 'reason: mandatory']],
    [copyOf(Stay, withoutLastDay), { first_day: 2 }, []],
    [copyOf(Stay, withoutLastDay), { first_day: 2, last_day: 1 }, ['last_day: unknown']],
    [copyOf(partial(Short)), {}, []],
    [copyOf(merge(Short, partial(Short))), { firstDay: 11 }, ['firstDay: lte']],
  ])('is enforced by our calls: %#', (model, input, expected) => {
    expect(codes(safeParse(model, input)).map((code) => (code.includes(':') ? code : `: ${code}`))).toEqual(expected);
  });

  test('is enforced by their calls', () => {
    const errors = theirs.validateSync(make(copyOf(Stay), { firstDay: 1.5, lastDay: 'x' }));
    expect(errors.map(({ constraints }) => Object.keys(constraints))).toEqual([['isInt'], ['integer']]);
  });
});
