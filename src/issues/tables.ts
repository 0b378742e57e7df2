import { memoizeBounded } from '../core/memoize.js';
import type { Locale, Message } from '../core/message.js';
import { EVERY, type Path, type Segment, splitPath } from '../core/path.js';
import { isObject, readKey } from '../core/values.js';

const patterns = /* @__PURE__ */ new Map<string, Segment[]>();

/** Returns the entries of a table whose keys match a path, those with the fewest wildcards first. */
export function entriesAtPath<T>(table: Readonly<Record<string, T>> | undefined, path: Path): T[] {
  const matches: [wildcards: number, entry: T][] = [];
  for (const [key, entry] of Object.entries(table ?? {})) {
    const pattern = memoizeBounded(patterns, key, () => (key ? splitPath(key) : []));
    if (pattern.length === path.length && pattern.every((part, i) => part === EVERY || part === String(path[i]))) {
      matches.push([pattern.filter((part) => part === EVERY).length, entry]);
    }
  }
  return matches.sort((a, b) => a[0] - b[0]).map((match) => match[1]);
}

/** Finds the first message under any of these names, searching the tables in order. */
export function findMessage(tables: readonly unknown[], names: readonly string[]): Message | undefined {
  for (const table of tables) {
    for (const name of names) {
      const message = readKey(table, name);
      if (message !== undefined && !isObject(message)) return message as Message;
    }
  }
  return undefined;
}

/** Returns the installed locales that match a tag, most specific first: `de-AT`, then `de`. A later one wins a tie. */
export function languagesFor(tag: string, installed: readonly Locale[] = []): Locale[] {
  const wanted = `${tag.toLowerCase()}-`;
  return installed
    .filter(({ locale }) => wanted.startsWith(`${locale.toLowerCase()}-`))
    .reverse()
    .sort((a, b) => b.locale.length - a.locale.length);
}
