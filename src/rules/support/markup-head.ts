/** How much of a file is searched for the first element of a document. */
export const MARKUP_HEAD = 65_536;

/** Decodes the first bytes of a file, as UTF-16 after its byte order mark and otherwise as UTF-8. */
export function decodeHead(bytes: Uint8Array): string {
  const mark = `${bytes[0]} ${bytes[1]}`;
  return new TextDecoder(mark === '255 254' ? 'utf-16le' : mark === '254 255' ? 'utf-16be' : 'utf-8').decode(bytes);
}

/** What ends the declaration, comment or document type that starts `text`, if one does. */
function prologEnd(text: string): string | undefined {
  if (text.startsWith('<?')) return '?>';
  if (text.startsWith('<!--')) return '-->';
  // Declarations inside a document type are stepped over one by one, like the document type itself.
  return /^(?:<![A-Z]|\])/.test(text) ? (/^<!DOCTYPE[^>[]*\[/.test(text) ? '[' : '>') : undefined;
}

/** The text from a document's first element on, past its XML declaration, comments and document type. */
export function afterProlog(head: string): string {
  let text = head.trimStart();
  for (let end = prologEnd(text); end; end = prologEnd(text)) {
    const at = text.indexOf(end);
    if (at < 0) return '';
    text = text.slice(at + end.length).trimStart();
  }
  return text;
}
