/** Locale tags often come from a request header, so the cache must be bounded. */
const MAX_CACHED_LOCALES = 64;
const MAX_TAG_LENGTH = 100;

/** Checks a tag first, because Intl throws on a malformed tag and uses the machine's locale for an unknown one. */
function supportedLocale(tag: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Memoizes `compute` by locale. The memoized function returns `undefined` for a missing or unsupported locale. */
export function perLocale<T>(compute: (locale: string) => T): (tag: string | undefined) => T | undefined {
  const cache = new Map<string, T | undefined>();
  return (tag) => {
    if (!tag || tag.length > MAX_TAG_LENGTH) return undefined;
    if (!cache.has(tag)) {
      if (cache.size >= MAX_CACHED_LOCALES) cache.delete(cache.keys().next().value as string);
      const locale = supportedLocale(tag);
      cache.set(tag, locale === undefined ? undefined : compute(locale));
    }
    return cache.get(tag);
  };
}
