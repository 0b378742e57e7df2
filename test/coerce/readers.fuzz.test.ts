import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtinTypes } from '../../src/coerce/builtin-types.js';
import { parseColumn } from '../../src/coerce/sql-column.js';
import { DefinitionError } from '../../src/core/errors.js';
import { isCoercionFailure } from '../../src/issues/coercion-failure.js';
import { TYPE } from '../../src/issues/coercion-messages.js';
import { readForm } from '../../src/parse/form.js';

const runs = { seed: 11, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const joined = (pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(''));

const locales = fc.constantFrom(undefined, 'en', 'de', 'fr', 'ja', 'th', 'fa', 'vi', 'he-u-ca-hebrew', 'zz', '!');
const inputs = fc.oneof(
  {
    weight: 4,
    arbitrary: joined([
      ...'0139.,/-:+ eTZ年٣−\u200e\u0301\n',
      '12',
      '31',
      '2024',
      '2567',
      '2024-03-05',
      '15:04',
      'PM',
      'Mar',
      'Tue',
    ]),
  },
  fc.string({ unit: 'binary' }),
  fc.anything({ withBigInt: true, withDate: true }),
);

test.each(builtinTypes())('$name gives a value that it keeps, or a refusal with a message', (type) => {
  const property = fc.property(inputs, locales, locales, (input, locale, next) => {
    const result = type.convert(input, { locale });
    if (isCoercionFailure(result)) {
      expect(TYPE.message[result.variant]).toMatch(/^\{label\}/);
      expect(result.args).toHaveLength(TYPE.message[result.variant].includes('{1}') ? 2 : 1);
    } else {
      expect(type.is(result)).toBe(true);
      expect(type.convert(result, { locale: next })).toBe(result);
    }
  });
  fc.assert(property, runs);
});

test('parseColumn gives a column or a DefinitionError', () => {
  const names = fc.constantFrom('', 'int', 'decimal', 'float', 'enum', 'varchar', 'timestamp');
  const rests = joined([...'(),\'"\\ 09', '(5', '9999999999', "'a'", ' not', ' null', ' unsigned']);
  const property = fc.property(names, rests, (name, rest) => {
    let result;
    try {
      result = parseColumn(name + rest);
    } catch (error) {
      expect(error).toBeInstanceOf(DefinitionError);
      expect(error.column).toBeLessThanOrEqual((name + rest).length + 1);
      return;
    }
    expect(result).toHaveProperty('nullable');
  });
  fc.assert(property, runs);
});

test('readForm keeps every value or gives a refusal', () => {
  const keys = joined([...'ab.[]0', '[]', '[0]', '[4294967296]', '.a', '__proto__', '[__proto__]', '.length']);
  const property = fc.property(fc.array(keys), (names) => {
    const form = new URLSearchParams(names.map((name) => [name, '#']));
    const { data, failures } = readForm(form, { depth: 4, items: 3 });
    const kept = JSON.stringify(data).split('#').length - 1;
    expect(kept === names.length).toBe(failures.length === 0);
    expect(Object.getPrototypeOf(data)).toBe(Object.prototype);
  });
  fc.assert(property, runs);
});
