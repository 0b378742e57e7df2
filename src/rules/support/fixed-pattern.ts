import type { CodeRange, FastPath } from '../../tree/fast-path.js';

/** Past this many characters, a regular expression is the faster of the two. */
const WIDEST = 16;

/** One literal, escape or class, with a count. Anything that this does not know makes the pattern no fixed one. */
const ATOM = /(?:[\w @#%&=:;,/'"<>!~-]|\\[dw.+/()$*?|-]|\[(?:[\w @#%&=:;,.+/-]|\\[dw.-])+\])(?:\{(\d\d?)\})?/y;

function rangesOf(atom: string): CodeRange[] | undefined {
  // JavaScript's own engine says which ASCII characters belong, so no class has to be interpreted here.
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
 * The strings that a pattern such as `/^[A-Z]{3}-\d{4}$/` is sure to match, by the codes of their characters. A pattern
 * that is not anchored at both ends, or has no fixed width, gives none. Flags other than `v` can only add matches.
 */
export function fixedPattern({ source, flags }: RegExp): FastPath[] {
  if (flags.includes('v') || !source.startsWith('^')) return [];
  const starts: CodeRange[][] = [];
  for (let at = 1; at !== source.length - 1; at = ATOM.lastIndex) {
    ATOM.lastIndex = at;
    const [whole, count] = ATOM.exec(source) ?? [];
    const ranges = whole && rangesOf(count ? whole.slice(0, -count.length - 2) : whole);
    if (!ranges || starts.push(...Array(Number(count ?? 1)).fill(ranges)) > WIDEST) return [];
  }
  return source.endsWith('$') ? [{ type: 'string', least: starts.length, most: starts.length, starts }] : [];
}
