/** Parses a number, or returns `undefined`. An integer beyond the safe range is returned as a bigint. */
export type NumeralReader = (text: string) => number | bigint | undefined;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function toExactNumber(numeral: string): number | bigint | undefined {
  const number = Number(numeral);
  if (!Number.isFinite(number)) return undefined;
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^(?:[+-]?\d+|0[ox]\w+)$/i.test(numeral)
    ? BigInt(numeral)
    : number;
}

export const readDecimal: NumeralReader = (text) => (DECIMAL.test(text) ? toExactNumber(text) : undefined);

export const readInteger: NumeralReader = (text) =>
  /^[+-]?(?:0|[1-9]\d*)$/.test(text) ? toExactNumber(text) : undefined;

export const readOctal: NumeralReader = (text) =>
  /^0o?[0-7]+$/i.test(text) ? toExactNumber(text.replace(/^0o?/i, '0o')) : readInteger(text);

export const readHex: NumeralReader = (text) => (/^0x[\da-f]+$/i.test(text) ? toExactNumber(text) : readInteger(text));

// No finite number has more than 102 groups after the first.
export const readGrouped: NumeralReader = (text) =>
  readDecimal(text.replace(/^[+-]?[1-9]\d{0,2}(?:,\d{3}){1,102}(?!\d)/, (whole) => whole.replaceAll(',', '')));

/** Splits a numeric string into its digits and its number of decimal places, which is negative for `1e21`. */
export function splitDecimal(numeral: string): [digits: string, places: number] {
  const [mantissa = '', exponent = 0] = numeral.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  return [whole + fraction, fraction.length - Number(exponent)];
}
