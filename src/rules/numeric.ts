import { isNil } from '../core/values.js';
import { defineBuiltin } from './define-rule.js';
import { type Bound, checkRange } from './support/bounds.js';
import { type NumeralReader, readDecimal, readGrouped, readHex, readInteger, readOctal } from './support/numerals.js';

/** A finite number, a bigint, or a decimal numeral such as "-1.5e3". Size rules ANDed with it, or with a choice between it and `null`, go by its value. */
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

/** A boolean, `0`, `1`, `null`, `undefined`, "", or in any case "true", "false", "1", "0", "on", "off", "yes" or "no". */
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
  const whole = kind === 'integer';
  const fits = whole ? Number.isInteger : Number.isFinite;
  const sentences = (must: string) => {
    const any = `{label} ${must} be a ${whole ? 'whole ' : ''}number`;
    return { any, min: `${any} of at least {0}`, max: `${any} of at most {1}`, between: `${any} between {0} and {1}` };
  };
  return defineBuiltin({
    name,
    fits: ['number', 'bigint', 'string'],
    params: ['number|bigint?', 'number|bigint?'],
    toNumber,
    test: (least: Bound = whole ? -(2n ** 63n) : -Infinity, most: Bound = whole ? 2n ** 63n - 1n : Infinity) => {
      checkRange(least, most);
      return (value) => {
        const number = (typeof value === 'string' ? toNumber(value) : value) as Bound;
        return (typeof number === 'bigint' || fits(number)) && number >= least && number <= most;
      };
    },
    variant: (_value, [least, most]) => {
      if (most === undefined) return least === undefined ? 'any' : 'min';
      return least === undefined ? 'max' : 'between';
    },
    message: sentences('must'),
    negated: sentences('must not'),
    jsonSchema: (_least?: Bound, _most?: Bound) => ({ type: [kind, 'string'] }),
  });
}

/** An integer, or its numeral without leading zeros, within the bounds: by default those of 64 bits. */
export const integerLike = /* @__PURE__ */ numberLike('integerLike', 'integer', readInteger);

/** Like `integerLike`, and also octal numerals such as "0o17" and "017". */
export const integerLikeAllowOctal = /* @__PURE__ */ numberLike('integerLike.allowOctal', 'integer', readOctal);

/** Like `integerLike`, and also hexadecimal numerals such as "0xFF". */
export const integerLikeAllowHex = /* @__PURE__ */ numberLike('integerLike.allowHex', 'integer', readHex);

/** A finite number, or its decimal numeral, within the bounds if any are given. */
export const floatLike = /* @__PURE__ */ numberLike('floatLike', 'number', readDecimal);

/** Like `floatLike`, and also numerals with commas between groups of three digits. */
export const floatLikeAllowThousands = /* @__PURE__ */ numberLike('floatLike.allowThousands', 'number', readGrouped);
