/** The words of zone names that are not just capitalised, for aliases whose spelling Intl does not tell. */
const ODD_WORDS =
  'ACT BajaNorte BajaSur CDT CET CHAT ComodRivadavia CST DeNoronha EasterIsland EDT EET EST GB GMT HST IN LHI MDT MET MST NSW NZ PDT PRC PST ROC ROK SU UCT US UTC WET';

/** Intl also takes offsets and some names of ICU's own, such as `PST` and `IST`, that the IANA database lacks. */
const NOT_IANA = /^(?:systemv|(?!cet|eet|est|gmt|hst|met|mst|prc|roc|rok|uct|utc|wet)[a-z]{3}$)/;

let spellings: Map<string, string> | undefined;

function spell(name: string): string {
  const resolved = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  if (resolved.toLowerCase() === name) return resolved;
  const odd = ODD_WORDS.split(' ');
  return name.replace(
    /[a-z]+/g,
    (word) => odd.find((each) => each.toLowerCase() === word) ?? word.charAt(0).toUpperCase() + word.slice(1),
  );
}

/** The proper spelling of an IANA time zone that is written in any case, or `undefined` if there is no such zone. */
export function timeZoneNamed(text: string): string | undefined {
  if (!/^[a-z][\w/+-]{1,63}$/i.test(text)) return undefined;
  const name = text.toLowerCase();
  if (NOT_IANA.test(name)) return undefined;
  // Making a formatter is slow. Only real zones are kept, so input cannot grow the map without end.
  spellings ??= new Map();
  try {
    if (!spellings.has(name)) spellings.set(name, spell(name));
  } catch {
    return undefined;
  }
  return spellings.get(name);
}
