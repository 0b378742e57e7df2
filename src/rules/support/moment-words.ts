import { type Relative, readRelative } from './moment.js';

function inWords({ days, steps }: Relative, locales: string[]): string {
  const [first, second] = steps;
  if (first && !second && !days) {
    // English would otherwise read "before in 3 days".
    const format = new Intl.RelativeTimeFormat(locales);
    const text = format.format(...first);
    return /^en\b/.test(format.resolvedOptions().locale) ? text.replace(/^in (.+)/, '$1 from now') : text;
  }
  const start = new Intl.RelativeTimeFormat(locales, { numeric: 'auto' });
  const signed = ([count, unit]: Relative['steps'][number]) =>
    count.toLocaleString(locales, { style: 'unit', unit, unitDisplay: 'long', signDisplay: 'always' });
  return [start.format(days ?? 0, days === undefined ? 'second' : 'day'), ...steps.map(signed)].join(' ');
}

/** A relative date argument as a reader would say it: `-18 years` is "18 years ago", and `today` is "heute". */
export function momentInWords(moment: unknown, locale: string): string | undefined {
  const relative = readRelative(moment);
  if (!relative) return undefined;
  try {
    return inWords(relative, [locale, 'en']);
  } catch {
    // The tag is malformed.
    return inWords(relative, ['en']);
  }
}
