import { isPlainObject } from '../core/values.js';
import type { FastPath } from '../tree/fast-path.js';
import { isReference } from '../tree/reference.js';
import { defineBuiltin } from './define-rule.js';
import { isJsonPrimitive, isSame } from './support/equality.js';
import { compareTexts } from './support/text-order.js';

/** Strictly equal to the argument. Dates are compared by their time. */
export const equals = /* @__PURE__ */ defineBuiltin<[expected: unknown]>({
  name: 'equals',
  aliases: ['is', 'same'],
  params: ['any'],
  test: (expected: unknown) => (value) => isSame(value, expected),
  fastPaths: (expected) => (isJsonPrimitive(expected) ? [{ is: expected }] : []),
  message: '{label} must be equal to {0}',
  negated: '{label} must not be equal to {0}',
  jsonSchema: (expected) => (isJsonPrimitive(expected) ? { const: expected } : undefined),
  exact: true,
});

type Choice = string | number | bigint | boolean | symbol | Date | null | undefined;
type Choices = readonly unknown[] | ReadonlySet<unknown> | { readonly [name: string]: Choice };

function listChoices(args: readonly unknown[]): readonly unknown[] {
  const [only] = args;
  if (args.length > 1 || isReference(only)) return args;
  if (Array.isArray(only) || only instanceof Set) return [...only];
  if (!isPlainObject(only)) return args;
  // A numeric enum also maps each number back to its name. Those names are not choices.
  const isReverseMapping = (key: string, name: unknown) =>
    typeof name === 'string' && typeof only[name] === 'number' && String(only[name]) === key;
  return Object.entries(only).flatMap(([key, value]) => (isReverseMapping(key, value) ? [] : [value]));
}

/**
 * Strictly equal to one of the choices, given one by one or as an array, Set or enum. Dates are compared by their time.
 */
export const choice = /* @__PURE__ */ defineBuiltin({
  name: 'in',
  aliases: ['choice'],
  params: ['...any'],
  normalize: listChoices,
  test: (...choices: [choices: Choices] | [first: Choice, ...others: Choice[]]) => {
    if (choices.length === 0) throw new Error('it needs at least one choice.');
    const list: readonly unknown[] = choices;
    if (list.some((item) => item instanceof Date)) return (value) => list.some((item) => isSame(item, value));
    const set = new Set(list);
    return (value) => set.has(value);
  },
  fastPaths: (...choices) => (choices.length <= 8 ? choices.map((is) => ({ is })) : []),
  // Choices are often years or codes, and a thousands separator would look like the comma between two choices.
  phrase: (item) => (Number.isSafeInteger(item) ? String(item) : undefined),
  variant: (_, choices) => (choices.length === 1 && isReference(choices[0]) ? 'member' : 'listed'),
  message: { listed: '{label} must be {args}', member: '{label} must be one of the values in {0}' },
  negated: { listed: '{label} must not be {args}', member: '{label} must not be one of the values in {0}' },
  jsonSchema: (...choices) => (choices.every(isJsonPrimitive) ? { enum: [...new Set<unknown>(choices)] } : undefined),
  exact: true,
});

type Ordered = number | bigint | string | Date;

const isNumber = (value: unknown): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

/** Most of the numbers that compare so with a bound. Those next to an exclusive bound are left to the test. */
function numbersBeyond(bound: number, compare: (value: Ordered, bound: Ordered) => boolean): FastPath {
  const gap = compare(0, 0) ? 0 : Math.max(Math.abs(bound), 1) / 2 ** 40;
  return compare(1, 0) ? { type: 'number', least: bound + gap } : { type: 'number', most: bound - gap };
}

function orderRule(
  name: string,
  keyword: string,
  compare: (value: Ordered, bound: Ordered) => boolean,
  numberPhrase: string,
  orderPhrase: string,
) {
  return defineBuiltin({
    name,
    accepts: ['number', 'bigint', 'string', 'date'],
    params: ['number|bigint|string|date'],
    bounds: true,
    measures: true,
    test: (bound: Ordered) => {
      if (isNumber(bound)) return (value) => isNumber(value) && compare(value, bound);
      if (typeof bound === 'string')
        return (value) => typeof value === 'string' && compare(compareTexts(value, bound), 0);
      const time = bound.getTime();
      if (Number.isNaN(time)) throw new Error('the date is invalid.');
      return (value) => value instanceof Date && compare(value.getTime(), time);
    },
    fastPaths: (bound) => (Number.isFinite(bound) ? [numbersBeyond(bound as number, compare)] : []),
    variant: (value, [bound]) => (isNumber(isReference(bound) ? value : bound) ? 'number' : 'order'),
    message: { number: `{label} must be ${numberPhrase} {0}`, order: `{label} must be ${orderPhrase} {0}` },
    negated: { number: `{label} must not be ${numberPhrase} {0}`, order: `{label} must not be ${orderPhrase} {0}` },
    jsonSchema: (bound) => (Number.isFinite(bound) ? { type: 'number', [keyword]: bound } : undefined),
    exact: true,
  });
}

/** Greater than the argument. Both are numbers or bigints, both Dates, or both strings: ISO 8601 moments by their time, and others by code unit. */
export const gt = /* @__PURE__ */ orderRule(
  'gt',
  'exclusiveMinimum',
  (value, bound) => value > bound,
  'greater than',
  'after',
);

/** Greater than or equal to the argument, compared like `gt`. */
export const gte = /* @__PURE__ */ orderRule(
  'gte',
  'minimum',
  (value, bound) => value >= bound,
  'greater than or equal to',
  'the same as or after',
);

/** Less than the argument, compared like `gt`. */
export const lt = /* @__PURE__ */ orderRule(
  'lt',
  'exclusiveMaximum',
  (value, bound) => value < bound,
  'less than',
  'before',
);

/** Less than or equal to the argument, compared like `gt`. */
export const lte = /* @__PURE__ */ orderRule(
  'lte',
  'maximum',
  (value, bound) => value <= bound,
  'less than or equal to',
  'the same as or before',
);

export { choice as in, equals as is, equals as same };
