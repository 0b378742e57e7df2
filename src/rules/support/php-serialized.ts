const SCALAR = /(?:N|b:[01]|i:[+-]?\d+|[rR]:[1-9]\d*|d:(?:NAN|-?INF|[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?));/y;
const QUOTED = /[sEOC]:(\d+):"/y;
const OPENING = /:(\d+):\{/y;

/** A position in serialized text. Each method moves past what it names, and tells whether that was there. */
class Cursor {
  at = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  literal(expected: string): boolean {
    if (!this.text.startsWith(expected, this.at)) return false;
    this.at += expected.length;
    return true;
  }

  /** Gives the count that the pattern captures, 0 if it captures none, and -1 if it is not there. */
  token(pattern: RegExp): number {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (!match) return -1;
    this.at = pattern.lastIndex;
    return Number(match[1] ?? 0);
  }

  /** PHP gives lengths in bytes, which are taken to be UTF-8. */
  bytes(count: number): boolean {
    let left = count;
    while (left > 0 && this.at < this.text.length) {
      const point = this.text.codePointAt(this.at) as number;
      left -= point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      this.at += point < 0x10000 ? 1 : 2;
    }
    return left === 0;
  }
}

/** Reads a value, or only the opening of an array or object, for which it adds the number of keys and values to `open`. */
function readValue(cursor: Cursor, open: number[]): boolean {
  const type = cursor.text[cursor.at];
  if (cursor.token(SCALAR) === 0) return true;
  if (!cursor.literal('a')) {
    const length = cursor.token(QUOTED);
    if ((length === 0 && type !== 's') || !cursor.bytes(length) || !cursor.literal('"')) return false;
    if (type === 's' || type === 'E') return cursor.literal(';');
  }
  const count = cursor.token(OPENING);
  if (type === 'C') return cursor.bytes(count) && cursor.literal('}');
  open.push(count * 2);
  return count >= 0 && count < cursor.text.length;
}

/** Whether a text has the syntax of PHP's `serialize`. It keeps its own stack, so any depth is safe. */
export function isSerialized(text: string): boolean {
  const cursor = new Cursor(text);
  const open: number[] = [];
  if (!readValue(cursor, open)) return false;
  for (let left = open.pop(); left !== undefined; left = open.pop()) {
    if (left === 0) {
      if (!cursor.literal('}')) return false;
      continue;
    }
    const type = text[cursor.at];
    if (left % 2 === 0 && type !== 'i' && type !== 's') return false;
    open.push(left - 1);
    if (!readValue(cursor, open)) return false;
  }
  return cursor.at === text.length;
}
