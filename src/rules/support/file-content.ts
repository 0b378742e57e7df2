import type { Environment } from '../../core/context.js';
import { type DiskEntry, nodeFs, testPath } from './disk.js';

/** A path, or the file itself. */
export type FileValue = string | Uint8Array | Blob;

/**
 * A generator that yields each byte range it needs and receives those bytes, or fewer at the end of the file. A negative
 * start counts from the end. This lets one reader run
 * synchronously on paths and byte arrays, and asynchronously on Blobs.
 */
export type ContentReader<Result> = Generator<readonly [start: number, length: number], Result, Uint8Array>;

/** Decodes each byte as one character, so that regular expressions can match file signatures. */
export function toBinaryString(bytes: Uint8Array): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4096)
    text += String.fromCharCode(...bytes.subarray(offset, offset + 4096));
  return text;
}

/** Reads numbers from bytes, and throws a `RangeError` past their end. */
export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

const offsetIn = (size: number, start: number): number => (start < 0 ? Math.max(size + start, 0) : start);

function runReader(reader: ContentReader<boolean>, read: (start: number, length: number) => Uint8Array): boolean {
  let step = reader.next();
  while (!step.done) step = reader.next(read(...step.value));
  return step.value;
}

function runOnDisk(reader: ContentReader<boolean>, { real, stats }: DiskEntry): boolean {
  if (!stats.isFile()) return false;
  const fs = nodeFs();
  // These flags keep the call safe if a FIFO or a symbolic link has replaced the file since it was checked.
  const file = fs.openSync(real, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOFOLLOW);
  try {
    return runReader(reader, (position, length) => {
      const start = offsetIn(stats.size, position);
      const bytes = new Uint8Array(Math.max(Math.min(length, stats.size - start), 0));
      return bytes.subarray(0, fs.readSync(file, bytes, 0, bytes.length, start));
    });
  } finally {
    fs.closeSync(file);
  }
}

async function runOnBlob(reader: ContentReader<boolean>, blob: Blob): Promise<boolean> {
  let step = reader.next();
  while (!step.done) {
    const [position, length] = step.value;
    const start = offsetIn(blob.size, position);
    step = reader.next(new Uint8Array(await blob.slice(start, start + length).arrayBuffer()));
  }
  return step.value;
}

/** Runs a reader on a file and returns its result. The file is invalid if it cannot be read or the reader throws. */
export function testContent(
  file: FileValue,
  environment: Environment,
  reader: ContentReader<boolean>,
): boolean | Promise<boolean> {
  if (typeof file === 'string') return testPath(file, environment, (entry) => runOnDisk(reader, entry));
  if (file instanceof Blob) return runOnBlob(reader, file).catch(() => false);
  try {
    return runReader(reader, (start, length) => file.subarray(start).subarray(0, length));
  } catch {
    return false;
  }
}
