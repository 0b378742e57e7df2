/** Lists every character that a legacy encoding represents with one or two bytes. */
function charactersOf(decoder: TextDecoder): Set<string> {
  const bytes: number[] = [];
  for (let firstByte = 0; firstByte < 256; firstByte++) {
    // The line feed terminates an incomplete sequence, so that it cannot consume the next one.
    bytes.push(firstByte, 10);
    for (let secondByte = 64; firstByte > 127 && secondByte < 256; secondByte++) bytes.push(firstByte, secondByte, 10);
  }
  // Without `stream`, some versions of Node read windows-1252 as Latin-1.
  const characters = new Set(decoder.decode(Uint8Array.from(bytes), { stream: true }));
  characters.delete('\ufffd');
  return characters;
}

function decoderFor(name: string): TextDecoder {
  try {
    const decoder = new TextDecoder(name);
    // ISO-2022-JP reaches its characters through escape sequences, so `charactersOf` would miss them.
    if (decoder.encoding !== 'iso-2022-jp') return decoder;
  } catch {
    // An unknown name gets the same error as an unsupported one.
  }
  throw new Error(`"${name}" is no supported character set. Name one such as "UTF-8", "ASCII" or "windows-1252".`);
}

/** Creates a test for text that can be encoded in a character set without loss. */
export function charsetTest(name: string): (text: string) => boolean {
  // TextDecoder treats ASCII and Latin-1 as aliases of windows-1252, which has more characters.
  if (/^(?:us-)?ascii$/i.test(name)) return (text) => !/[\x80-\uffff]/.test(text);
  if (/^(?:iso[-_]?8859-?1|latin-?1|l1)$/i.test(name)) return (text) => !/[\u0100-\uffff]/.test(text);
  // These hold the Basic Multilingual Plane, and so lack most emoji. The second is MySQL's name for it.
  if (/^(?:ucs-?2|utf8mb3)$/i.test(name)) return (text) => !/[\ud800-\udfff]/.test(text);
  if (/^(?:utf-?(?:8|(?:16|32)(?:[bl]e)?)|gb18030)$/i.test(name)) return (text) => !/\p{Cs}/u.test(text);
  const characters = charactersOf(decoderFor(name));
  return (text) => {
    for (const character of text) if (!characters.has(character)) return false;
    return true;
  };
}
