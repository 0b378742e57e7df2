/** How many bytes of a file are searched for the root element. */
export const MARKUP_HEAD_BYTES = 65_536;

/** Decodes the first bytes of a file, as UTF-16 after its byte order mark and otherwise as UTF-8. */
export function decodeHead(bytes: Uint8Array): string {
  const byteOrderMark = `${bytes[0]} ${bytes[1]}`;
  return new TextDecoder(
    byteOrderMark === '255 254' ? 'utf-16le' : byteOrderMark === '254 255' ? 'utf-16be' : 'utf-8',
  ).decode(bytes);
}

/** Returns the closing delimiter if `text` starts with an XML declaration, a comment or a document type. */
function prologEnd(text: string): string | undefined {
  if (text.startsWith('<?')) return '?>';
  if (text.startsWith('<!--')) return '-->';
  // Declarations inside a document type are skipped one by one, like the document type itself.
  return /^(?:<![A-Z]|\])/.test(text) ? (/^<!DOCTYPE[^>[]*\[/.test(text) ? '[' : '>') : undefined;
}

/** Returns the text from the root element on, skipping the XML declaration, comments and document type. */
export function afterProlog(head: string): string {
  let text = head.trimStart();
  for (let end = prologEnd(text); end; end = prologEnd(text)) {
    const index = text.indexOf(end);
    if (index < 0) return '';
    text = text.slice(index + end.length).trimStart();
  }
  return text;
}
