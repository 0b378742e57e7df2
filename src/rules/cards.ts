import isLuhnNumber from 'validator/lib/isLuhnNumber.js';
import { defineBuiltin } from './define-rule.js';
import { normalizeCode, plainSeparators } from './support/printed-code.js';

const VISA = /^4\d{12}(?:\d{3}){0,2}$/;
const MASTERCARD = /^(?:5[1-5]\d\d|222[1-9]|22[3-9]\d|2[3-6]\d\d|27[01]\d|2720)\d{12}$/;
const DISCOVER = /^(?=\d{16,19}$)(?:6011|64[4-9]|65|622(?:12[6-9]|1[3-9]|[2-8]|9[01]|92[0-5]))/;
const AMERICAN_EXPRESS = /^3[47]\d{13}$/;
const DINERS_CLUB = /^(?:30[0-5]\d|3095|3[689]\d\d)\d{10,15}$/;
const JCB = /^35(?:2[89]|[3-8]\d)\d{12,15}$/;
const MAESTRO = /^(?:5[06-8]\d\d|6304|639\d|67\d\d)\d{8,15}$/;
const UNION_PAY = /^(?:62\d\d|81[0-6]\d|817[01])\d{12,15}$/;
const INSTA_PAYMENT = /^63[7-9]\d{13}$/;
const LASER = /^(?:6304|670[69]|6771)\d{12,15}$/;
const UATP = /^1\d{14}$/;
const MIR = /^220[0-4]\d{12,15}$/;
/** RuPay, Hipercard, Elo and Troy, where their ranges are not among those above. */
const OTHER_BRANDS = /^(?:60\d\d|636\d|8[12]\d\d|9792)\d{12}$/;

const mixesSeparators = (text: string): boolean => text.includes(' ') && text.includes('-');

const cardTest = (brands: readonly RegExp[]) => (text: string) => {
  const digits = normalizeCode(text);
  return (
    digits !== '' &&
    !mixesSeparators(plainSeparators(text)) &&
    brands.some((brand) => brand.test(digits)) &&
    isLuhnNumber(digits)
  );
};

function brandRule(name: string, numbers: RegExp, article: string, brand: string) {
  return defineBuiltin({
    name,
    accepts: 'string',
    test: () => cardTest([numbers]),
    message: `{label} must be a valid ${brand} card number`,
    negated: `{label} must not be ${article} ${brand} card number`,
  });
}

/**
 * A card number of any brand that has a rule here, or of RuPay, Hipercard, Elo or Troy, with its check digit. Spaces
 * or dashes may group the digits.
 */
export const creditcard = /* @__PURE__ */ defineBuiltin({
  name: 'creditcard',
  accepts: 'string',
  test: () =>
    cardTest([
      VISA,
      MASTERCARD,
      DISCOVER,
      AMERICAN_EXPRESS,
      DINERS_CLUB,
      JCB,
      MAESTRO,
      UNION_PAY,
      INSTA_PAYMENT,
      LASER,
      UATP,
      MIR,
      OTHER_BRANDS,
    ]),
  message: '{label} must be a valid card number',
  negated: '{label} must not be a card number',
});

/** A Visa card number: it starts with 4 and has 13, 16 or 19 digits. */
export const creditcardVisa = /* @__PURE__ */ brandRule('creditcard.visa', VISA, 'a', 'Visa');

/** A Mastercard card number: it starts with 51–55 or 2221–2720 and has 16 digits. */
export const creditcardMastercard = /* @__PURE__ */ brandRule('creditcard.mastercard', MASTERCARD, 'a', 'Mastercard');

/** A Discover card number: it starts with 6011, 644–649, 65 or 622126–622925 and has 16 to 19 digits. */
export const creditcardDiscover = /* @__PURE__ */ brandRule('creditcard.discover', DISCOVER, 'a', 'Discover');

/** An American Express card number: it starts with 34 or 37 and has 15 digits. */
export const creditcardAmericanExpress = /* @__PURE__ */ brandRule(
  'creditcard.americanExpress',
  AMERICAN_EXPRESS,
  'an',
  'American Express',
);

/** A Diners Club card number: it starts with 300–305, 3095, 36, 38 or 39 and has 14 to 19 digits. */
export const creditcardDinersClub = /* @__PURE__ */ brandRule('creditcard.dinersClub', DINERS_CLUB, 'a', 'Diners Club');

/** A JCB card number: it starts with 3528–3589 and has 16 to 19 digits. */
export const creditcardJcb = /* @__PURE__ */ brandRule('creditcard.jcb', JCB, 'a', 'JCB');

/** A Maestro card number: it starts with 50, 56–58, 6304, 639 or 67 and has 12 to 19 digits. */
export const creditcardMaestro = /* @__PURE__ */ brandRule('creditcard.maestro', MAESTRO, 'a', 'Maestro');

/** A UnionPay card number: it starts with 62 or 8100–8171 and has 16 to 19 digits. */
export const creditcardChinaUnionPay = /* @__PURE__ */ brandRule(
  'creditcard.chinaUnionPay',
  UNION_PAY,
  'a',
  'UnionPay',
);

/** An InstaPayment card number: it starts with 637–639 and has 16 digits. */
export const creditcardInstaPayment = /* @__PURE__ */ brandRule(
  'creditcard.instaPayment',
  INSTA_PAYMENT,
  'an',
  'InstaPayment',
);

/** A Laser card number: it starts with 6304, 6706, 6709 or 6771 and has 16 to 19 digits. */
export const creditcardLaser = /* @__PURE__ */ brandRule('creditcard.laser', LASER, 'a', 'Laser');

/** A UATP card number: it starts with 1 and has 15 digits. */
export const creditcardUatp = /* @__PURE__ */ brandRule('creditcard.uatp', UATP, 'a', 'UATP');

/** A Mir card number: it starts with 2200–2204 and has 16 to 19 digits. */
export const creditcardMir = /* @__PURE__ */ brandRule('creditcard.mir', MIR, 'a', 'Mir');

/** A card security code: 3 or 4 digits. */
export const cvv = /* @__PURE__ */ defineBuiltin({
  name: 'cvv',
  accepts: 'string',
  test: () => (value) => /^\d{3,4}$/.test(value),
  message: '{label} must be a valid card security code',
  negated: '{label} must not be a card security code',
  jsonSchema: () => ({ pattern: '^[0-9]{3,4}$' }),
  exact: true,
});

/** Two or more digits, of which the last is the Luhn check digit. Spaces and dashes may group them. */
export const luhn = /* @__PURE__ */ defineBuiltin({
  name: 'luhn',
  accepts: 'string',
  test: () => (value) => {
    const digits = normalizeCode(value);
    return digits.length > 1 && isLuhnNumber(digits);
  },
  message: '{label} must be a number with a valid check digit',
  negated: '{label} must not be a number with a valid check digit',
});
