import { readFileSync } from 'node:fs';
import { defineRule, Forbidden, is, Mandatory, Nullable, Optional, validate } from 'rulebound';
import { expect, test } from 'vitest';

/** The constraint for each row of the table, by the text of its first cell. */
const constraints = {
  '`Mandatory()`': Mandatory(),
  "`Mandatory('IF …')`, while true": Mandatory('IF on'),
  "`Mandatory('IF …')`, while false": Mandatory('IF NOT on'),
  '`Optional()`': Optional(),
  '`Optional({ null: false })`': Optional({ null: false }),
  '`Optional({ blank: true })`': Optional({ blank: true }),
  '`Nullable()`': Nullable(),
  '`Forbidden()`': Forbidden(),
  '`is.required()`': is.required(),
  '`is.defined()`': is.defined(),
  '`is.optional()`': is.optional(),
  '`is.forbidden()`': is.forbidden(),
  '`is.nil()`, or `null` in an expression': is.nil(),
};

const page = readFileSync(new URL('../../docs/presence.md', import.meta.url), 'utf8');
const [head, , ...rows] = /^\| Written .*(\r?\n\|.*)+/m
  .exec(page)[0]
  .split(/\r?\n/)
  .map((line) => line.slice(2, -2).split(' | '));

// It fails every value, so its issue shows whether the member's other constraints ran.
const other = defineRule({ name: 'other', test: () => () => false, message: 'The other rule ran' });

function outcome(constraint, value) {
  class Sample {
    @is.boolean() on = true;
    @constraint @other() value = value;
  }
  const codes = validate(new Sample(), { strict: false }).issues.map(({ code }) => code);
  const fails = codes.some((code) => code !== 'other');
  if (codes.includes('other')) return fails ? 'fails' : 'continues';
  return fails ? 'fails alone' : 'skips';
}

test('the table has these rows and columns', () => {
  expect(head).toEqual(['Written', '`undefined`', '`null`', "`''`", '`[]`']);
  expect(rows.map(([written]) => written)).toEqual(Object.keys(constraints));
});

test.each(rows)('the row of %s is true', (written, ...cells) => {
  const outcomes = (values) => values.map((value) => outcome(constraints[written], value));
  const [, , blank, noItems] = cells;
  const filled = /forbidden|nil/i.test(written) ? 'fails' : 'continues';

  expect(outcomes([undefined, null, '', []])).toEqual(cells);
  expect(outcomes([' \t', new Set(), new Map()])).toEqual([blank, noItems, noItems]);
  expect(outcomes([0, false, {}, 'tea'])).toEqual([filled, filled, filled, filled]);
});
