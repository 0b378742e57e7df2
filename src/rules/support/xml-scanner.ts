// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
export const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/u;
// The `u` flag would need stack space in proportion to the name's length. `FORBIDDEN` rejects unpaired surrogates.
export const NAME =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each code unit is meant by itself
  /(?![-.\d\xb7\u0300-\u036f\u203f\u2040])[-.:\w\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\udb7f\udc00-\udfff\uf900-\ufdcf\ufdf0-\ufffd]+/y;
export const SPACE = /[ \t\r\n]+/y;
export const QUOTED = /"[^"]*"|'[^']*'/y;

export function assertWellFormed(condition: unknown): asserts condition {
  if (!condition) throw new SyntaxError('The text is not well-formed XML.');
}

export function isCharacterReference(name: string): boolean {
  const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  return code <= 0x10ffff && !FORBIDDEN.test(String.fromCodePoint(code));
}

/** Whether a whole text is one name. */
export function isName(text: string): boolean {
  NAME.lastIndex = 0;
  return NAME.test(text) && NAME.lastIndex === text.length;
}

/** A position in a document, with the steps that its document type and its elements share. */
export class XmlScanner {
  position = 0;
  readonly entities = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);
  standalone = false;
  /** An external DTD or a parameter entity, which are never read, may declare any entity. */
  hasUnreadEntities = false;

  constructor(readonly text: string) {}

  skip(word: string): boolean {
    const found = this.text.startsWith(word, this.position);
    if (found) this.position += word.length;
    return found;
  }

  take(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  skipPast(end: string): true {
    const index = this.text.indexOf(end, this.position);
    assertWellFormed(index >= 0);
    this.position = index + end.length;
    return true;
  }

  checkReferences(text: string): void {
    for (let start = text.indexOf('&'); start >= 0; start = text.indexOf('&', start + 1)) {
      const end = text.indexOf(';', start);
      const name = text.slice(start + 1, end);
      const isEntity = this.entities.has(name) || (this.hasUnreadEntities && isName(name));
      assertWellFormed(end > 0 && (isEntity || isCharacterReference(name)));
    }
  }

  /** Consumes the quoted value of an attribute, and returns it without its quotes. */
  attributeValue(): string {
    const quoted = this.take(QUOTED);
    assertWellFormed(quoted && !quoted.includes('<'));
    this.checkReferences(quoted);
    return quoted.slice(1, -1);
  }

  commentOrInstruction(): boolean {
    if (this.skip('<!--')) assertWellFormed(this.skipPast('--') && this.skip('>'));
    else if (this.skip('<?')) {
      assertWellFormed(
        !/^(?:xml)?$/i.test(this.take(NAME)) && (this.skip('?>') || (this.take(SPACE) && this.skipPast('?>'))),
      );
    } else return false;
    return true;
  }
}
