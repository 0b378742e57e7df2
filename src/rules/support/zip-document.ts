// biome-ignore-all lint/suspicious/noControlCharactersInRegex: the signatures in a ZIP are made of such bytes.

import { type ContentReader, toBinaryString, viewOf } from './file-content.js';

/** The end record has 22 bytes, and a comment of up to 65,535 may follow it. */
const MAX_END_BYTES = 65_557;
const MAX_DIRECTORY_BYTES = 1_048_576;

const OPEN_DOCUMENT_KINDS = 'text spreadsheet presentation graphics chart formula image text-master';

const OFFICE_KINDS: Readonly<Record<string, string>> = {
  word: 'wordprocessingml.document',
  xl: 'spreadsheetml.sheet',
  ppt: 'presentationml.presentation',
};

const officeType = (folder: string | undefined): string | undefined =>
  folder && `application/vnd.openxmlformats-officedocument.${OFFICE_KINDS[folder]}`;

function crc32(text: string): number {
  let crc = -1;
  for (const character of text) {
    crc ^= character.charCodeAt(0);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Finds the type that a `mimetype` entry holds by its checksum, because some programs compress that entry. */
function declaredType(checksum: number): string | undefined {
  const kinds = OPEN_DOCUMENT_KINDS.split(' ').flatMap((kind) => [kind, `${kind}-template`]);
  const types = [...kinds, 'text-web', 'base', 'database'].map((kind) => `application/vnd.oasis.opendocument.${kind}`);
  return [...types, 'application/epub+zip'].find((type) => crc32(type) === checksum || crc32(`${type}\n`) === checksum);
}

/** Reads the checksum of each entry, by its name, from the directory at the end of the archive. */
function* readDirectory(): ContentReader<Map<string, number> | undefined> {
  const tail = yield [-MAX_END_BYTES, MAX_END_BYTES];
  const end = toBinaryString(tail).lastIndexOf('PK\x05\x06');
  if (end < 0 || end + 22 > tail.length) return undefined;
  const record = viewOf(tail.subarray(end));
  const bytes = yield [record.getUint32(16, true), Math.min(record.getUint32(12, true), MAX_DIRECTORY_BYTES)];
  const [text, view] = [toBinaryString(bytes), viewOf(bytes)];
  const entries = new Map<string, number>();
  for (let start = 0; start + 46 <= text.length && text.startsWith('PK\x01\x02', start); ) {
    const nameEnd = start + 46 + view.getUint16(start + 28, true);
    entries.set(text.slice(start + 46, nameEnd), view.getUint32(start + 16, true));
    start = nameEnd + view.getUint16(start + 30, true) + view.getUint16(start + 32, true);
  }
  return entries.size > 0 ? entries : undefined;
}

function typeByEntries(entries: ReadonlyMap<string, number>): string | undefined {
  const checksum = entries.get('mimetype');
  if (checksum !== undefined) return declaredType(checksum);
  if (entries.has('META-INF/MANIFEST.MF')) return 'application/java-archive';
  if (!entries.has('[Content_Types].xml')) return undefined;
  return officeType([...entries.keys()].map((name) => /^(word|xl|ppt)[/\\]/.exec(name)?.[1]).find(Boolean));
}

/** Without a directory, as when only the start of an upload is checked, the first entries have to tell. */
function typeByHead(head: string): string | undefined {
  const first = head.slice(30, 160);
  const declared =
    first.startsWith('mimetype') && /application\/(?:epub\+zip|vnd\.oasis\.opendocument\.[a-z-]+)/.exec(first);
  if (declared) return declared[0];
  if (first.startsWith('META-INF/') && head.includes('META-INF/MANIFEST.MF')) return 'application/java-archive';
  if (!/PK\x03\x04.{26}(?:\[Content_Types\]\.xml|_rels\/|docProps\/)/s.test(head)) return undefined;
  return officeType(/PK\x03\x04.{26}(word|xl|ppt)\//s.exec(head)?.[1]);
}

/** Detects a document format that is based on ZIP. `head` holds the first bytes of the file, one character each. */
export function* zipDocumentType(head: string): ContentReader<string | undefined> {
  if (!head.startsWith('PK\x03\x04')) return undefined;
  const entries = yield* readDirectory();
  return entries ? typeByEntries(entries) : typeByHead(head);
}
