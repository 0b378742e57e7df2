const SCALAR = /(?:N|b:[01]|i:[+-]?\d+|[rR]:[1-9]\d*|d:(?:NAN|-?INF|[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?));/y;
const QUOTED = /[sEOC]:(\d+):"/y;
const OPENING = /:(\d+):\{/y;

/** A cursor over serialized text. Each method consumes one element and reports whether it was found. */
class Cursor {
  position = 0;
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  literal(expected: string): boolean {
    if (!this.text.startsWith(expected, this.position)) return false;
    this.position += expected.length;
    return true;
  }

  /** Returns the count that the pattern captures, 0 if it has no capture, or -1 if it does not match. */
  token(pattern: RegExp): number {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text);
    if (!match) return -1;
    this.position = pattern.lastIndex;
    return Number(match[1] ?? 0);
  }

  /** PHP gives lengths in bytes, and the encoding is assumed to be UTF-8. */
  bytes(count: number): boolean {
    let remaining = count;
    while (remaining > 0 && this.position < this.text.length) {
      const point = this.text.codePointAt(this.position) as number;
      remaining -= point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
      this.position += point < 0x10000 ? 1 : 2;
    }
    return remaining === 0;
  }
}

/**
 * Consumes a value. For an array or object, it consumes only the opening and pushes the number of keys and values onto
 * `open`.
 */
function readValue(cursor: Cursor, open: number[]): boolean {
  const type = cursor.text[cursor.position];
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

/** Whether a text has the syntax of PHP's `serialize`. It does not recurse, so any depth is safe. */
export function isSerialized(text: string): boolean {
  const cursor = new Cursor(text);
  const open: number[] = [];
  if (!readValue(cursor, open)) return false;
  for (let remaining = open.pop(); remaining !== undefined; remaining = open.pop()) {
    if (remaining === 0) {
      if (!cursor.literal('}')) return false;
      continue;
    }
    const type = text[cursor.position];
    if (remaining % 2 === 0 && type !== 'i' && type !== 's') return false;
    open.push(remaining - 1);
    if (!readValue(cursor, open)) return false;
  }
  return cursor.position === text.length;
}
