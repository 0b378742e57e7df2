/** The number of single-letter edits that turn one word into the other. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (const letter of a) {
    const above = row as [number, ...number[]];
    let left = above[0] + 1;
    row = above.map((cell, j) => {
      if (j) left = Math.min(cell + 1, left + 1, (above[j - 1] as number) + Number(letter !== b[j - 1]));
      return left;
    });
  }
  return row[b.length] as number;
}

/** Returns a "Did you mean" sentence with the closest known name, or an empty string if none is close. */
export function suggest(name: string, known: Iterable<string>): string {
  let best = '';
  let least = 2.5 + name.length / 5;
  for (const candidate of name.length > 64 ? [] : known) {
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best && ` Did you mean "${best}"?`;
}
