import type { Environment } from '../../core/context.js';
import { type DiskEntry, nodeFs, testPath } from './disk.js';

/** A path, or the file itself. */
export type FileValue = string | Uint8Array | Blob;

/**
 * Work on a file's content that yields each range it needs and is handed the bytes, fewer at the end of the file.
 * So one reader serves paths and bytes at once, and a Blob in time.
 */
export type Reading<Result> = Generator<readonly [start: number, length: number], Result, Uint8Array>;

/** Bytes as text with one character a byte, for matching signatures. */
export function byteText(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return text;
}

function run(reading: Reading<boolean>, read: (start: number, length: number) => Uint8Array): boolean {
  let step = reading.next();
  while (!step.done) step = reading.next(read(...step.value));
  return step.value;
}

function runOnDisk(reading: Reading<boolean>, { real, stats }: DiskEntry): boolean {
  if (!stats.isFile()) return false;
  const fs = nodeFs();
  // The flags hold even if a FIFO or a link has taken the file's place since it was looked at.
  const file = fs.openSync(real, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOFOLLOW);
  try {
    return run(reading, (start, length) => {
      const bytes = new Uint8Array(Math.max(Math.min(length, stats.size - start), 0));
      return bytes.subarray(0, fs.readSync(file, bytes, 0, bytes.length, start));
    });
  } finally {
    fs.closeSync(file);
  }
}

async function runOnBlob(reading: Reading<boolean>, blob: Blob): Promise<boolean> {
  let step = reading.next();
  while (!step.done) {
    const [start, length] = step.value;
    step = reading.next(new Uint8Array(await blob.slice(start, start + length).arrayBuffer()));
  }
  return step.value;
}

/** The verdict of a reading on a file. Content that cannot be read, or that makes the reading throw, fails. */
export function testContent(
  file: FileValue,
  environment: Environment,
  reading: Reading<boolean>,
): boolean | Promise<boolean> {
  if (typeof file === 'string') return testPath(file, environment, (entry) => runOnDisk(reading, entry));
  if (file instanceof Blob) return runOnBlob(reading, file).catch(() => false);
  try {
    return run(reading, (start, length) => file.subarray(start, start + length));
  } catch {
    return false;
  }
}
