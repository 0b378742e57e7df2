import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import * as transformer from 'class-transformer';
import * as theirs from 'class-validator';
import { transformSync } from 'esbuild';
import * as rulebound from 'rulebound';
import { toPlain } from 'rulebound/serializer';
import validator from 'validator';
import { describe, expect, test } from 'vitest';
import { make } from '../../support/faults.js';

// Holds the tables of docs/migration.md against the real libraries, on absent, empty and wrongly typed values.
// fixtures/integrations tries each row on the values that it is about.

const page = readFileSync(new URL('../../../docs/migration.md', import.meta.url), 'utf8');

function rowsOf(title) {
  const section = page.split(/^## /m).find((text) => text.startsWith(title));
  const rows = [...section.matchAll(/^\| `(@.+?)` +\| `(@.+?)` +\|(.*)$/gm)];
  expect(rows.length).toBe(section.match(/^\| `/gm).length);
  return rows.map((row) => row.slice(1).map((cell) => cell.replaceAll('\\|', '|')));
}

class Address {
  @theirs.IsString() @rulebound.is.string() city;
}

const isEven = (value) => value % 2 === 0;

@theirs.ValidatorConstraint()
class EvenConstraint {
  validate = isEven;
}

const recipe = /^const passes = .*$/m.exec(page)[0];

/** A class whose member `value` has these decorators, taken from a library. */
function classWith(decorators, library) {
  const exported = Object.entries(library).filter(([name]) => /^(?!default$)\w+$/.test(name));
  const scope = { ...Object.fromEntries(exported), validator, Address, Color: { Red: 'red' }, isEven, EvenConstraint };
  const source = `${recipe} class Sample { shipped = true; ${decorators} value; }`;
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } };
  const { code } = transformSync(source, { loader: 'ts', tsconfigRaw });
  return new Function(...Object.keys(scope), `${code}; return Sample;`)(...Object.values(scope));
}

const THEIRS = { ...transformer, ...theirs };
const VALUES = [
  undefined,
  null,
  '',
  ' ',
  'a',
  '5',
  0,
  5,
  -1,
  1.5,
  true,
  [],
  ['a'],
  [1, 1],
  {},
  { city: 'Porto' },
  [{ city: 'Porto' }],
];

/** The values on which a row differs, as its note says. */
const DIFFERENCES = {
  '@IsEmpty()': [' ', []],
  '@IsNotEmpty()': [' ', []],
  '@IsOptional() @IsNotEmpty()': [' ', []],
  '@ValidateNested()': [[], { city: 'Porto' }],
  '@ArrayUnique((item) => item.id)': [['a']],
  '@IsJSON()': ['5'],
  '@IsBase64()': [''],
  '@IsOptional() @Type(() => Number) @IsInt()': [true],
};

async function differences(before, after, values) {
  const [Before, After] = [classWith(before, THEIRS), classWith(after, rulebound)];
  const found = [];
  for (const value of values) {
    const errors = await theirs.validate(transformer.plainToInstance(Before, { value }));
    const { valid } = await rulebound.safeParseAsync(After, { value });
    if (valid !== (errors.length === 0)) found.push(value);
  }
  return found;
}

const isInstalled = ([before]) => /\w+/.exec(before)[0] in theirs;

describe.each([...rowsOf('Decorators'), ...rowsOf('Combinations')].filter(isInstalled))(
  '%s as %s',
  (before, after, note) => {
    test('differs only where a note says so', async () => {
      const found = await differences(before, after, VALUES);
      expect(found).toEqual(DIFFERENCES[before] ?? []);
      if (found.length) expect(note).toMatch(/\w/);
    });

    test('is not required beside @IsOptional()', async () => {
      expect(await differences(`@IsOptional() ${before}`, `@Optional() ${after}`, [undefined, null])).toEqual([]);
    });
  },
);

test.each(rowsOf("class-transformer's"))('%s as %s is not required', (_, after) => {
  for (const input of [{}, { value: null }]) {
    expect(rulebound.parse(classWith(after, rulebound), input).value).toBe(input.value);
  }
});

test.each(rowsOf('Keys and access'))('%s as %s reads and writes the same keys', (before, after) => {
  const [Before, After] = [classWith(before, THEIRS), classWith(after, rulebound)];
  const input = { value: 'a', zip_code: 'b' };
  expect(rulebound.parse(After, input).value).toBe(transformer.plainToInstance(Before, input).value);
  const { shipped: _, ...expected } = transformer.instanceToPlain(make(Before, { value: 'a' }));
  expect({ ...toPlain(make(After, { value: 'a' })), shipped: undefined }).toEqual(expected);
});
