import { DefinitionError } from '../core/errors.js';
import type { Limits } from '../core/limits.js';

/** A cursor over an expression or condition, which knows how to point at a mistake. */
export class Scanner {
  at = 0;

  constructor(
    readonly text: string,
    private readonly limits: Limits,
  ) {
    const longest = limits.expressionLength;
    if (text.length > longest) this.fail(`The text is longer than the limit of ${longest} characters.`, longest);
  }

  get next(): string {
    return this.text.charAt(this.at);
  }

  /** Consumes what a sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  /** Consumes a text in quotes, where a backslash protects the character after it, and returns it with its quotes. */
  quoted(): string {
    const { at: start, next: quote, text } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== quote) end += text[end] === '\\' ? 2 : 1;
    if (end >= text.length) this.fail(`This ${quote} is never closed.`);
    this.at = end + 1;
    return text.slice(start, this.at);
  }

  /** Consumes a JSON array or object. */
  bracketed(): string {
    const start = this.at;
    let depth = 0;
    do {
      const { next } = this;
      if (!next) this.fail(`This ${this.text[start]} is never closed.`, start);
      if ('[{'.includes(next)) this.checkNesting(++depth);
      else if (']}'.includes(next)) depth--;
      if (next === '"') this.quoted();
      else this.at++;
    } while (depth);
    return this.text.slice(start, this.at);
  }

  /** Reads JSON that was consumed from `start` on. */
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

  fail(reason: string, at: number = this.at): never {
    throw new DefinitionError(reason, { source: this.text, column: at + 1 });
  }
}
