import { BMP } from 'image-size/types/bmp';
import { GIF } from 'image-size/types/gif';
import { PNG } from 'image-size/types/png';
import { WEBP } from 'image-size/types/webp';
import { type ContentReader, toBinaryString, viewOf } from './file-content.js';
import { readHeifHeader } from './heif-header.js';
import { decodeHead, MARKUP_HEAD_BYTES } from './markup-head.js';
import { type ImageSize, svgSize } from './svg-size.js';
import { readTiffTags } from './tiff-tags.js';

/** A format that the image rules can read. */
export type ImageFormat = 'jpeg' | 'png' | 'gif' | 'bmp' | 'webp' | 'svg' | 'avif' | 'heic' | 'tiff';

/** An image's format, and its size as stored. */
interface ImageHeader extends ImageSize {
  readonly format: ImageFormat;
  /** Whether it is shown with a quarter turn, for the formats whose header says so. */
  readonly isTurned?: boolean;
}

const CHUNK_BYTES = 4096;

/** Limits the work that a crafted file can cause. Cameras and editors write far fewer segments. */
const MAX_JPEG_SEGMENTS = 4096;

/** Seeks from segment to segment, because metadata of any size may come first. image-size would load all of it. */
function* jpegSize(head: Uint8Array): ContentReader<ImageSize | undefined> {
  let view = viewOf(head);
  let start = 0;
  let offset = 2;
  for (let count = 0; count < MAX_JPEG_SEGMENTS; count++) {
    if (offset + 9 > view.byteLength) {
      start += offset;
      offset = 0;
      view = viewOf(yield [start, CHUNK_BYTES]);
      if (view.byteLength < 9) return undefined;
    }
    const marker = view.getUint16(offset);
    // Decoders step over fill bytes and stray bytes between segments.
    if (marker < 0xffc0 || marker === 0xffff) offset++;
    else if (marker <= 0xffcf && marker !== 0xffc4 && marker !== 0xffc8 && marker !== 0xffcc) {
      return { height: view.getUint16(offset + 5), width: view.getUint16(offset + 7) };
    } else if (marker >= 0xffd0 && marker <= 0xffda) return undefined;
    else offset += 2 + view.getUint16(offset + 2);
  }
  return undefined;
}

function bmpSize(head: Uint8Array): ImageSize | undefined {
  const view = viewOf(head);
  // Text can start with "BM" too, so the length of the header must be one that exists.
  const header = view.getUint32(14, true);
  if (header === 12) return { width: view.getUint16(18, true), height: view.getUint16(20, true) };
  return [16, 40, 52, 56, 64, 108, 124].includes(header) ? BMP.calculate(head) : undefined;
}

const headerOf = (format: ImageFormat, size: ImageSize | undefined): ImageHeader | undefined =>
  size && { format, width: size.width, height: size.height };

function* rasterHeader(head: Uint8Array): ContentReader<ImageHeader | undefined> {
  if (head[0] === 0xff && head[1] === 0xd8 && head[2] === 0xff) return headerOf('jpeg', yield* jpegSize(head));
  if (BMP.validate(head)) return headerOf('bmp', bmpSize(head));
  if (head[0] === 0x89 && PNG.validate(head)) return headerOf('png', PNG.calculate(head));
  if (GIF.validate(head)) return headerOf('gif', GIF.calculate(head));
  if (WEBP.validate(head)) return headerOf('webp', WEBP.calculate(head));
  if (toBinaryString(head.subarray(4, 8)) === 'ftyp') return yield* readHeifHeader();
  const tags = yield* readTiffTags(0);
  return tags && { format: 'tiff', width: tags.width ?? 0, height: tags.height ?? 0, isTurned: tags.isTurned };
}

/** Reads the format and size of an image. It may throw on a header that is truncated. */
export function* readImageHeader(): ContentReader<ImageHeader | undefined> {
  // Copy the bytes, because image-size reads past the end of a view into the rest of its buffer.
  const head = new Uint8Array(yield [0, CHUNK_BYTES]);
  const header = yield* rasterHeader(head);
  if (header) return header.width > 0 && header.height > 0 ? header : undefined;
  if (!/^\s*(?:<|$)/.test(decodeHead(head))) return undefined;
  return headerOf('svg', svgSize(decodeHead(yield [0, MARKUP_HEAD_BYTES])));
}
