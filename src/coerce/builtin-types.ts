import type { Context } from '../core/context.js';
import { coercionFailure, isCoercionFailure } from '../issues/coercion-failure.js';
import { TYPE, typeFailure } from '../issues/coercion-messages.js';
import { email } from '../rules/email.js';
import { json, xml } from '../rules/encoding.js';
import { isCommonEmail } from '../rules/support/common-email.js';
import { url } from '../rules/url.js';
import type { JsonSchema, RuleDefinition } from '../tree/rule.js';
import { trim } from './characters.js';
import type { ReadResult, TypeDefinition } from './define-type.js';
import { plainBoolean, plainDate, plainDateTime, plainDecimal, plainInteger, plainText } from './machine-forms.js';
import { readDate, readMonth } from './read-date.js';
import { readFloat, readInteger } from './read-number.js';
import { readDateTime, readTime } from './read-time.js';
import { fold } from './words.js';

/** What each type name coerces input to. */
export interface TypeOutputs {
  /** One trimmed line, in NFC. */
  string: string;
  /** Trimmed lines that end in `\n`, in NFC. */
  text: string;
  /** A safe integer. */
  int: number;
  /** A finite number. */
  float: number;
  bigint: bigint;
  bool: boolean;
  /** Such as `2024-12-31`. */
  date: string;
  /** Such as `2024-12`. */
  month: string;
  /** Such as `09:05`, or `09:05:30` if seconds were given. */
  time: string;
  datetime: Date;
  email: string;
  url: string;
  /** The JSON text, not what it parses to. */
  json: string;
  /** The XML text. */
  xml: string;
}

type Reader<Input, T> = (input: Input, locale: string | undefined) => ReadResult<T>;

interface Recipe<T> {
  readonly is: (value: unknown) => boolean;
  /** Reads the common spellings, which mean the same in every locale. It returns `undefined` for any other text. */
  readonly fastPath?: ((text: string) => T | undefined) | undefined;
  /** Reads trimmed text. */
  readonly text: Reader<string, T>;
  /** Reads a value that is not a string, and does not have the type yet. */
  readonly other?: Reader<unknown, T>;
  /** The JSON types that it reads besides a string. */
  readonly json?: readonly string[];
}

const LONGEST_NUMBER = 2000;
const LONGEST_DATE = 150;
const LINE_BREAK = /\r\n?|[\n\v\f\u0085\u2028\u2029]/;

const isString = (value: unknown): value is string => typeof value === 'string';
const isDate = (value: unknown): value is Date => value instanceof Date && !Number.isNaN(value.getTime());
const isNumeric = (value: unknown): value is number | bigint => typeof value === 'bigint' || Number.isFinite(value);

const capped =
  <T>(longest: number, read: Reader<string, T>): Reader<string, T> =>
  (text, locale) =>
    text.length > longest ? typeFailure('tooLong') : read(text, locale);

function textual(join: (lines: string[]) => string): Recipe<string> {
  return {
    is: isString,
    fastPath: plainText,
    // Normalizing takes quadratic time in a run of combining marks, and no script has long ones.
    text: (text) => (/\p{M}{200}/u.test(text) ? typeFailure('tooLong') : join(text.normalize().split(LINE_BREAK))),
    other: (value) => (isNumeric(value) ? String(value) : undefined),
    json: ['number'],
  };
}

function safeInteger(whole: ReadResult<number | bigint>): ReadResult<number> {
  if (whole === undefined || isCoercionFailure(whole)) return whole;
  const number = Number(whole);
  if (Number.isSafeInteger(number)) return number;
  return typeFailure(typeof whole === 'bigint' || Number.isInteger(whole) ? 'unsafe' : 'fraction');
}

function toBoolean(text: string): boolean | undefined {
  const match = /^(?:(TRUE|1|ON|YES)|FALSE|0|OFF|NO)$/.exec(fold(text));
  return match ? match[1] !== undefined : undefined;
}

/**
 * A type whose values are ISO strings. A Date is accepted only if its ISO string ends in `rest`, such as midnight UTC.
 */
function iso(read: Reader<string, string>, rest?: string, fastPath?: Recipe<string>['fastPath']): Recipe<string> {
  const text = capped(LONGEST_DATE, read);
  return {
    is: (value) => isString(value) && (fastPath?.(value) ?? text(value, undefined)) === value,
    fastPath,
    text,
    other(value) {
      // Which day any other moment falls on depends on a time zone.
      const full = isDate(value) ? value.toISOString() : '';
      return rest && full.endsWith(rest) ? text(full.slice(0, -rest.length), undefined) : undefined;
    },
  };
}

function checkedBy({ definition }: { readonly definition: RuleDefinition }): Recipe<string> {
  const test = definition.test();
  // These rules look at the text alone.
  const is = (value: unknown) => isString(value) && test(value, undefined as unknown as Context) === true;
  return { is, text: (text) => (is(text) ? text : undefined) };
}

function recipes(): { readonly [Name in keyof TypeOutputs]: Recipe<TypeOutputs[Name]> } {
  const integer = capped(LONGEST_NUMBER, readInteger);
  const float = capped(LONGEST_NUMBER, readFloat);
  return {
    string: textual((lines) => lines.map(trim).filter(Boolean).join(' ')),
    text: textual((lines) => lines.join('\n')),
    int: {
      is: Number.isSafeInteger,
      fastPath: plainInteger,
      text: (text, locale) => safeInteger(integer(text, locale)),
      other: (value) => (isNumeric(value) ? safeInteger(value) : undefined),
      json: ['integer'],
    },
    float: {
      is: Number.isFinite,
      fastPath: plainInteger,
      text: (text, locale) => (locale === undefined ? plainDecimal(text) : undefined) ?? float(text, locale),
      other: (value) => (isNumeric(value) ? float(String(value), undefined) : undefined),
      json: ['number'],
    },
    bigint: {
      is: (value) => typeof value === 'bigint',
      text: integer,
      other(value) {
        const whole = isNumeric(value) ? safeInteger(value) : undefined;
        return typeof whole === 'number' ? BigInt(whole) : whole;
      },
      json: ['integer'],
    },
    bool: {
      is: (value) => typeof value === 'boolean',
      fastPath: plainBoolean,
      text: (text) => (text.length > LONGEST_DATE ? undefined : toBoolean(text)),
      other: (value) => (isNumeric(value) ? toBoolean(String(value)) : undefined),
      json: ['boolean', 'integer'],
    },
    date: iso(readDate, 'T00:00:00.000Z', plainDate),
    month: iso(readMonth, '-01T00:00:00.000Z'),
    time: iso(readTime),
    datetime: { is: isDate, fastPath: plainDateTime, text: capped(LONGEST_DATE, readDateTime) },
    email: { ...checkedBy(email), fastPath: (text) => (isCommonEmail(text) ? text : undefined) },
    url: checkedBy(url),
    json: checkedBy(json),
    xml: checkedBy(xml),
  };
}

function toDefinition([name, { is, fastPath, text, other, json }]: [string, Recipe<unknown>]): TypeDefinition {
  // No format or pattern: it would reject the padding and the native digits that are read.
  const jsonSchema: JsonSchema = { type: json ? [...json, 'string'] : 'string' };
  const mismatch = coercionFailure(TYPE, name, [name]);
  return {
    name,
    is,
    jsonSchema,
    fastPath,
    keepsBlank: name === 'string' || name === 'text',
    convert(value, { locale }) {
      const result = isString(value) ? text(trim(value), locale) : is(value) ? value : other?.(value, locale);
      if (result === undefined) return mismatch;
      return isCoercionFailure(result) ? coercionFailure(TYPE, result.variant, [name, ...result.args]) : result;
    },
  };
}

let types: readonly TypeDefinition[] | undefined;

/** The built-in types. Each coerces input to its value or to a `CoercionFailure`, never to `undefined`. */
export function builtinTypes(): readonly TypeDefinition[] {
  types ??= Object.entries(recipes()).map(toDefinition);
  return types;
}
