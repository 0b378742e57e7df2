/** The keys and indexes that lead from the root of the data to a value. */
export type Path = readonly (string | number)[];

/** A path as a linked list, last key first, so that appending a key takes constant time. */
export interface LinkedPath {
  readonly parent: LinkedPath | undefined;
  /** The root has no key. */
  readonly key: string | number | undefined;
}

/** How many keys a linked path has. */
export function pathLength(end: LinkedPath): number {
  let length = 0;
  for (let at: LinkedPath | undefined = end; at; at = at.parent) if (at.key !== undefined) length++;
  return length;
}

/** The keys of a linked path, from the root down. */
export function pathOf(end: LinkedPath): (string | number)[] {
  let length = pathLength(end);
  const path = new Array<string | number>(length);
  for (let at: LinkedPath | undefined = end; at; at = at.parent) if (at.key !== undefined) path[--length] = at.key;
  return path;
}

/** Represents the wildcard `*` in a parsed path, so that an escaped `\*` stays an ordinary key. */
export const EVERY: null = null;

/** A key, or `EVERY`. */
export type Segment = string | typeof EVERY;

/** Splits `users.*.name` at its dots. A backslash makes the `.`, `*` or `\` after it literal. */
export function splitPath(text: string): Segment[] {
  const parts = [''];
  for (const [token] of text.matchAll(/\\[.*\\]|[\s\S]/g)) {
    if (token === '.') parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => (part === '*' ? EVERY : part.replace(/\\([.*\\])/g, '$1')));
}

/** Escapes control characters, so that data cannot inject a line into a log or an error message. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
