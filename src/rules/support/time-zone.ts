/** Words in zone names with irregular capitalization. Intl resolves an alias, so it does not reveal its spelling. */
const IRREGULAR_WORDS =
  'ACT BajaNorte BajaSur CDT CET CHAT ComodRivadavia CST DeNoronha EasterIsland EDT EET EST GB GMT HST IN LHI MDT MET MST NSW NZ PDT PRC PST ROC ROK SU UCT US UTC WET';

/** Intl also accepts offsets and some ICU-specific names, such as `PST` and `IST`, that the IANA database lacks. */
const NOT_IANA = /^(?:systemv|(?!cet|eet|est|gmt|hst|met|mst|prc|roc|rok|uct|utc|wet)[a-z]{3}$)/;

let spellings: Map<string, string> | undefined;

function canonicalSpelling(name: string): string {
  const resolved = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
  if (resolved.toLowerCase() === name) return resolved;
  const irregular = IRREGULAR_WORDS.split(' ');
  return name.replace(
    /[a-z]+/g,
    (word) => irregular.find((each) => each.toLowerCase() === word) ?? word.charAt(0).toUpperCase() + word.slice(1),
  );
}

/** Looks up an IANA time zone, ignoring case. Returns its correct spelling, or `undefined` if it does not exist. */
export function timeZoneNamed(text: string): string | undefined {
  if (!/^[a-z][\w/+-]{1,63}$/i.test(text)) return undefined;
  const name = text.toLowerCase();
  if (NOT_IANA.test(name)) return undefined;
  // Creating a formatter is slow, so memoize. Only valid zones are stored, so input cannot grow the map indefinitely.
  spellings ??= new Map();
  try {
    if (!spellings.has(name)) spellings.set(name, canonicalSpelling(name));
  } catch {
    return undefined;
  }
  return spellings.get(name);
}
