// This scanner builds no tree, because a parser needs seconds and many times the input's memory for a large document. A
// fuzz test compares its results with those of @rgrove/parse-xml.

const MAX_DEPTH = 1000;

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/u;
// The `u` flag would need stack space in proportion to the name's length. `FORBIDDEN` rejects unpaired surrogates.
const NAME =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each code unit is meant by itself
  /(?![-.\d\xb7\u0300-\u036f\u203f\u2040])[-.:\w\xb7\xc0-\xd6\xd8-\xf6\xf8-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef\u3001-\udb7f\udc00-\udfff\uf900-\ufdcf\ufdf0-\ufffd]+/y;
const SPACE = /[ \t\r\n]+/y;
const TEXT = /[^<]+/y;
const QUOTED = /"[^"]*"|'[^']*'/y;
const DECLARATION = /^version="1\.\d+"(?: encoding="[A-Za-z][\w.-]*")?(?: standalone="(?:yes|no)")?$/;

function assertWellFormed(condition: unknown): asserts condition {
  if (!condition) throw new SyntaxError('The text is not well-formed XML.');
}

function isCharacterReference(name: string): boolean {
  const code = /^#(?:\d+|x[\da-fA-F]+)$/.test(name) ? Number(`0${name.slice(1)}`) : 0;
  return code <= 0x10ffff && !FORBIDDEN.test(String.fromCodePoint(code));
}

/** Each method consumes the construct that it is named after, and throws if that construct is present but malformed. */
class XmlScanner {
  private position = 0;
  private readonly entities = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);
  private standalone = false;
  /** An external DTD, which is never read, may declare any entity. */
  private hasUnreadEntities = false;

  constructor(private readonly text: string) {}

  private skip(word: string): boolean {
    const found = this.text.startsWith(word, this.position);
    if (found) this.position += word.length;
    return found;
  }

  private take(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  private skipPast(end: string): true {
    const index = this.text.indexOf(end, this.position);
    assertWellFormed(index >= 0);
    this.position = index + end.length;
    return true;
  }

  private checkReferences(text: string): void {
    for (let start = text.indexOf('&'); start >= 0; start = text.indexOf('&', start + 1)) {
      const end = text.indexOf(';', start);
      const name = text.slice(start + 1, end);
      assertWellFormed(end > 0 && (this.isEntity(name) || isCharacterReference(name)));
    }
  }

  private isEntity(name: string): boolean {
    if (this.entities.has(name)) return true;
    NAME.lastIndex = 0;
    return this.hasUnreadEntities && NAME.test(name) && NAME.lastIndex === name.length;
  }

  /** Consumes the attributes of a tag and returns them in order. */
  private attributes(): Map<string, string> | undefined {
    let attributes: Map<string, string> | undefined;
    while (this.take(SPACE)) {
      const name = this.take(NAME);
      if (!name) break;
      attributes ??= new Map();
      assertWellFormed(!attributes.has(name) && this.take(/[ \t\r\n]*=[ \t\r\n]*/y));
      const quoted = this.take(QUOTED);
      assertWellFormed(quoted && !quoted.includes('<'));
      this.checkReferences(quoted);
      attributes.set(name, quoted.slice(1, -1));
    }
    return attributes;
  }

  private commentOrInstruction(): boolean {
    if (this.skip('<!--')) assertWellFormed(this.skipPast('--') && this.skip('>'));
    else if (this.skip('<?')) {
      assertWellFormed(
        !/^(?:xml)?$/i.test(this.take(NAME)) && (this.skip('?>') || (this.take(SPACE) && this.skipPast('?>'))),
      );
    } else return false;
    return true;
  }

  private skipMisc(): void {
    while (this.take(SPACE) || this.commentOrInstruction());
  }

  private declaration(): void {
    if (!this.take(/<\?xml(?=[ \t\r\n])/y)) return;
    const fields = Array.from(this.attributes() ?? [], ([name, value]) => `${name}=${JSON.stringify(value)}`);
    assertWellFormed(DECLARATION.test(fields.join(' ')) && this.skip('?>'));
    this.standalone = fields.includes('standalone="yes"');
  }

  /** Consumes the document type. Only the entity names are read from the declarations inside it. */
  private documentType(): void {
    if (!this.skip('<!DOCTYPE')) return;
    assertWellFormed(this.take(SPACE) && this.take(NAME));
    this.take(SPACE);
    const isPublic = this.skip('PUBLIC');
    if (isPublic)
      assertWellFormed(this.take(SPACE) && /^["'][-\w \r\n'()+,./:=?;!*#@$%]*["']$/.test(this.take(QUOTED)));
    const isExternal = isPublic || this.skip('SYSTEM');
    if (isExternal) assertWellFormed(this.take(SPACE) && this.take(QUOTED));
    this.hasUnreadEntities = isExternal && !this.standalone;
    this.take(SPACE);
    const subset = this.take(/\[[\s\S]*?\](?=[ \t\r\n]*>)/y);
    for (const [, name] of subset.matchAll(/<!ENTITY\s+([^\s<&;]+)/g)) this.entities.add(name as string);
    this.take(SPACE);
    assertWellFormed(this.skip('>'));
  }

  /** Consumes a start tag or an end tag, and updates the stack of open elements. */
  private tag(open: string[]): void {
    assertWellFormed(this.skip('<'));
    const closes = this.skip('/');
    const name = this.take(NAME);
    const attributes = this.attributes();
    assertWellFormed(closes ? name === open.pop() && !attributes : name && open.length < MAX_DEPTH);
    if (!closes && !this.skip('/')) open.push(name);
    assertWellFormed(this.skip('>'));
  }

  document(): void {
    this.skip('\ufeff');
    this.declaration();
    this.skipMisc();
    this.documentType();
    this.skipMisc();
    const open: string[] = [];
    this.tag(open);
    while (open.length > 0) {
      const text = this.take(TEXT);
      assertWellFormed(!text.includes(']]>'));
      this.checkReferences(text);
      if (this.skip('<![CDATA[')) this.skipPast(']]>');
      else if (!this.commentOrInstruction()) this.tag(open);
    }
    this.skipMisc();
    assertWellFormed(this.position === this.text.length);
  }
}

/** Whether a text is a well-formed XML document. No entity is expanded, and nothing is fetched. */
export function isXml(text: string): boolean {
  try {
    new XmlScanner(text).document();
    return !FORBIDDEN.test(text);
  } catch {
    return false;
  }
}
