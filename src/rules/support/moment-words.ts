import { parseRelativeDate, type RelativeDate } from './moment.js';

function formatInLocales({ days, steps }: RelativeDate, locales: string[]): string {
  const [first, second] = steps;
  if (first && !second && !days) {
    // English would otherwise read "before in 3 days".
    const format = new Intl.RelativeTimeFormat(locales);
    const text = format.format(...first);
    return /^en\b/.test(format.resolvedOptions().locale) ? text.replace(/^in (.+)/, '$1 from now') : text;
  }
  const start = new Intl.RelativeTimeFormat(locales, { numeric: 'auto' });
  const signed = ([count, unit]: RelativeDate['steps'][number]) =>
    count.toLocaleString(locales, { style: 'unit', unit, unitDisplay: 'long', signDisplay: 'always' });
  return [start.format(days ?? 0, days === undefined ? 'second' : 'day'), ...steps.map(signed)].join(' ');
}

/** Formats a relative date argument for a message: `-18 years` is "18 years ago", and `today` is "heute" in German. */
export function formatRelativeDate(moment: unknown, locale: string): string | undefined {
  const relative = parseRelativeDate(moment);
  if (!relative) return undefined;
  try {
    return formatInLocales(relative, [locale, 'en']);
  } catch {
    // The locale tag is malformed.
    return formatInLocales(relative, ['en']);
  }
}
