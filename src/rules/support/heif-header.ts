// image-size is not used here. It gives the size of the first item, which in a phone's photo is one tile of the image.

import { type ContentReader, toBinaryString, viewOf } from './file-content.js';

/** The size of the main image of an AVIF or HEIC file. */
export interface HeifHeader {
  readonly format: 'avif' | 'heic';
  readonly width: number;
  readonly height: number;
  /** The image is shown with a quarter turn, which swaps its width and height. */
  readonly isTurned: boolean;
}

type Box = readonly [type: string, content: Uint8Array];

/** How many bytes are searched for the metadata, which comes before the image data. */
const HEAD_BYTES = 262_144;

function boxesIn(bytes: Uint8Array): Box[] {
  const view = viewOf(bytes);
  const boxes: Box[] = [];
  for (let start = 0; start + 8 <= bytes.length && view.getUint32(start) >= 8; start += view.getUint32(start)) {
    const type = toBinaryString(bytes.subarray(start + 4, start + 8));
    boxes.push([type, bytes.subarray(start + 8, start + view.getUint32(start))]);
  }
  return boxes;
}

/** Returns the content of the first box of a type. It is empty if there is none, so that reading from it throws. */
const contentOf = (boxes: readonly Box[], type: string): Uint8Array =>
  boxes.find((box) => box[0] === type)?.[1] ?? new Uint8Array();

/** Lists the properties that an `ipma` box gives an item, by their positions in `ipco`, which count from 1. */
function propertyNumbers(associations: DataView, item: number): number[] {
  const idBytes = associations.getUint8(0) === 0 ? 2 : 4;
  const numberBytes = associations.getUint8(3) & 1 ? 2 : 1;
  for (let start = 8; ; ) {
    const id = idBytes === 2 ? associations.getUint16(start) : associations.getUint32(start);
    const length = associations.getUint8(start + idBytes);
    const first = start + idBytes + 1;
    // The top bit of each number only says whether the property is essential.
    const numberAt = (index: number) =>
      numberBytes === 2
        ? associations.getUint16(first + 2 * index) & 0x7fff
        : associations.getUint8(first + index) & 0x7f;
    if (id === item) return Array.from({ length }, (_, index) => numberAt(index));
    start = first + length * numberBytes;
  }
}

function primaryProperties(meta: readonly Box[]): Box[] {
  const primary = viewOf(contentOf(meta, 'pitm'));
  const item = primary.getUint8(0) === 0 ? primary.getUint16(4) : primary.getUint32(4);
  const tables = boxesIn(contentOf(meta, 'iprp'));
  const properties = boxesIn(contentOf(tables, 'ipco'));
  return propertyNumbers(viewOf(contentOf(tables, 'ipma')), item).flatMap((number) =>
    properties.slice(number - 1, number),
  );
}

function formatOf(brands: string): HeifHeader['format'] | undefined {
  if (/avi[fs]/.test(brands)) return 'avif';
  return /hei[cxms]|hev[cx]/.test(brands) ? 'heic' : undefined;
}

/** Reads the header of an AVIF or HEIC file. It throws if the header is incomplete. */
export function* readHeifHeader(): ContentReader<HeifHeader | undefined> {
  const boxes = boxesIn(yield [0, HEAD_BYTES]);
  const format = formatOf(toBinaryString(contentOf(boxes, 'ftyp')));
  if (!format) return undefined;
  const properties = primaryProperties(boxesIn(contentOf(boxes, 'meta').subarray(4)));
  const extent = viewOf(contentOf(properties, 'ispe'));
  // Encoders pad an image to whole blocks, and then state the part to keep as fractions.
  const crop = viewOf(contentOf(properties, 'clap'));
  const side = (index: 0 | 1) => {
    const coded = extent.getUint32(4 + 4 * index);
    const kept = crop.byteLength > 0 ? Math.round(crop.getUint32(8 * index) / crop.getUint32(8 * index + 4)) : coded;
    return Math.min(coded, kept);
  };
  const quarterTurns = contentOf(properties, 'irot')[0] ?? 0;
  return { format, width: side(0), height: side(1), isTurned: quarterTurns % 2 === 1 };
}
