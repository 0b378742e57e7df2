/**
 * The regions whose English every supported runtime has formats for. Newer runtimes know more, such as en-FR, where
 * older ones fall back to American formats.
 */
const ENGLISH_REGIONS =
  '001 150 AE AG AI AS AT AU BB BE BI BM BS BW BZ CA CC CH CK CM CX CY DE DG DK DM ER FI FJ FK FM GB GD GG GH GI GM ' +
  'GU GY HK ID IE IL IM IN IO JE JM KE KI KN KY LC LR LS MG MH MO MP MS MT MU MV MW MY NA NF NG NL NR NU NZ PG PH PK ' +
  'PN PR PW RW SB SC SD SE SG SH SI SL SS SX SZ TC TK TO TT TV TZ UG UM US VC VG VI VU WS ZA ZM ZW';

function writesMonthFirst(locale: string): boolean {
  const types = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return types.indexOf('month') < types.indexOf('day');
}

/**
 * Whether a tag leaves open if the day or the month comes first. Intl has no formats for a tag such as en-BR, and gives
 * those of the language alone, although people in that region may be used to the other order.
 */
export function leavesOrderOpen(locale: string): boolean {
  const { language, region } = new Intl.Locale(locale);
  if (!region) return false;
  if (language === 'en') return !ENGLISH_REGIONS.split(' ').includes(region);
  const resolved = new Intl.Locale(new Intl.DateTimeFormat(locale).resolvedOptions().locale);
  if (resolved.region === region) return false;
  const [local] = Intl.DateTimeFormat.supportedLocalesOf(new Intl.Locale(`und-${region}`).maximize().toString());
  return local === undefined || writesMonthFirst(local) !== writesMonthFirst(locale);
}
