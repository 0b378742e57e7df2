import isEAN from 'validator/lib/isEAN.js';
import isISBN from 'validator/lib/isISBN.js';
import isISSN from 'validator/lib/isISSN.js';
import isLuhnNumber from 'validator/lib/isLuhnNumber.js';
import { defineBuiltin } from './define-rule.js';
import { normalizeCode } from './support/printed-code.js';

const SSN = /^(?!000|666|9)\d{3}([ \xa0\u2000-\u200a\u202f\u2010-\u2015\u2212-]?)(?!00)\d\d\1(?!0000)\d{4}$/;
const SIN = /^(?!000)\d{3}([ \xa0\u2000-\u200a\u202f\u2010-\u2015\u2212-]?)\d{3}\1\d{3}$/;
const NINO = /^(?!BG|GB|KN|NK|NT|TN|ZZ)[A-CEGHJ-PR-TW-Z][A-CEGHJ-NPR-TW-Z]\d{6}[A-D]$/;
const VIN = /^[A-HJ-NPR-Za-hj-npr-z\d]{13}\d{4}$/;

/** A US Social Security number in a range that can be issued, optionally grouped as `123-45-6789`. */
export const ssn = /* @__PURE__ */ defineBuiltin({
  name: 'ssn',
  accepts: 'string',
  test: () => (value) => SSN.test(value),
  message: '{label} must be a valid Social Security number',
  negated: '{label} must not be a Social Security number',
  jsonSchema: () => ({ pattern: SSN.source }),
  exact: true,
});

/** A Canadian Social Insurance Number with its check digit, optionally grouped in threes. */
export const sin = /* @__PURE__ */ defineBuiltin({
  name: 'sin',
  accepts: 'string',
  test: () => (value) => SIN.test(value) && isLuhnNumber(normalizeCode(value)),
  message: '{label} must be a valid Social Insurance Number',
  negated: '{label} must not be a Social Insurance Number',
  jsonSchema: () => ({ pattern: SIN.source }),
});

/** A UK National Insurance number with a prefix that can be issued, optionally grouped. */
export const nino = /* @__PURE__ */ defineBuiltin({
  name: 'nino',
  accepts: 'string',
  test: () => (value) => NINO.test(normalizeCode(value)),
  message: '{label} must be a valid National Insurance number',
  negated: '{label} must not be a National Insurance number',
});

/**
 * A vehicle identification number (ISO 3779): 17 digits and letters other than I, O and Q, ending in four digits.
 * The ninth character is not verified, as many countries do not make it a check digit.
 */
export const vin = /* @__PURE__ */ defineBuiltin({
  name: 'vin',
  accepts: 'string',
  test: () => (value) => VIN.test(value),
  message: '{label} must be a valid vehicle identification number',
  negated: '{label} must not be a vehicle identification number',
  jsonSchema: () => ({ pattern: VIN.source }),
  exact: true,
});

/** A serial number with its check digit (ISO 3297), optionally prefixed with `ISSN`, `eISSN` or `pISSN`. */
export const issn = /* @__PURE__ */ defineBuiltin({
  name: 'issn',
  accepts: 'string',
  test: () => (value) => isISSN(normalizeCode(value, /^(?:[ep]-?)?ISSN(?:-L)?:? ?/i)),
  message: '{label} must be a valid ISSN',
  negated: '{label} must not be an ISSN',
});

/**
 * A book number with its check digit (ISO 2108), optionally grouped or prefixed with `ISBN`. Pass `10` or `13` to
 * require that length.
 */
export const isbn = /* @__PURE__ */ defineBuiltin({
  name: 'isbn',
  accepts: 'string',
  params: ['integer|string|null?'],
  test: (length?: 10 | 13 | '10' | '13' | null) => {
    const lengths = length === undefined || length === null ? [10, 13] : [Number(length)];
    if (lengths[0] !== 10 && lengths[0] !== 13) throw new Error('an ISBN has 10 or 13 digits.');
    return (value) => {
      const code = normalizeCode(value, /^ISBN(?:-1[03](?=[: ]))?:? ?/i);
      // validator.js accepts any 13-digit article number, but only those that start with 978 or 979 are books.
      return lengths.includes(code.length) && (code.length === 10 || /^97[89]/.test(code)) && isISBN(code);
    };
  },
  variant: (_value, [length]) => (length ? 'length' : 'any'),
  message: { any: '{label} must be a valid ISBN', length: '{label} must be a valid ISBN-{0}' },
  negated: { any: '{label} must not be an ISBN', length: '{label} must not be an ISBN-{0}' },
});

/**
 * An article number ([GTIN](https://www.gs1.org/standards/id-keys/gtin)) of 8, 13 or 14 digits, with its check digit.
 */
export const ean = /* @__PURE__ */ defineBuiltin({
  name: 'ean',
  accepts: 'string',
  test: () => (value) => value.length <= 14 && isEAN(value),
  message: '{label} must be a valid EAN',
  negated: '{label} must not be an EAN',
  jsonSchema: () => ({ pattern: '^(?:[0-9]{8}|[0-9]{13,14})$' }),
});

const GTIN_LENGTHS = [8, 12, 13, 14];

function hasGtinCheckDigit(digits: string): boolean {
  const weighted = Array.from(digits.padStart(14, '0'), (digit, index) => Number(digit) * (index % 2 ? 1 : 3));
  return weighted.reduce((sum, term) => sum + term) % 10 === 0;
}

/**
 * A [GTIN](https://www.gs1.org/standards/id-keys/gtin) of 8, 12 (UPC-A), 13 or 14 digits, with its check digit. An
 * argument requires that length.
 */
export const gtin = /* @__PURE__ */ defineBuiltin({
  name: 'gtin',
  accepts: 'string',
  params: ['integer?'],
  test: (length?: 8 | 12 | 13 | 14) => {
    if (length !== undefined && !GTIN_LENGTHS.includes(length)) throw new Error('a GTIN has 8, 12, 13 or 14 digits.');
    const lengths = length ? [length] : GTIN_LENGTHS;
    return (value) => lengths.includes(value.length) && !/\D/.test(value) && hasGtinCheckDigit(value);
  },
  variant: (_value, [length]) => (length ? 'length' : 'any'),
  message: { any: '{label} must be a valid GTIN', length: '{label} must be a valid GTIN-{0}' },
  negated: { any: '{label} must not be a GTIN', length: '{label} must not be a GTIN-{0}' },
  jsonSchema: (length) => ({ pattern: length ? `^[0-9]{${length}}$` : '^(?:[0-9]{8}|[0-9]{12,14})$' }),
});

/** A mobile device's IMEI: 14 digits, or 15 with the check digit, optionally grouped or prefixed with `IMEI`. */
export const imei = /* @__PURE__ */ defineBuiltin({
  name: 'imei',
  accepts: 'string',
  test: () => (value) => {
    const code = normalizeCode(value, /^IMEI:? ?/i);
    return /^\d{14,15}$/.test(code) && (code.length === 14 || isLuhnNumber(code));
  },
  message: '{label} must be a valid IMEI',
  negated: '{label} must not be an IMEI',
});

/** An IMEI with a software version: 16 digits, optionally grouped or prefixed with `IMEI-SV`. */
export const imeiSv = /* @__PURE__ */ defineBuiltin({
  name: 'imei.sv',
  accepts: 'string',
  test: () => (value) => /^\d{16}$/.test(normalizeCode(value, /^IMEI(?:[ -]?SV)?:? ?/i)),
  message: '{label} must be a valid IMEI with a software version',
  negated: '{label} must not be an IMEI with a software version',
});

/**
 * A mobile equipment identifier: 14 hex digits, optionally grouped or prefixed with `MEID`. A 15th digit is allowed but
 * not verified.
 */
export const meid = /* @__PURE__ */ defineBuiltin({
  name: 'meid',
  accepts: 'string',
  test: () => (value) => /^[\dA-F]{14,15}$/.test(normalizeCode(value, /^MEID:? ?/i)),
  message: '{label} must be a valid MEID',
  negated: '{label} must not be an MEID',
});

/** An electronic serial number: 8 hex digits, optionally grouped or prefixed with `ESN`. */
export const esn = /* @__PURE__ */ defineBuiltin({
  name: 'esn',
  accepts: 'string',
  test: () => (value) => /^[\dA-F]{8}$/.test(normalizeCode(value, /^ESN:? ?/i)),
  message: '{label} must be a valid electronic serial number',
  negated: '{label} must not be an electronic serial number',
});
