import { type ContentReader, toBinaryString, viewOf } from './file-content.js';
import { readTiffTags } from './tiff-tags.js';

/** Limits the work that a crafted file can cause. */
const MAX_CHUNKS = 4096;

const EXIF_MARK = 'Exif\0\0';

function* exifInJpeg(): ContentReader<number | undefined> {
  for (let start = 2, count = 0; count < MAX_CHUNKS; count++) {
    const segment = yield [start, 10];
    if (segment.length < 10) return undefined;
    const marker = viewOf(segment).getUint16(0);
    if (marker === 0xffe1 && toBinaryString(segment).endsWith(EXIF_MARK)) return start + 4;
    // The image data starts here.
    if (marker === 0xffda) return undefined;
    start += marker < 0xffc0 || marker === 0xffff ? 1 : 2 + viewOf(segment).getUint16(2);
  }
  return undefined;
}

function* exifInPng(): ContentReader<number | undefined> {
  for (let start = 8, count = 0; count < MAX_CHUNKS; count++) {
    const chunk = yield [start, 8];
    const type = toBinaryString(chunk).slice(4);
    if (type === 'eXIf') return start + 8;
    // Browsers ignore Exif that comes after the image data.
    if (chunk.length < 8 || type === 'IDAT') return undefined;
    start += 12 + viewOf(chunk).getUint32(0);
  }
  return undefined;
}

function* exifInWebp(): ContentReader<number | undefined> {
  for (let start = 12, count = 0; count < MAX_CHUNKS; count++) {
    const chunk = yield [start, 8];
    if (chunk.length < 8) return undefined;
    if (toBinaryString(chunk).startsWith('EXIF')) return start + 8;
    const length = viewOf(chunk).getUint32(4, true);
    start += 8 + length + (length % 2);
  }
  return undefined;
}

/** Whether the Exif block of a JPEG, PNG or WebP image asks for a quarter turn. */
export function* isTurnedByExif(format: string): ContentReader<boolean> {
  const findExif = { jpeg: exifInJpeg, png: exifInPng, webp: exifInWebp }[format];
  const start = findExif && (yield* findExif());
  if (start === undefined) return false;
  // The mark belongs to JPEG, but some programs copy it into the other formats.
  const hasMark = toBinaryString(yield [start, EXIF_MARK.length]) === EXIF_MARK;
  const tags = yield* readTiffTags(hasMark ? start + EXIF_MARK.length : start);
  return tags?.isTurned ?? false;
}
