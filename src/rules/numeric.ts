import { isNil } from '../core/values.js';
import { defineBuiltin } from './define-rule.js';
import { type Bound, checkRange } from './support/bounds.js';
import { type NumeralReader, readDecimal, readGrouped, readHex, readInteger, readOctal } from './support/numerals.js';

/**
 * A finite number, a bigint, or a numeric string such as "-1.5e3". Size rules that are combined with it by AND compare
 * the numeric value instead of the length, even if `null` is allowed as an alternative.
 */
export const numeric = /* @__PURE__ */ defineBuiltin({
  name: 'numeric',
  fits: ['number', 'bigint', 'string'],
  toNumber: readDecimal,
  test: () => (value) =>
    typeof value === 'string' ? readDecimal(value) !== undefined : typeof value === 'bigint' || Number.isFinite(value),
  message: '{label} must be a number',
  negated: '{label} must not be a number',
  jsonSchema: () => ({ type: ['number', 'string'], pattern: '^[-+.0-9eE]+$' }),
});

/**
 * A boolean, `0`, `1`, `null`, `undefined`, "", "true", "false", "1", "0", "on", "off", "yes" or "no", ignoring case.
 */
export const booleanLike = /* @__PURE__ */ defineBuiltin({
  name: 'booleanLike',
  fits: ['boolean', 'number', 'string', 'null'],
  test: () => (value) =>
    typeof value === 'string'
      ? /^(?:true|false|1|0|on|off|yes|no)?$/i.test(value)
      : typeof value === 'boolean' || value === 0 || value === 1 || isNil(value),
  message: '{label} must be a yes or no value',
  negated: '{label} must not be a yes or no value',
});

function numberLike(name: string, kind: 'integer' | 'number', toNumber: NumeralReader) {
  const isInteger = kind === 'integer';
  const isValidNumber = isInteger ? Number.isInteger : Number.isFinite;
  const messages = (must: string) => {
    const any = `{label} ${must} be a ${isInteger ? 'whole ' : ''}number`;
    return { any, min: `${any} of at least {0}`, max: `${any} of at most {1}`, between: `${any} between {0} and {1}` };
  };
  return defineBuiltin({
    name,
    fits: ['number', 'bigint', 'string'],
    params: ['number|bigint?', 'number|bigint?'],
    toNumber,
    test: (
      least: Bound = isInteger ? -(2n ** 63n) : -Infinity,
      most: Bound = isInteger ? 2n ** 63n - 1n : Infinity,
    ) => {
      checkRange(least, most);
      return (value) => {
        const number = (typeof value === 'string' ? toNumber(value) : value) as Bound;
        return (typeof number === 'bigint' || isValidNumber(number)) && number >= least && number <= most;
      };
    },
    variant: (_value, [least, most]) => {
      if (most === undefined) return least === undefined ? 'any' : 'min';
      return least === undefined ? 'max' : 'between';
    },
    message: messages('must'),
    negated: messages('must not'),
    jsonSchema: (_least?: Bound, _most?: Bound) => ({ type: [kind, 'string'] }),
  });
}

/**
 * An integer, or an integer string without leading zeros, within the bounds. They default to the signed 64-bit range.
 */
export const integerLike = /* @__PURE__ */ numberLike('integerLike', 'integer', readInteger);

/** Like `integerLike`, and also octal strings such as "0o17" and "017". */
export const integerLikeAllowOctal = /* @__PURE__ */ numberLike('integerLike.allowOctal', 'integer', readOctal);

/** Like `integerLike`, and also hexadecimal strings such as "0xFF". */
export const integerLikeAllowHex = /* @__PURE__ */ numberLike('integerLike.allowHex', 'integer', readHex);

/** A finite number, or a numeric string, within the bounds if any are given. */
export const floatLike = /* @__PURE__ */ numberLike('floatLike', 'number', readDecimal);

/** Like `floatLike`, and also strings with commas between groups of three digits. */
export const floatLikeAllowThousands = /* @__PURE__ */ numberLike('floatLike.allowThousands', 'number', readGrouped);
