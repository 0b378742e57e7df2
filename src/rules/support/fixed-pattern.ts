import type { CodeRange, FastPath } from '../../tree/fast-path.js';

/** Above this length, the regular expression is faster than comparing character codes. */
const MAX_LENGTH = 16;

/** Matches one literal, escape or class with an optional count. A pattern with any other syntax has no fast path. */
const ATOM = /(?:[\w @#%&=:;,/'"<>!~-]|\\[dw.+/()$*?|-]|\[(?:[\w @#%&=:;,.+/-]|\\[dw.-])+\])(?:\{(\d\d?)\})?/y;

function rangesOf(atom: string): CodeRange[] | undefined {
  // Ask the regular expression engine which ASCII characters match, so that classes need not be parsed here.
  const member = new RegExp(`^${atom}$`);
  const ranges: [number, number][] = [];
  for (let code = 0; code < 128; code++) {
    if (!member.test(String.fromCharCode(code))) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code - 1) last[1] = code;
    else ranges.push([code, code]);
  }
  return ranges.length > 0 && ranges.length <= 4 ? ranges : undefined;
}

/**
 * Derives a fast path, as ranges of character codes, from a pattern such as `/^[A-Z]{3}-\d{4}$/`. The pattern must be
 * anchored at both ends and have a fixed length. Flags other than `v` are safe, because they can only add matches.
 */
export function fixedPattern({ source, flags }: RegExp): FastPath[] {
  if (flags.includes('v') || !source.startsWith('^')) return [];
  const starts: CodeRange[][] = [];
  for (let position = 1; position !== source.length - 1; position = ATOM.lastIndex) {
    ATOM.lastIndex = position;
    const [whole, count] = ATOM.exec(source) ?? [];
    const ranges = whole && rangesOf(count ? whole.slice(0, -count.length - 2) : whole);
    if (!ranges || starts.push(...Array(Number(count ?? 1)).fill(ranges)) > MAX_LENGTH) return [];
  }
  return source.endsWith('$') ? [{ type: 'string', least: starts.length, most: starts.length, starts }] : [];
}
