import isLuhnNumber from 'validator/lib/isLuhnNumber.js';
import { normalizeCode } from './printed-code.js';

/** The layout of a country's numbers after the prefix, and the test of their check digits. */
type Scheme = readonly [layout: RegExp, check: (number: string) => boolean];

/** Multiplies the leading digits by their weights, and adds up the products. */
const weigh = (digits: string, ...weights: number[]): number =>
  weights.reduce((sum, weight, index) => sum + weight * Number(digits[index]), 0);

const endsIn = (number: string, check: number | string | undefined): boolean => number.at(-1) === String(check);

/** What is missing from `sum` to the next multiple of `modulus`. */
const complement = (sum: number, modulus: number): number => (modulus - (sum % modulus)) % modulus;

const luhnDigit = (digits: string): number => [...'0123456789'].findIndex((digit) => isLuhnNumber(digits + digit));

/** ISO 7064, MOD 11,10. */
function mod11and10(number: string): boolean {
  return [...number].reduce((state, digit) => ((((state || 10) * 2) % 11) + Number(digit)) % 10, 5) === 1;
}

/** Luhn's sum of the first seven digits, plus the check digit, ends in 6. */
const austrian = (number: string): boolean =>
  endsIn(number, (16 + luhnDigit(number.slice(1, 7)) - Number(number[7])) % 10);

function bulgarian(number: string): boolean {
  if (number.length === 9) {
    const first = weigh(number, 1, 2, 3, 4, 5, 6, 7, 8) % 11;
    return endsIn(number, first < 10 ? first : (weigh(number, 3, 4, 5, 6, 7, 8, 9, 10) % 11) % 10);
  }
  const citizen = (weigh(number, 2, 4, 8, 5, 10, 9, 7, 3, 6) % 11) % 10;
  const foreigner = weigh(number, 21, 19, 17, 13, 11, 9, 7, 3, 1) % 10;
  const other = complement(weigh(number, 4, 3, 2, 7, 6, 5, 4, 3, 2), 11);
  return [citizen, foreigner, other].some((check) => endsIn(number, check));
}

function cypriot(number: string): boolean {
  const evenPlaces = [1, 0, 5, 7, 9, 13, 15, 17, 19, 21];
  const values = Array.from(number.slice(0, 8), (digit, index) =>
    Number(index % 2 ? digit : evenPlaces[Number(digit)]),
  );
  return endsIn(number, String.fromCharCode(65 + (values.reduce((sum, value) => sum + value) % 26)));
}

function czech(number: string): boolean {
  if (number.length === 8) return endsIn(number, (11 - (weigh(number, 8, 7, 6, 5, 4, 3, 2) % 11)) % 10);
  if (number.length === 10) return endsIn(number, (Number(number.slice(0, 9)) % 11) % 10);
  // The birth numbers from before 1954 have no check digit.
  if (number[0] !== '6') return /^\d\d[0156]\d[0-3]/.test(number);
  return endsIn(number, ((weigh(number, 0, 8, 7, 6, 5, 4, 3, 2) % 11) + 8) % 10);
}

function spanish(number: string): boolean {
  const digits = number.slice(1, 8);
  if (/^[A-HJNP-W]/.test(number)) {
    const check = luhnDigit(digits);
    return endsIn(number, check) || endsIn(number, 'JABCDEFGHI'[check]);
  }
  // The X, Y or Z of a foreigner counts as 0, 1 or 2, and a K, L or M as nothing.
  const first = /^\d/.test(number) ? number[0] : Math.max('XYZ'.indexOf(number[0] as string), 0);
  return endsIn(number, 'TRWAGMYFPDXBNJZSQVHLCKE'[Number(`${first}${digits}`) % 23]);
}

function french(number: string): boolean {
  const siren = number.slice(2);
  // The numbers of Monaco start with 000, and are not SIREN numbers.
  if (!siren.startsWith('000') && !isLuhnNumber(siren)) return false;
  if (/^\d\d/.test(number)) return Number(number.slice(0, 2)) === Number(`${siren}12`) % 97;
  const [first = 0, second = 0] = Array.from(number, (sign) => '0123456789ABCDEFGHJKLMNPQRSTUVWXYZ'.indexOf(sign));
  const key = first < 10 ? first * 24 + second - 10 : first * 34 + second - 100;
  return (Number(siren) + 1 + Math.floor(key / 11)) % 11 === key % 11;
}

function irish(number: string): boolean {
  const letters = 'WABCDEFGHIJKLMNOPQRSTUV';
  // The old form has a letter in second place, and its first digit belongs at the end.
  const digits = /^\d\d/.test(number) ? number : `0${number.slice(2, 7)}${number[0]}`;
  return number[7] === letters[(weigh(digits, 8, 7, 6, 5, 4, 3, 2) + 9 * letters.indexOf(number[8] ?? 'W')) % 23];
}

function lithuanian(number: string): boolean {
  const rest = (shift: number) =>
    weigh(number, ...Array.from(number.slice(1), (_, index) => 1 + ((index + shift) % 9))) % 11;
  return endsIn(number, rest(0) < 10 ? rest(0) : rest(2) % 10);
}

function latvian(number: string): boolean {
  if (/^[4-9]/.test(number)) return weigh(number, 9, 1, 4, 8, 3, 10, 2, 5, 7, 6, 1) % 11 === 3;
  return endsIn(number, ((1 + weigh(number, 10, 5, 8, 4, 2, 1, 6, 3, 7, 9)) % 11) % 10);
}

/** Sole traders have had numbers with an ISO 7064 check since 2020. In it, N, L and B count as 23, 21 and 11. */
const dutch = (number: string): boolean =>
  weigh(number, 9, 8, 7, 6, 5, 4, 3, 2, -1) % 11 === 0 || BigInt(`2321${number.replace('B', '11')}`) % 97n === 1n;

/** Government departments and health authorities have no check digits. */
const british = (number: string): boolean =>
  /^[GH]/.test(number) || [0, 42].includes(weigh(number, 8, 7, 6, 5, 4, 3, 2, 10, 1) % 97);

const BRITISH = /^(?:\d{9}|\d{12}|GD[0-4]\d\d|HA[5-9]\d\d)$/;

/** The schemes by prefix. */
const SCHEMES: Readonly<Record<string, Scheme>> = {
  AT: [/^U\d{8}$/, austrian],
  BE: [/^[01]?\d{9}$/, (number) => 97 - (Number(number.slice(0, -2)) % 97) === Number(number.slice(-2))],
  BG: [/^\d{9,10}$/, bulgarian],
  CH: [/^E\d{9}(?:MWST|TVA|IVA|TPV)?$/, (number) => weigh(number.slice(1), 5, 4, 3, 2, 7, 6, 5, 4, 1) % 11 === 0],
  CY: [/^(?!12)\d{8}[A-Z]$/, cypriot],
  CZ: [/^(?:[0-8]\d{7}|\d{9,10})$/, czech],
  DE: [/^[1-9]\d{8}$/, mod11and10],
  DK: [/^[1-9]\d{7}$/, (number) => weigh(number, 2, 7, 6, 5, 4, 3, 2, 1) % 11 === 0],
  EE: [/^10\d{7}$/, (number) => weigh(number, 3, 7, 1, 3, 7, 1, 3, 7, 1) % 10 === 0],
  EL: [/^\d{9}$/, (number) => endsIn(number, (weigh(number, 256, 128, 64, 32, 16, 8, 4, 2) % 11) % 10)],
  ES: [/^[\dA-HJ-NP-SU-Z]\d{7}[\dA-Z]$/, spanish],
  FI: [/^\d{8}$/, (number) => weigh(number, 7, 9, 10, 5, 8, 4, 2, 1) % 11 === 0],
  FR: [/^[\dA-HJ-NP-Z]{2}\d{9}$/, french],
  GB: [BRITISH, british],
  HR: [/^\d{11}$/, mod11and10],
  HU: [/^\d{8}$/, (number) => weigh(number, 9, 7, 3, 1, 9, 7, 3, 1) % 10 === 0],
  IE: [/^(?:\d{7}[A-W]{1,2}|\d[A-Z]\d{5}[A-W])$/, irish],
  IT: [/^(?!0{7})\d{7}(?:0\d\d|100|12[01]|888|999)\d$/, (number) => isLuhnNumber(number)],
  LT: [/^(?:\d{7}|\d{10})1\d$/, lithuanian],
  LU: [/^\d{8}$/, (number) => Number(number.slice(0, 6)) % 89 === Number(number.slice(6))],
  LV: [/^\d{11}$/, latvian],
  MT: [/^[1-9]\d{7}$/, (number) => weigh(number, 3, 4, 6, 7, 8, 9, 10, 1) % 37 === 0],
  NL: [/^\d{9}B(?!00)\d\d$/, dutch],
  NO: [/^\d{9}(?:MVA)?$/, (number) => weigh(number, 3, 2, 7, 6, 5, 4, 3, 2, 1) % 11 === 0],
  PL: [/^\d{10}$/, (number) => endsIn(number, weigh(number, 6, 5, 7, 2, 3, 4, 5, 6, 7) % 11)],
  PT: [/^[1-9]\d{8}$/, (number) => endsIn(number, complement(weigh(number, 9, 8, 7, 6, 5, 4, 3, 2), 11) % 10)],
  RO: [
    /^[1-9]\d{1,9}$/,
    (number) => endsIn(number, complement(weigh(number.padStart(10, '0'), 7, 5, 3, 2, 1, 7, 5, 3, 2), 11) % 10),
  ],
  SE: [/^\d{10}01$/, (number) => isLuhnNumber(number.slice(0, 10))],
  SI: [
    /^[1-9]\d{7}$/,
    (number) => endsIn(number, (complement(weigh(number, 8, 7, 6, 5, 4, 3, 2), 11) || Number.NaN) % 10),
  ],
  SK: [/^[1-9]\d{9}$/, (number) => Number(number) % 11 === 0],
  XI: [BRITISH, british],
};

function fits(prefix: string, number: string): boolean {
  const scheme = SCHEMES[prefix];
  return scheme !== undefined && /[1-9]/.test(number) && scheme[0].test(number) && scheme[1](number);
}

/** Creates the test for the VAT numbers of a country, or of any that is known. Throws for one that is not known. */
export function vatTest(country: string | undefined): (text: string) => boolean {
  // The prefix of Greece is not its country code.
  const prefix = country?.toUpperCase().replace(/^GR$/, 'EL');
  if (prefix !== undefined && !Object.hasOwn(SCHEMES, prefix)) {
    throw new Error(`the VAT numbers of "${country}" are not known. Use one of ${Object.keys(SCHEMES).join(', ')}.`);
  }
  return (text) => {
    // Belgium and Switzerland group the digits with dots.
    const code = normalizeCode(text.length > 64 ? '' : text.replaceAll('.', ' '));
    if (prefix === undefined) return fits(code.slice(0, 2), code.slice(2));
    return fits(prefix, code) || (code.startsWith(prefix) && fits(prefix, code.slice(2)));
  };
}
