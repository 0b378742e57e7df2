import { defineBuiltin } from './define-rule.js';

const POINT_DECIMAL = /^(?:\d+|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d+))?$/;
const COMMA_DECIMAL = /^(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+)(?:,(\d+))?$/;
const SPACE_GROUPED = /^[1-9]\d{0,2}(?: \d{3})+(?:[.,](\d+))?$/;

/** Creates a test for an amount. `layout` captures the number, which must match one of `notations`. */
function amountTest(layout: RegExp, notations: readonly RegExp[], maxDecimals: number): (text: string) => boolean {
  return (text) => {
    if (text.length > 256) return false;
    // Intl formats amounts with no-break spaces.
    const [, afterSign, beforeSign] = layout.exec(text.replace(/[\u00a0\u202f]/g, ' ')) ?? [];
    return notations.some((notation) => {
      const match = notation.exec(afterSign ?? beforeSign ?? '');
      return match !== null && (match[1] ?? '').length <= maxDecimals;
    });
  };
}

/**
 * An amount without a currency: an optional minus sign, digits that may be grouped in threes, and optional decimals
 * after a point or a comma.
 */
export const amount = /* @__PURE__ */ defineBuiltin({
  name: 'amount',
  accepts: 'string',
  test: () => amountTest(/^-?(.+)$/, [POINT_DECIMAL, COMMA_DECIMAL, SPACE_GROUPED], Infinity),
  message: '{label} must be a valid amount',
  negated: '{label} must not be an amount',
});

/** An amount such as `$1,234.56`, with `$`, `US$` or `USD` before or after it and at most two decimals. */
export const amountDollar = /* @__PURE__ */ defineBuiltin({
  name: 'amount.dollar',
  accepts: 'string',
  test: () =>
    amountTest(/^(?:-(?:\$|US[$D]) ?|(?:\$|US[$D]) ?-?)([\d.,]+)$|^-?([\d.,]+) ?(?:\$|US[$D])$/, [POINT_DECIMAL], 2),
  message: '{label} must be an amount in US dollars, such as $1,234.56',
  negated: '{label} must not be an amount in US dollars',
});

/** An amount such as `1.234,56 €` or `€1,234.56`, with `€` or `EUR` and at most two decimals. */
export const amountEuro = /* @__PURE__ */ defineBuiltin({
  name: 'amount.euro',
  accepts: 'string',
  test: () =>
    amountTest(
      /^(?:-(?:€|EUR) ?|(?:€|EUR) ?-?)(\d[\d., ]*)$|^-?([\d., ]*\d) ?(?:€|EUR)$/,
      [COMMA_DECIMAL, POINT_DECIMAL, SPACE_GROUPED],
      2,
    ),
  message: '{label} must be an amount in euros, such as 1.234,56 €',
  negated: '{label} must not be an amount in euros',
});
