import { type ContentReader, toBinaryString, viewOf } from './file-content.js';

/** The tags that describe the first image of a TIFF file or of an Exif block. */
export interface TiffTags {
  readonly width: number | undefined;
  readonly height: number | undefined;
  /** The image is shown with a quarter turn, which swaps its width and height. */
  readonly isTurned: boolean;
}

const [WIDTH, HEIGHT, ORIENTATION] = [256, 257, 274];
const [SHORT, LONG] = [3, 4];

/** Tags are sorted by number, so the three that matter are among the first. */
const MAX_TAGS = 64;

/** Reads the TIFF or BigTIFF structure that starts at `start`. Returns `undefined` if there is none. */
export function* readTiffTags(start: number): ContentReader<TiffTags | undefined> {
  const header = yield [start, 16];
  if (header.length < 16 || !/^(?:II[*+]\0|MM\0[*+])/.test(toBinaryString(header))) return undefined;
  const littleEndian = header[0] === 0x49;
  const readLong8 = (view: DataView, offset: number) => Number(view.getBigUint64(offset, littleEndian));
  const isBig = viewOf(header).getUint16(2, littleEndian) === 43;
  const [countBytes, entryBytes, valueOffset] = isBig ? [8, 20, 12] : [2, 12, 8];
  const directory = isBig ? readLong8(viewOf(header), 8) : viewOf(header).getUint32(4, littleEndian);

  const view = viewOf(yield [start + directory, countBytes + MAX_TAGS * entryBytes]);
  if (view.byteLength < countBytes) return undefined;
  const count = isBig ? readLong8(view, 0) : view.getUint16(0, littleEndian);
  const end = Math.min(view.byteLength, countBytes + count * entryBytes);
  const tags = new Map<number, number>();
  for (let entry = countBytes; entry + entryBytes <= end; entry += entryBytes) {
    const tag = view.getUint16(entry, littleEndian);
    const type = view.getUint16(entry + 2, littleEndian);
    // Decoders keep the first of two equal tags.
    if (tags.has(tag)) continue;
    if (type === SHORT) tags.set(tag, view.getUint16(entry + valueOffset, littleEndian));
    if (type === LONG) tags.set(tag, view.getUint32(entry + valueOffset, littleEndian));
  }
  const orientation = tags.get(ORIENTATION) ?? 1;
  return { width: tags.get(WIDTH), height: tags.get(HEIGHT), isTurned: orientation >= 5 && orientation <= 8 };
}
