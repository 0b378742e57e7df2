const WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/**
 * Counts the characters that a reader sees, and stops at `enough`. The text is segmented a window at a time,
 * because each step of V8's segmenter takes time in proportion to all the text that it was given.
 */
export function countGraphemes(text: string, enough: number): number {
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  let start = 0;
  let width = WINDOW;
  while (start < text.length && count < enough) {
    // Half a surrogate pair at the end would look like the start of another character.
    const end = start + width + ((text.codePointAt(start + width - 1) ?? 0) > 0xffff ? 1 : 0);
    let last = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index > 0) count++;
      last = index;
      if (index >= WINDOW) break;
    }
    if (last === 0 && end >= text.length) return count + 1;
    // The last character may go on past the window, so the next one starts with it, and grows until it holds it.
    width = last === 0 ? width * 2 : WINDOW;
    start += last;
  }
  return count;
}
