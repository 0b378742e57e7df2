import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';

/** A cursor over an expression or condition. Its syntax errors include the column. */
export class Scanner {
  position = 0;

  constructor(
    readonly text: string,
    private readonly limits: Limits,
  ) {
    const maxLength = limits.expressionLength;
    if (text.length > maxLength) this.fail(`The text is longer than the limit of ${maxLength} characters.`, maxLength);
  }

  get next(): string {
    return this.text.charAt(this.position);
  }

  /** Consumes what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const found = pattern.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }

  /** Consumes a quoted string, in which a backslash escapes the next character, and returns it with its quotes. */
  quoted(): string {
    const { position: start, next: quote, text } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== quote) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.fail(`This ${quote} is never closed.`);
    this.position = end + 1;
    return text.slice(start, this.position);
  }

  /** Consumes a JSON array or object. */
  bracketed(): string {
    const start = this.position;
    let depth = 0;
    do {
      const { next } = this;
      if (!next) this.fail(`This ${this.text[start]} is never closed.`, start);
      if ('[{'.includes(next)) this.checkNesting(++depth);
      else if (']}'.includes(next)) depth--;
      if (next === '"') this.quoted();
      else this.position++;
    } while (depth);
    return this.text.slice(start, this.position);
  }

  /** Parses JSON text. `start` is the position that a syntax error points to. */
  json(text: string, start: number): unknown {
    try {
      return JSON.parse(text);
    } catch {
      return this.fail('This is not valid JSON.', start);
    }
  }

  checkNesting(depth: number): void {
    if (depth > this.limits.nesting) this.fail(`This is nested deeper than the limit of ${this.limits.nesting}.`);
  }

  expected(what: string): never {
    return this.fail(`Expected ${what}, but found ${this.next ? JSON.stringify(this.next) : 'the end'}.`);
  }

  fail(reason: string, position: number = this.position): never {
    throw new DefinitionError(reason, { source: this.text, column: position + 1 });
  }
}
