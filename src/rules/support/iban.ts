/**
 * The account part of each country's IBAN, in runs of digits (`n`), letters (`a`) or both (`c`).
 * The table of validator.js is not used: it lacks countries such as Libya, Oman and Russia.
 */
const LAYOUTS =
  'AD8n12c AE19n AL8n16c AO21n AT16n AZ4a20c BA16n BE12n BF2c22n BG4a6n8c BH4a14c BI23n BJ2c22n BR23n1a1c ' +
  'BY4c4n16c CF23n CG23n CH5n12c CI2c22n CM23n CR18n CV21n CY8n16c CZ20n DE18n DJ23n DK14n DO4c20n DZ22n EE16n ' +
  'EG25n ES20n FI14n FK2a12n FO14n FR10n11c2n GA23n GB4a14n GE2a16n GI4a15c GL14n GQ23n GR7n16c GT24c GW2c19n ' +
  'HN4a20n HR17n HU24n IE4a14n IL19n IQ4a15n IR22n IS22n IT1a10n12c JO4a4n18c KM23n KW4a22c KZ3n13c LB4n20c ' +
  'LC4a24c LI5n12c LT16n LU3n13c LV4a13c LY21n MA24n MC10n11c2n MD20c ME18n MG23n MK3n10c2n ML2c22n MN16n MR23n ' +
  'MT4a5n18c MU4a19n3a MZ21n NE2a22n NI4a20n NL4a10n NO11n OM3n16c PK4a16c PL24n PS4a21c PT21n QA4a21c RO4a16c ' +
  'RS18n RU14n15c SA2n18c SC4a20n3a SD14n SE20n SI15n SK20n SM1a10n12c SN2a22n SO19n ST21n SV4a20n TD23n TG2a22n ' +
  'TL19n TN20n TR5n17c UA6n19c VA18n VG4a16n XK16n YE4a4n18c';

let patterns: Map<string, RegExp> | undefined;

function parseLayout(entry: string): [string, RegExp] {
  const classes: Record<string, string> = { n: '\\d', a: '[A-Z]', c: '[A-Z\\d]' };
  const country = entry.slice(0, 2);
  const account = entry.slice(2).replace(/(\d\d?)([nac])/g, (_run, length, kind) => `${classes[kind]}{${length}}`);
  // 00, 01 and 99 can satisfy the checksum, but are never issued.
  return [country, new RegExp(`^${country}(?!0[01]|99)\\d\\d${account}$`)];
}

/** Returns the pattern of a country's IBANs, or `undefined` if the country does not use IBANs. */
export function ibanPattern(country: string): RegExp | undefined {
  patterns ??= new Map(LAYOUTS.split(' ').map(parseLayout));
  return patterns.get(country);
}

/** Whether a normalized code matches its country's pattern and has valid check digits. */
export function isIban(code: string): boolean {
  if (!ibanPattern(code.slice(0, 2))?.test(code)) return false;
  let remainder = 0;
  for (const character of code.slice(4) + code.slice(0, 4)) {
    const number = Number.parseInt(character, 36);
    remainder = (remainder * (number > 9 ? 100 : 10) + number) % 97;
  }
  return remainder === 1;
}
