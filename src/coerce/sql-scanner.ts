import { DefinitionError } from '../core/errors.js';

/** The database whose types and sizes a column has. `'mysql'` covers MariaDB too. */
export type SqlDialect = 'mysql' | 'postgres';

const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

/** A position in the definition of a column. Each step also consumes the white space after what it reads. */
export class SqlScanner {
  position = 0;

  constructor(
    readonly source: string,
    readonly dialect: SqlDialect,
  ) {
    this.take(/\s/y);
  }

  fail(reason: string, index = this.position): never {
    throw new DefinitionError(reason, { source: this.source, column: index + 1 });
  }

  /** Consumes a match of a sticky pattern. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.source)?.[0];
    this.position += match?.length ?? 0;
    while (/\s/.test(this.source.charAt(this.position))) this.position++;
    return match;
  }

  /** Consumes up to `maxItems` items in parentheses, if there are parentheses. */
  list<T>(item: () => T, maxItems: number): T[] {
    const items: T[] = [];
    if (!maxItems || !this.take(/\(/y)) return items;
    do items.push(item());
    while (items.length < maxItems && this.take(/,/y));
    return this.take(/\)/y) ? items : this.fail('Expected ")".');
  }

  get isAtQuote(): boolean {
    return /['"`]/.test(this.source.charAt(this.position));
  }

  /** Consumes text in quotes, and returns its value. A backslash starts an escape only in MySQL. */
  quoted(): string {
    const { source, position: start } = this;
    if (!this.isAtQuote) this.fail('Expected a value in quotes.');
    const quote = source[this.position++];
    let value = '';
    for (;;) {
      const character = source[this.position++] ?? this.fail('This quote is not closed.', start);
      if (character === quote && source[this.position] !== quote) break;
      const isEscape = character === quote || (character === '\\' && this.dialect === 'mysql');
      const next = isEscape ? source.charAt(this.position++) : undefined;
      value += next === undefined ? character : (ESCAPES[next] ?? next);
    }
    this.take(/\s/y);
    return value;
  }

  /** Consumes a name, which may be in quotes or follow a schema, and returns its last part in lower case. */
  name(): string {
    let part: string;
    do part = this.isAtQuote ? this.quoted() : (this.take(/[\w$]+/y) ?? this.fail('Expected a name.'));
    while (this.take(/\./y));
    return part.toLowerCase();
  }

  /** Consumes parentheses or brackets with all that is inside them, if one opens here. */
  skipGroup(): boolean {
    const start = this.position;
    if (!this.take(/[([]/y)) return false;
    for (let depth = 1; depth > 0; ) {
      if (this.isAtQuote) this.quoted();
      else if (this.take(/[([]/y)) depth++;
      else if (this.take(/[)\]]/y)) depth--;
      else if (!this.take(/[^()[\]'"`]+/y)) this.fail('This is not closed.', start);
    }
    return true;
  }
}
