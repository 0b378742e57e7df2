/** The length of a text in code points. A lone surrogate counts as one. */
export function countCodePoints(text: string): number {
  let count = text.length;
  for (let index = 1; index < text.length; index++) {
    if ((text.charCodeAt(index) & 0xfc00) === 0xdc00 && (text.charCodeAt(index - 1) & 0xfc00) === 0xd800) count--;
  }
  return count;
}

/** Whether a text has from `least` to `most` code points. */
export function hasCodePoints(text: string, least: number, most: number): boolean {
  // A code point takes one or two code units, so the length alone decides for most strings.
  const fewest = (text.length + 1) >>> 1;
  if (fewest >= least && text.length <= most) return true;
  if (text.length < least || fewest > most) return false;
  const count = countCodePoints(text);
  return count >= least && count <= most;
}
