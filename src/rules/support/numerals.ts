/** Reads a number from text, or gives `undefined`. An integer that a number would round comes as a bigint. */
export type NumeralReader = (text: string) => number | bigint | undefined;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function exactly(numeral: string): number | bigint | undefined {
  const number = Number(numeral);
  if (!Number.isFinite(number)) return undefined;
  return Math.abs(number) > Number.MAX_SAFE_INTEGER && /^(?:[+-]?\d+|0[ox]\w+)$/i.test(numeral)
    ? BigInt(numeral)
    : number;
}

export const readDecimal: NumeralReader = (text) => (DECIMAL.test(text) ? exactly(text) : undefined);

export const readInteger: NumeralReader = (text) => (/^[+-]?(?:0|[1-9]\d*)$/.test(text) ? exactly(text) : undefined);

export const readOctal: NumeralReader = (text) =>
  /^0o?[0-7]+$/i.test(text) ? exactly(text.replace(/^0o?/i, '0o')) : readInteger(text);

export const readHex: NumeralReader = (text) => (/^0x[\da-f]+$/i.test(text) ? exactly(text) : readInteger(text));

// No finite number has more than 102 groups after the first.
export const readGrouped: NumeralReader = (text) =>
  readDecimal(text.replace(/^[+-]?[1-9]\d{0,2}(?:,\d{3}){1,102}(?!\d)/, (whole) => whole.replaceAll(',', '')));

/** The digits of a decimal numeral, and how many places to the left its point stands. It is negative for `1e21`. */
export function splitDecimal(numeral: string): [digits: string, places: number] {
  const [mantissa = '', exponent = 0] = numeral.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  return [whole + fraction, fraction.length - Number(exponent)];
}
