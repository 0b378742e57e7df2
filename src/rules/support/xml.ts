// This scanner builds no tree, because a parser needs seconds and many times the input's memory for a large document. A
// fuzz test compares its results with those of @rgrove/parse-xml.

import { documentType } from './xml-doctype.js';
import { assertWellFormed, FORBIDDEN, NAME, SPACE, XmlScanner } from './xml-scanner.js';

const MAX_DEPTH = 1000;
const TEXT = /[^<]+/y;
const DECLARATION = /^version="1\.\d+"(?: encoding="[A-Za-z][\w.-]*")?(?: standalone="(?:yes|no)")?$/;

/** Each method consumes the construct that it is named after, and throws if that construct is present but malformed. */
class DocumentScanner extends XmlScanner {
  /** Consumes the attributes of a tag and returns them in order. */
  private attributes(): Map<string, string> | undefined {
    let attributes: Map<string, string> | undefined;
    while (this.take(SPACE)) {
      const name = this.take(NAME);
      if (!name) break;
      attributes ??= new Map();
      assertWellFormed(!attributes.has(name) && this.take(/[ \t\r\n]*=[ \t\r\n]*/y));
      attributes.set(name, this.attributeValue());
    }
    return attributes;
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
    documentType(this);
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
    new DocumentScanner(text).document();
    return !FORBIDDEN.test(text);
  } catch {
    return false;
  }
}
