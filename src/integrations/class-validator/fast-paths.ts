import * as theirs from 'class-validator';
import { isObject } from '../../core/values.js';
import { isCommonEmail } from '../../rules/support/common-email.js';
import { check, type TestStep } from '../../runtime/steps.js';
import type { CodeRange } from '../../tree/fast-path.js';
import { isBuiltIn } from './built-ins.js';
import type { Entry } from './validator-store.js';

// Tests for the common values that a built-in decorator is sure to accept. They never reject: any other value goes to
// class-validator's own check.

type MakeTest = (...args: unknown[]) => TestStep | undefined;

const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);

/** The code units that validator.js does not count as a character of their own. */
const UNCOUNTED = /[\ud800-\udfff]|\ufe0e|\ufe0f/;
const COUNTED: readonly CodeRange[] = [[0, 0xd7ff]];
const MAX_INLINE_CHARACTERS = 8;

function textLength(least: unknown, most: unknown = Infinity): TestStep | undefined {
  if (!isNumber(least) || !isNumber(most) || !Number.isInteger(least) || least < 0) return undefined;
  const test = (value: unknown) =>
    typeof value === 'string' && value.length >= least && value.length <= most && !UNCOUNTED.test(value);
  if (least > MAX_INLINE_CHARACTERS) return check(test);
  return check(test, undefined, [{ type: 'string', least, most, starts: Array(least).fill(COUNTED) }]);
}

function within(type: 'number' | 'array', least: unknown, most: unknown): TestStep | undefined {
  if (!isNumber(least) || !isNumber(most) || (least === -Infinity && most === Infinity)) return undefined;
  const sizeOf = (value: unknown) => (type === 'number' ? value : Array.isArray(value) && value.length);
  const test = (value: unknown) => {
    const size = sizeOf(value);
    return typeof size === 'number' && size >= least && size <= most;
  };
  return check(test, undefined, [{ type, least, most }]);
}

function finiteNumber(options: unknown): TestStep | undefined {
  if (!isObject(options)) return undefined;
  // A whole number has no decimal places to count.
  const only = options.maxDecimalPlaces === undefined ? 'finite' : 'whole';
  if (only === 'whole' && !(Number(options.maxDecimalPlaces) >= 0)) return undefined;
  return check(only === 'finite' ? Number.isFinite : Number.isInteger, undefined, [{ type: 'number', only }]);
}

function matching(pattern: unknown): TestStep | undefined {
  // With either flag, a pattern remembers where it last matched.
  if (!(pattern instanceof RegExp) || pattern.global || pattern.sticky) return undefined;
  return check((value) => typeof value === 'string' && pattern.test(value));
}

/** The enum is read again for each value, since a program may change it. */
function memberOf(entity: unknown): TestStep | undefined {
  if (!isObject(entity)) return undefined;
  const keys = new Map(Object.entries(entity).map(([key, value]) => [value, key]));
  return check((value) => {
    const key = keys.get(value);
    return key !== undefined && value !== undefined && entity[key] === value;
  });
}

/** By the name of the entry: the decorator that it must come from, and the test for its arguments. */
const FAST_PATHS = new Map<unknown, readonly [(...args: never[]) => PropertyDecorator, MakeTest]>([
  [theirs.IS_LENGTH, [theirs.Length, textLength]],
  [theirs.MIN_LENGTH, [theirs.MinLength, (least) => textLength(least)]],
  [theirs.MAX_LENGTH, [theirs.MaxLength, (most) => textLength(0, most)]],
  [theirs.MIN, [theirs.Min, (least) => within('number', least, Infinity)]],
  [theirs.MAX, [theirs.Max, (most) => within('number', -Infinity, most)]],
  [theirs.ARRAY_MIN_SIZE, [theirs.ArrayMinSize, (least) => within('array', least, Infinity)]],
  [theirs.ARRAY_MAX_SIZE, [theirs.ArrayMaxSize, (most) => within('array', 0, most)]],
  [theirs.IS_NUMBER, [theirs.IsNumber, finiteNumber]],
  [theirs.MATCHES, [theirs.Matches, matching]],
  [theirs.IS_ENUM, [theirs.IsEnum, memberOf]],
  [
    theirs.IS_EMAIL,
    [
      theirs.IsEmail,
      (options) =>
        options === undefined || (isObject(options) && !Object.keys(options).length)
          ? check((value) => typeof value === 'string' && isCommonEmail(value))
          : undefined,
    ],
  ],
]);

const tests = /* @__PURE__ */ new WeakMap<Entry, TestStep | undefined>();

function makeFastPath(entry: Entry): TestStep | undefined {
  const [decorator, make] = FAST_PATHS.get(entry.name) ?? [];
  if (!decorator || entry.validateIf || !Array.isArray(entry.constraints)) return undefined;
  const step = isBuiltIn(entry, decorator) ? make?.(...entry.constraints) : undefined;
  if (!step || !entry.each) return step;
  return check((value) => Array.isArray(value) && value.every((item) => step.test(item, undefined as never)));
}

/** A test that only values pass which the entry accepts, if the entry is of a kind that has one. */
export function fastPathOf(entry: Entry): TestStep | undefined {
  if (!tests.has(entry)) tests.set(entry, makeFastPath(entry));
  return tests.get(entry);
}
