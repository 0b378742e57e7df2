import { isCoercionFailure } from '../issues/coercion-failure.js';
import { typeFailure } from '../issues/coercion-messages.js';
import { toAscii } from './characters.js';
import type { ReadResult } from './define-type.js';
import { perLocale } from './per-locale.js';

interface Notation {
  readonly decimals: readonly string[];
  readonly groups: readonly string[];
  /** The digits in the last group, and in each group before it: 3 and 2 in India. */
  readonly sizes: readonly number[];
  readonly examples: { readonly whole: string; readonly decimal: string };
}

/** A number with none of its digits lost: `sign digits × 10^exponent`. */
interface Exact {
  readonly sign: string;
  /** Without zeros at either end, so zero has none. */
  readonly digits: string;
  readonly exponent: number;
}

const THOUSANDS = [3, 3];
const MACHINE: Notation = {
  decimals: ['.'],
  groups: [],
  sizes: THOUSANDS,
  examples: { whole: '1234', decimal: '1234.5' },
};
const MAX_DIGITS = 1000;

const notationOf = /* @__PURE__ */ perLocale((locale): Notation => {
  const parts = (type: string, options?: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(locale, options)
      .formatToParts(1_234_567_890.5)
      .filter((part) => part.type === type)
      .map((part) => toAscii(part.value));
  // Locales with native digits also use Latin ones, and Austria groups currency differently from other numbers.
  const symbols = (type: string) => [...parts(type), ...parts(type, { numberingSystem: 'latn' })];
  const decimals = symbols('decimal');
  const groups = [...symbols('group'), ...parts('group', { style: 'currency', currency: 'USD' })];
  const { format } = new Intl.NumberFormat(locale);
  return {
    decimals,
    groups: groups.filter((group) => !decimals.includes(group)),
    sizes: parts('integer')
      .map((group) => group.length)
      .reverse(),
    examples: { whole: format(1_234_567), decimal: format(1_234_567.5) },
  };
});

function isGrouped(whole: string, separator: string, [last, inner = 0]: readonly number[]): boolean {
  return (
    /^[1-9]/.test(whole) &&
    whole.split(separator).every((group, index, { length }) => {
      if (/\D/.test(group)) return false;
      return index ? group.length === (index === length - 1 ? last : inner) : group.length <= inner;
    })
  );
}

function exact(sign: string, whole: string, fraction: string, power: number): Exact {
  const all = (whole + fraction).replace(/^0+/, '');
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const exponent = power - fraction.length + all.length - end;
  return end ? { sign, digits: all.slice(0, end), exponent } : { sign: '', digits: '', exponent: 0 };
}

function readExact(input: string, locale: string | undefined, wanted: keyof Notation['examples']): ReadResult<Exact> {
  const match = /^([+-]?)([\d.,' \u060c\u066b\u066c\u2e41]*\d)(?:e([+-]?\d+))?$/i.exec(toAscii(input));
  if (!match) return undefined;
  const [, sign = '', body = '', power] = match;
  const known = /\D/.test(body) ? notationOf(locale) : undefined;
  const { decimals, groups, sizes, examples } = known ?? MACHINE;
  const example = examples[wanted];

  // A period is also accepted as the decimal point, unless the locale uses it to group digits.
  const point = decimals.find((mark) => body.includes(mark)) ?? (groups.includes('.') ? 'none' : '.');
  const [whole = '', fraction = '', ...more] = body.split(point);
  const couldBeThousands = /^[1-9]\d{0,2}[.,]\d{3}$/.test(body) && !power;
  const foreignPoint = body.includes(point) && !known?.decimals.includes(point);
  if (locale && foreignPoint && couldBeThousands) return typeFailure('ambiguousNumber', example);

  const separator = /\D/.exec(whole)?.[0];
  if (separator) {
    if (!known && /^\d+,\d+$/.test(body)) return typeFailure('ambiguousNumber', example);
    // Spaces never mark decimals. Without a locale only the typographic ones count, since "1 234" may be two numbers.
    const spaced = separator === ' ' && (known || !input.includes(' ')) && isGrouped(whole, ' ', THOUSANDS);
    const grouped = spaced || (groups.includes(separator) && isGrouped(whole, separator, sizes));
    if (!grouped || power) return typeFailure('grouping', example);
  }
  if (more.length || /\D/.test(fraction)) return typeFailure('grouping', example);
  return exact(sign, whole.replace(/\D/g, ''), fraction, Number(power ?? 0));
}

const toBigInt = ({ sign, digits, exponent }: Exact) => BigInt(`${sign}0${digits}${'0'.repeat(exponent)}`);

/** Reads a whole number of any size from trimmed text. */
export function readInteger(text: string, locale: string | undefined): ReadResult<bigint> {
  const number = readExact(text, locale, 'whole');
  if (!number || isCoercionFailure(number)) return number;
  if (number.exponent < 0) return typeFailure('fraction');
  return number.exponent > MAX_DIGITS ? typeFailure('unsafe') : toBigInt(number);
}

/** Reads a number from trimmed text. Decimals are rounded to the nearest double; a whole number never is. */
export function readFloat(text: string, locale: string | undefined): ReadResult<number> {
  const number = readExact(text, locale, 'decimal');
  if (!number || isCoercionFailure(number)) return number;
  const { sign, digits, exponent } = number;
  const value = Number(`${sign}0${digits}e${exponent}`);
  if (!Number.isFinite(value) || (digits && !value)) return typeFailure('unsafe');
  const isLossless =
    exponent < 0 ||
    Number.isSafeInteger(value) ||
    value.toExponential().replace(/e.*|\D/g, '') === digits ||
    BigInt(value) === toBigInt(number);
  return isLossless ? value : typeFailure('unsafe');
}
