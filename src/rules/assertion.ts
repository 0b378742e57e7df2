import { isReference } from '../tree/reference.js';
import { defineBuiltin } from './define-rule.js';
import { isSame } from './support/equality.js';
import { compareTexts } from './support/text-order.js';

type Operator = '==' | '!=' | '===' | '!==' | '>' | '>=' | '<' | '<=';

const isPrimitive = (value: unknown): boolean => Object(value) !== value;

// Objects never reach JavaScript's operators, which would call their `valueOf` or throw.
const isLooselyEqual = (left: unknown, right: unknown): boolean =>
  // biome-ignore lint/suspicious/noDoubleEquals: loose equality is what the operator means.
  isPrimitive(left) && isPrimitive(right) ? left == right : isSame(left, right);

const canOrder = (left: unknown, right: unknown): boolean =>
  [left, right].every((side) => side instanceof Date) ||
  [left, right].every((side) => isPrimitive(side) && typeof side !== 'symbol');

const OPERATORS: Record<Operator, [variant: string, compare: (left: never, right: never) => boolean]> = {
  '==': ['eq', isLooselyEqual],
  '!=': ['neq', (left, right) => !isLooselyEqual(left, right)],
  '===': ['eq', isSame],
  '!==': ['neq', (left, right) => !isSame(left, right)],
  '>': ['gt', (left, right) => canOrder(left, right) && left > right],
  '>=': ['gte', (left, right) => canOrder(left, right) && left >= right],
  '<': ['lt', (left, right) => canOrder(left, right) && left < right],
  '<=': ['lte', (left, right) => canOrder(left, right) && left <= right],
};

const MESSAGES = {
  true: '{label} requires {0} to be true',
  eq: '{label} requires {0} to be equal to {1}',
  neq: '{label} requires {0} to differ from {1}',
  gt: '{label} requires {0} to be greater than {1}',
  gte: '{label} requires {0} to be at least {1}',
  lt: '{label} requires {0} to be less than {1}',
  lte: '{label} requires {0} to be at most {1}',
  other: '{label} requires {0} and {1} to meet a condition',
};

const NEGATED: typeof MESSAGES = {
  true: '{label} requires {0} not to be true',
  eq: '{label} requires {0} to differ from {1}',
  neq: '{label} requires {0} to be equal to {1}',
  gt: '{label} requires {0} to be at most {1}',
  gte: '{label} requires {0} to be less than {1}',
  lt: '{label} requires {0} to be at least {1}',
  lte: '{label} requires {0} to be greater than {1}',
  other: '{label} requires {0} and {1} not to meet a condition',
};

function comparisonTest(left: unknown, right: unknown, operator: Operator): (value: unknown) => boolean {
  const areTexts = typeof left === 'string' && typeof right === 'string' && /[<>]/.test(operator);
  const [a, b] = areTexts ? [compareTexts(left, right), 0] : [left, right];
  const result = OPERATORS[operator][1](a as never, b as never);
  return (_value) => result;
}

/**
 * Compares two arguments, usually references, and ignores the value. The second argument defaults to `true` and the
 * operator to `==`.
 */
export const assert = /* @__PURE__ */ defineBuiltin({
  name: 'if',
  aliases: ['assert'],
  params: ['any', 'any?', 'string?'],
  // Check the operator here. With references, `test` only runs during validation, where an unknown operator would make
  // every value invalid instead of throwing.
  normalize: (args) => {
    const operator = args[2] ?? '==';
    if (isReference(operator) || Object.hasOwn(OPERATORS, operator as string)) return args;
    throw new Error(`"${operator}" is no operator. Use ${Object.keys(OPERATORS).join(' ')}.`);
  },
  // A reference to a missing member resolves to `undefined`, which must not be replaced by the default.
  test: (...args: [actual: unknown, expected?: unknown, operator?: Operator]) =>
    comparisonTest(args[0], args.length > 1 ? args[1] : true, args[2] ?? '=='),
  variant: (_value, args) => {
    if (args.length === 1) return 'true';
    return isReference(args[2]) ? 'other' : (OPERATORS[(args[2] ?? '==') as Operator]?.[0] ?? 'other');
  },
  message: MESSAGES,
  negated: NEGATED,
});

function comparisonRule(name: string, operator: Operator, aliases: string[]) {
  const variant = OPERATORS[operator][0] as keyof typeof MESSAGES;
  return defineBuiltin({
    name,
    aliases,
    params: ['any', 'any'],
    test: (actual: unknown, expected: unknown) => comparisonTest(actual, expected, operator),
    message: MESSAGES[variant],
    negated: NEGATED[variant],
  });
}

/** The two arguments are equal by `==`. Objects are never coerced, and Dates are compared by their time. */
export const ifEq = /* @__PURE__ */ comparisonRule('if.eq', '==', ['assert.equals']);

/** The two arguments differ by `!=`. */
export const ifNeq = /* @__PURE__ */ comparisonRule('if.neq', '!=', ['assert.notEquals']);

/** The two arguments are equal by `===`. Dates are compared by their time. */
export const ifId = /* @__PURE__ */ comparisonRule('if.id', '===', []);

/** The two arguments differ by `!==`. */
export const ifNid = /* @__PURE__ */ comparisonRule('if.nid', '!==', []);

/** The first argument is greater than the second. Both are primitives, or both Dates. */
export const ifGt = /* @__PURE__ */ comparisonRule('if.gt', '>', ['assert.greaterThan']);

/** The first argument is greater than or equal to the second. */
export const ifGte = /* @__PURE__ */ comparisonRule('if.gte', '>=', ['assert.greaterThanOrEquals']);

/** The first argument is less than the second. */
export const ifLt = /* @__PURE__ */ comparisonRule('if.lt', '<', ['assert.lessThan']);

/** The first argument is less than or equal to the second. */
export const ifLte = /* @__PURE__ */ comparisonRule('if.lte', '<=', ['assert.lessThanOrEquals']);

export {
  assert as if,
  ifEq as assertEquals,
  ifGt as assertGreaterThan,
  ifGte as assertGreaterThanOrEquals,
  ifLt as assertLessThan,
  ifLte as assertLessThanOrEquals,
  ifNeq as assertNotEquals,
};
