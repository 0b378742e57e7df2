// The layouts follow Google's address metadata (CC BY 4.0), with the country prefixes that people write before them.

import { plainSeparators } from './printed-code.js';

/** Each layout, with the countries that use it. */
const LAYOUTS: readonly (readonly [RegExp, string])[] = [
  [/^\d{3}$/, 'GN IS LS MG PG'],
  [/^\d{4}$/, 'AF AL AT AU BE BG CV CY DK ET GE GW HM HU LR MK MZ NE NO NZ PH SJ TN VE ZA'],
  [/^\d{5}$/, 'BT CU DE DO DZ EE EH GT HN ID IQ IT JO KE KW LA LK MA MM MN MV MX MY NA NI NP PK SD SN TH TR UA UY ZM'],
  [/^\d{6}$/, 'EC KG NG RO RU SG TJ TM UZ'],
  [/^\d{4,5}$/, 'TZ'],
  [/^\d{5,6}$/, 'KH KR RS VN'],
  [/^\d{5}(?:\d\d)?$/, 'EG IL'],
  [/^\d{3} ?\d\d$/, 'CZ GR SK'],
  [/^ASCN ?1ZZ$/, 'AC'],
  [/^AD\d{3}$/, 'AD'],
  [/^(?:AI-)?2640$/, 'AI'],
  [/^(?:37)?\d{4}$/, 'AM'],
  [/^[A-HJ-NP-Z]?\d{4}(?:[A-Z]{3})?$/, 'AR'],
  [/^96799(?:[ -]\d{4})?$/, 'AS'],
  [/^(?:AX-)?22\d{3}$/, 'AX'],
  [/^(?:AZ ?)?\d{4}$/, 'AZ'],
  [/^[78]\d{4}$/, 'BA'],
  [/^BB\d{5}$/, 'BB'],
  [/^[1-9]\d{3}$/, 'BD'],
  [/^(?:1[0-2]|[1-9])\d\d$/, 'BH'],
  [/^9[78][01]\d\d$/, 'BL GP MF'],
  [/^[A-Z]{2}(?: ?\d\d| [A-Z]{2})$/, 'BM'],
  [/^[A-Z]{2} ?\d{4}$/, 'BN'],
  [/^\d{5}-?\d{3}$/, 'BR'],
  [/^2\d{5}$/, 'BY'],
  [/^[ABCEGHJ-NPRSTVXY]\d[ABCEGHJ-NPRSTV-Z][ -]?\d[ABCEGHJ-NPRSTV-Z]\d$/, 'CA'],
  [/^6799$/, 'CC'],
  [/^(?:CH-)?\d{4}$/, 'CH'],
  [/^\d{3}-?\d{4}$/, 'CL JP'],
  [/^(?!00)\d{6}$/, 'CN CO'],
  [/^(?:\d{4,5}|\d{3}-\d{4})$/, 'CR'],
  [/^6798$/, 'CX'],
  [/^(?:0[1-9]|[1-4]\d|5[0-2])\d{3}$/, 'ES'],
  [/^(?:FI-)?\d{5}$/, 'FI'],
  [/^FIQQ ?1ZZ$/, 'FK'],
  [/^9694[1-4](?:[ -]\d{4})?$/, 'FM'],
  [/^(?:FO-?)?\d{3}$/, 'FO'],
  [/^(?!00|96|99)\d\d ?\d{3}$/, 'FR'],
  [/^(?:GIR ?0AA|[A-Z]{1,2}\d[\dA-Z]? ?\d[A-Z]{2}|BFPO ?\d{1,4})$/, 'GB'],
  [/^9[78]3\d\d$/, 'GF'],
  [/^GY\d[\dA-Z]? ?\d[A-Z]{2}$/, 'GG'],
  [/^GX11 ?1AA$/, 'GI'],
  [/^39\d\d$/, 'GL'],
  [/^SIQQ ?1ZZ$/, 'GS'],
  [/^969[1-3]\d(?:[ -]\d{4})?$/, 'GU'],
  [/^(?:HR-)?[1-5]\d{4}$/, 'HR'],
  [/^(?:HT ?)?\d{4}$/, 'HT'],
  [/^(?:[AC-FHKNPRTV-Y]\d\d|D6W) ?[\dAC-FHKNPRTV-Y]{4}$/, 'IE'],
  [/^IM\d[\dA-Z]? ?\d[A-Z]{2}$/, 'IM'],
  [/^(?!10|29|35|54|55|65|66|8[6-9])[1-9]\d\d ?\d{3}$/, 'IN'],
  [/^BBND ?1ZZ$/, 'IO'],
  [/^[1-9]\d{4}-?\d{5}$/, 'IR'],
  [/^JE\d[\dA-Z]? ?\d[A-Z]{2}$/, 'JE'],
  [/^KY\d-\d{4}$/, 'KY'],
  [/^(?:\d{6}|[A-Z]\d\d[A-Z]\d[A-Z]\d)$/, 'KZ'],
  [/^\d{4}(?: ?\d{4})?$/, 'LB'],
  [/^(?:FL-)?94(?:8[5-9]|9[0-8])$/, 'LI'],
  [/^(?:LT-)?\d{5}$/, 'LT'],
  [/^(?:L-)?\d{4}$/, 'LU'],
  [/^LV-\d{4}$/, 'LV'],
  [/^(?:MC-)?980\d\d$/, 'MC'],
  [/^(?:MD-?)?\d{4}$/, 'MD'],
  [/^8\d{4}$/, 'ME'],
  [/^969[67]\d(?:[ -]\d{4})?$/, 'MH'],
  [/^9695[0-2](?:[ -]\d{4})?$/, 'MP'],
  [/^9[78]2\d\d$/, 'MQ'],
  [/^[A-Z]{3} ?\d{2,4}$/, 'MT'],
  [/^(?:[\dAR]\d{4}|\d{3}[A-Z]{2}\d{3})$/, 'MU'],
  [/^988\d\d$/, 'NC'],
  [/^2899$/, 'NF'],
  [/^[1-9]\d{3} ?(?!S[ADS])[A-Z]{2}$/, 'NL'],
  [/^(?:PC )?\d{3}$/, 'OM'],
  [/^(?:LIMA \d\d?|CALLAO 0?\d|[0-2]\d{4})$/, 'PE'],
  [/^987\d\d$/, 'PF'],
  [/^\d\d-\d{3}$/, 'PL'],
  [/^9[78]5\d\d$/, 'PM'],
  [/^PCRN ?1ZZ$/, 'PN'],
  [/^00[679]\d\d(?:[ -]\d{4})?$/, 'PR'],
  [/^\d{4}-\d{3}$/, 'PT'],
  [/^969(?:39|40)(?:[ -]\d{4})?$/, 'PW'],
  [/^\d{4}(?:\d\d)?$/, 'PY'],
  [/^9[78]4\d\d$/, 'RE'],
  [/^\d{5}(?:[ -]\d{4})?$/, 'SA US'],
  [/^(?:SE-)?[1-9]\d\d ?\d\d$/, 'SE'],
  [/^(?:ASCN|STHL) ?1ZZ$/, 'SH'],
  [/^(?:SI-)?\d{4}$/, 'SI'],
  [/^4789\d$/, 'SM'],
  [/^[A-Z]{2} ?\d{5}$/, 'SO'],
  [/^(?:CP )?[1-3][1-7][0-2]\d$/, 'SV'],
  [/^[HLMS]\d{3}$/, 'SZ'],
  [/^TDCU ?1ZZ$/, 'TA'],
  [/^TKCA ?1ZZ$/, 'TC'],
  [/^\d{3}(?:-?\d{2,3})?$/, 'TW'],
  [/^96898$/, 'UM'],
  [/^00120$/, 'VA'],
  [/^VC\d{4}$/, 'VC'],
  [/^VG\d{4}$/, 'VG'],
  [/^008[0-5]\d(?:[ -]\d{4})?$/, 'VI'],
  [/^986\d\d$/, 'WF'],
  [/^[1-7]\d{4}$/, 'XK'],
  [/^976\d\d$/, 'YT'],
];

/** The first half of a British code, such as SW19, which would otherwise pass as a code of Bermuda. */
const OUTWARD_CODE = /^[A-Z]{1,2}\d[A-Z\d]?$/;

function normalize(text: string): string {
  const plain = text.length > 12 ? '' : plainSeparators(text);
  // Some letters outside ASCII have an ASCII capital.
  return /[^ -~]/.test(plain) ? '' : plain.toUpperCase();
}

function isCodeAnywhere(text: string): boolean {
  const code = normalize(text);
  return !OUTWARD_CODE.test(code) && LAYOUTS.some(([layout]) => layout.test(code));
}

/** Creates the test for the postal codes of a country, or of any. Throws for a country that is not known to have them. */
export function postalCodeTest(country: string | undefined): (text: string) => boolean {
  if (country === undefined || country === 'any') return isCodeAnywhere;
  const layout = LAYOUTS.find(([, countries]) => countries.split(' ').includes(country.toUpperCase()))?.[0];
  if (!layout) {
    throw new Error(
      `the postal codes of "${country}" are not known, or it has none; give a country code such as "DE".`,
    );
  }
  return (text) => layout.test(normalize(text));
}
