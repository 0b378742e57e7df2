const SEGMENTER_WINDOW = 128;

let segmenter: Intl.Segmenter | undefined;

/**
 * Counts graphemes, and stops once it reaches `limit`. The text is segmented one window at a time, because each step of
 * V8's segmenter takes time in proportion to the length of its whole input.
 */
export function countGraphemes(text: string, limit: number): number {
  segmenter ??= new Intl.Segmenter();
  let count = 0;
  let start = 0;
  let width = SEGMENTER_WINDOW;
  while (start < text.length && count < limit) {
    // Half a surrogate pair at the end would look like the start of another character.
    const end = start + width + ((text.codePointAt(start + width - 1) ?? 0) > 0xffff ? 1 : 0);
    let last = 0;
    for (const { index } of segmenter.segment(text.slice(start, end))) {
      if (index > 0) count++;
      last = index;
      if (index >= SEGMENTER_WINDOW) break;
    }
    if (last === 0 && end >= text.length) return count + 1;
    // The last grapheme may continue past the window, so the next window starts with it and grows until it fits.
    width = last === 0 ? width * 2 : SEGMENTER_WINDOW;
    start += last;
  }
  return count;
}
