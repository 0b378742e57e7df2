/** Tags often come from a request header, so there is no end to them. */
const CACHED_LOCALES = 64;
const LONGEST_TAG = 100;

/** Intl throws on a malformed tag, and takes the machine's locale in place of one that it does not know. */
function supported(tag: string): string | undefined {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(tag.replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Keeps what `learn` finds out about each locale. The result is `undefined` for none, or one unknown to Intl. */
export function perLocale<T>(learn: (locale: string) => T): (tag: string | undefined) => T | undefined {
  const cache = new Map<string, T | undefined>();
  return (tag) => {
    if (!tag || tag.length > LONGEST_TAG) return undefined;
    if (!cache.has(tag)) {
      if (cache.size >= CACHED_LOCALES) cache.delete(cache.keys().next().value as string);
      const locale = supported(tag);
      cache.set(tag, locale === undefined ? undefined : learn(locale));
    }
    return cache.get(tag);
  };
}
