// biome-ignore-all lint/suspicious/noControlCharactersInRegex: file signatures are made of such bytes.

import { type ContentReader, toBinaryString } from './file-content.js';
import { afterProlog, decodeHead, MARKUP_HEAD_BYTES } from './markup-head.js';
import { svgSize } from './svg-size.js';
import { zipDocumentType } from './zip-document.js';

/** File signatures, each with every media type in use for that format. The first match wins. */
const SIGNATURES: readonly (readonly [RegExp, string])[] = [
  [/^\x89PNG\r\n\x1a\n/, 'image/png image/apng'],
  [/^\xff\xd8\xff/, 'image/jpeg image/jpg'],
  [/^GIF8[79]a/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^BM.{12}[\x0c\x10(48@l|]\0\0\0/s, 'image/bmp image/x-ms-bmp'],
  [/^(?:II\*\0|MM\0\*)/, 'image/tiff'],
  [/^8BPS\0/, 'image/vnd.adobe.photoshop'],
  [/^\0...ftypavi[fs]/s, 'image/avif'],
  [/^\0...ftyp(?:hei[cx]|mif1|msf1)/s, 'image/heic image/heif'],
  [/^\0...ftypM4[AB]/s, 'audio/mp4 audio/x-m4a'],
  [/^\0...(?:ftypqt|moov|mdat|wide)/s, 'video/quicktime'],
  [/^\0...ftyp3g/s, 'video/3gpp'],
  [/^\0...ftyp/s, 'video/mp4 audio/mp4'],
  [/^\0\0\x01[\xb3\xba]/, 'video/mpeg'],
  [/^\0\0\x01\0/, 'image/x-icon image/vnd.microsoft.icon'],
  [/^\x1aE\xdf\xa3.{0,60}webm/s, 'video/webm audio/webm'],
  [/^\x1aE\xdf\xa3/, 'video/x-matroska audio/x-matroska'],
  [/^RIFF.{4}AVI /s, 'video/x-msvideo'],
  [/^RIFF.{4}WAVE/s, 'audio/wav audio/x-wav audio/wave audio/vnd.wave'],
  [/^FORM.{4}AIF[FC]/s, 'audio/aiff audio/x-aiff'],
  [/^OggS\0.{0,99}theora/s, 'video/ogg application/ogg'],
  [/^OggS\0/, 'audio/ogg application/ogg'],
  [/^fLaC[\0\x80]/, 'audio/flac audio/x-flac'],
  [/^MThd\0/, 'audio/midi'],
  [/^(?:ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, 'audio/mpeg audio/mp3'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'audio/aac'],
  [/^wOFF/, 'font/woff'],
  [/^wOF2/, 'font/woff2'],
  [/^OTTO\0/, 'font/otf'],
  [/^\0\x01\0\0\0/, 'font/ttf'],
  [/^(?:\xef\xbb\xbf)?%PDF-/, 'application/pdf'],
  [/^%!PS/, 'application/postscript'],
  [/^\{\\rtf/, 'application/rtf text/rtf'],
  [/^\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1/, 'application/msword application/vnd.ms-excel application/vnd.ms-powerpoint'],
  [/^PK(?:\x03\x04|\x05\x06|\x07\x08)/, 'application/zip application/x-zip-compressed'],
  [/^\x1f\x8b/, 'application/gzip application/x-gzip'],
  [/^BZh[1-9](?:1AY|\x17rE)/, 'application/x-bzip2'],
  [/^\xfd7zXZ\0/, 'application/x-xz'],
  [/^\(\xb5\/\xfd/, 'application/zstd'],
  [/^7z\xbc\xaf'\x1c/, 'application/x-7z-compressed'],
  [/^Rar!\x1a\x07/, 'application/vnd.rar application/x-rar-compressed'],
  [/^.{257}ustar(?:\0| {2}\0)/s, 'application/x-tar'],
  [/^SQLite format 3\0/, 'application/vnd.sqlite3'],
  [/^\0asm/, 'application/wasm'],
  [/^\x7fELF/, 'application/x-executable'],
  [/^MZ.{0,62}\0/s, 'application/vnd.microsoft.portable-executable application/x-msdownload'],
];

/** Plain text formats, which cannot be told apart by their content. */
const PLAIN_TEXT =
  'text/plain text/csv text/tab-separated-values text/markdown text/css text/javascript text/calendar text/vcard text/vtt application/yaml';

function textType(text: string): string {
  if (text === '') return 'application/x-empty';
  if (/[\0-\x08\x0e-\x1a\x1c-\x1f]/.test(text)) return 'application/octet-stream';
  if (svgSize(text)) return 'image/svg+xml';
  const start = text.trimStart();
  const body = afterProlog(start);
  if (/^<!doctype html/i.test(start) || /^<(?:!doctype html|html|head|body|script|iframe)[\s>]/i.test(body)) {
    return 'text/html';
  }
  if (/^<\?xml\s/.test(start)) return 'application/xml text/xml';
  // Markdown may hold HTML, and many a README starts with a centered logo.
  if (/^<[a-z_][\w:.-]*[\s/>]/i.test(body)) return 'application/xml text/xml text/markdown';
  const looksLikeJson = /^(?:\{\s*["}]|\[\s*(?:[-\d"[\]{]|true|false|null))/.test(start);
  return looksLikeJson ? `application/json ${PLAIN_TEXT}` : PLAIN_TEXT;
}

/**
 * Returns the media types that match the content of a file. magic-bytes.js is not used, because it builds its table
 * on import and detects any text that starts with G as a video.
 */
export function* readMediaTypes(): ContentReader<string[]> {
  const bytes = yield [0, MARKUP_HEAD_BYTES];
  const head = toBinaryString(bytes);
  const types = (yield* zipDocumentType(head)) ?? SIGNATURES.find(([signature]) => signature.test(head))?.[1];
  return (types ?? textType(decodeHead(bytes))).split(' ');
}
