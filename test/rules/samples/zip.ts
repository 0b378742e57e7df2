import { crc32, deflateRawSync } from 'node:zlib';

/** Little-endian fields, each given as its value and its size in bytes. */
const fields = (...pairs: [number, number][]) =>
  Buffer.concat(
    pairs.map(([value, size]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, size);
      return field;
    }),
  );

/** A ZIP archive of these entries, all compressed. */
export function zip(entries: Record<string, string | Buffer>): Buffer {
  let body = Buffer.alloc(0);
  let directory = Buffer.alloc(0);
  for (const [name, content] of Object.entries(entries)) {
    const data = deflateRawSync(content);
    const sizes = fields([crc32(content), 4], [data.length, 4], [content.length, 4], [name.length, 2], [0, 2]);
    const header = Buffer.concat([fields([20, 2], [0, 2], [8, 2], [0, 4]), sizes]);
    const place = fields([0, 6], [0, 4], [body.length, 4]);
    directory = Buffer.concat([directory, Buffer.from('PK\x01\x02\x14\0'), header, place, Buffer.from(name)]);
    body = Buffer.concat([body, Buffer.from('PK\x03\x04'), header, Buffer.from(name), data]);
  }
  const count = Object.keys(entries).length;
  const end = fields([0, 4], [count, 2], [count, 2], [directory.length, 4], [body.length, 4], [0, 2]);
  return Buffer.concat([body, directory, Buffer.from('PK\x05\x06'), end]);
}
