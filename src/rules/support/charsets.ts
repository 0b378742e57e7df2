/** Every character that one or two bytes stand for in a legacy encoding. */
function repertoire(decoder: TextDecoder): Set<string> {
  const bytes: number[] = [];
  for (let lead = 0; lead < 256; lead++) {
    // The line feed ends a sequence that is left unfinished.
    bytes.push(lead, 10);
    for (let path = 64; lead > 127 && path < 256; path++) bytes.push(lead, path, 10);
  }
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  const characters = new Set(decoder.decode(Uint8Array.from(bytes), { stream: true }));
  characters.delete('\ufffd');
  return characters;
}

function decoderFor(name: string): TextDecoder {
  try {
    const decoder = new TextDecoder(name);
    // Its characters lie behind escape sequences, where `repertoire` would miss them.
    if (decoder.encoding !== 'iso-2022-jp') return decoder;
  } catch {
    // An unknown name gets the same error as an unsupported one.
  }
  throw new Error(`"${name}" is no supported character set. Name one such as "UTF-8", "ASCII" or "windows-1252".`);
}

/** The test for text that can be written in a character set without loss. */
export function charsetTest(name: string): (text: string) => boolean {
  // TextDecoder takes the names of ASCII and Latin-1 to mean windows-1252, which holds more.
  if (/^(?:us-)?ascii$/i.test(name)) return (text) => !/[\x80-\uffff]/.test(text);
  if (/^(?:iso[-_]?8859-?1|latin-?1|l1)$/i.test(name)) return (text) => !/[\u0100-\uffff]/.test(text);
  if (/^(?:utf-?(?:8|(?:16|32)(?:[bl]e)?)|gb18030)$/i.test(name)) return (text) => !/\p{Cs}/u.test(text);
  const characters = repertoire(decoderFor(name));
  return (text) => {
    for (const character of text) if (!characters.has(character)) return false;
    return true;
  };
}
