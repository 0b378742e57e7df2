import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DefinitionError } from '../../src/core/errors.js';
import * as is from '../../src/rules/image.js';
import { testRules } from '../support/rule-table.js';
import { cases } from './cases/image.js';
import { folder } from './samples/folder.js';
import { images } from './samples/images.js';

const rules = { ...is };

testRules(cases);

test.each([
  ['imageWidth', [-1], 'negative'],
  ['imageDimensions', [1, -1], 'negative'],
  ['imageDimensions', [1, 1, '=>'], 'operator'],
  ['image', [{ formats: ['pdf'] }], 'is not an image format'],
  ['imageWidth', [1, { autoOrient: 'yes' }], 'autoOrient'],
  ['imageDimensions', [1, 1, { autoOrient: true }, { formats: ['png'] }], 'before the options'],
  ['imageRatio', ['wide'], '16:9'],
  ['imageRatio', ['16:0'], '16:9'],
])('%s refuses the arguments %j', (name, args, reason) => {
  const use = () => rules[name](...args);
  expect(use).toThrow(DefinitionError);
  expect(use).toThrow(reason);
});

test.each([
  ['imageDimensions', [1, 1], 'exactly'],
  ['imageDimensions', [1, 1, '<='], 'at most'],
])('the message of %s with %j says %j', (name, args, words) => {
  const { message, variant } = rules[name].definition;
  expect(message[variant('', args)]).toContain(words);
});

const judge = (rule, args, value) => rule.definition.test(...args)(value, { environment: {} });
const latin1 = (text) => Buffer.from(text, 'latin1');

// Each segment holds what looks like the size of another picture, as an embedded thumbnail does.
const metadata = latin1(`\xff\xe1\xff\xff${'\xff\xc0\0\x11\x08\0\x01\0\x01'.padEnd(65_533, '\0')}`);
const jpegAfter = (...parts) => Buffer.concat([images.jpg.subarray(0, 2), ...parts, images.jpg.subarray(2)]);
const heavyJpg = jpegAfter(...Array(40).fill(metadata));

test.each(Object.entries({ ...images, heavyJpg, paddedJpg: jpegAfter(latin1('\xff\xff\xff')) }))(
  'the size of a %s is read from a path, bytes and a Blob',
  async (name, bytes) => {
    const path = join(folder, name);
    writeFileSync(path, bytes);
    expect(judge(is.imageDimensions, [32, 18], path)).toBe(true);
    expect(judge(is.imageDimensions, [32, 18], bytes)).toBe(true);
    await expect(judge(is.imageDimensions, [32, 18], new Blob([bytes]))).resolves.toBe(true);
  },
);

test('metadata is stepped over, not read', async () => {
  let read = 0;
  class Counting extends Blob {
    slice(start, end) {
      read += end - start;
      return super.slice(start, end);
    }
  }
  expect(await judge(is.image, [], new Counting([heavyJpg]))).toBe(true);
  expect(read).toBeLessThan(heavyJpg.length / 10);
});

test.each([
  ['a JPEG that ends in its metadata', heavyJpg.subarray(0, 70_000)],
  ['a JPEG with data before its size', jpegAfter(latin1('\xff\xda\0\x02'))],
  ['endless empty JPEG segments', latin1(`\xff\xd8${'\xff\xe0\0\0'.repeat(100_000)}`)],
  ['a GIF without pixels', latin1('GIF89a\0\0\0\0\0\0\0')],
  ['text that starts like a BMP', latin1('BMW builds cars and motorcycles in Munich')],
  ['a web page with a drawing', latin1('<html><svg width="1" height="1"></svg></html>')],
  ['a drawing in a comment', latin1('<!-- <svg width="1" height="1">')],
  ['an unfinished drawing', latin1('<svg width="1')],
  ['an element named like svg', latin1('<svgx width="1" height="1"/>')],
])('%s is no image', (_what, bytes) => {
  expect(judge(is.image, [], bytes)).toBe(false);
});

test.each([
  ['<svg viewBox="0,0, 40,30"/>', 40, 30],
  ['<svg width="100%" height="100%" viewBox="-5 -5 40 30">', 40, 30],
  ['<svg stroke-width="2" width = \'80\' viewBox="0 0 40 30">', 80, 60],
  ['<svg height="60px" viewBox="0 0 40 30">', 80, 60],
  ['<svg:svg\nwidth="1in" height="3pc" aria-label="a > b">', 96, 48],
  [`\ufeff<?xml version="1.0"?>\n<!--${' '.repeat(9000)}--><svg width="4" height="3"/>`, 4, 3],
  ['<!DOCTYPE svg PUBLIC "a" "b" [ <!ENTITY c "d"> ]><svg width="4" height="3"/>', 4, 3],
])('drawing %# is measured', (text, width, height) => {
  expect(judge(is.imageDimensions, [width, height], Buffer.from(text))).toBe(true);
});

test('a drawing without a size is an image, and fails every limit', () => {
  const drawing = latin1('<svg></svg>');
  expect(judge(is.image, [], drawing)).toBe(true);
  expect([judge(is.imageWidthLte, [99], drawing), judge(is.imageWidthGte, [0], drawing)]).toEqual([false, false]);
});

const number = (value, bytes) => Buffer.from(value.toString(16).padStart(2 * bytes, '0'), 'hex');
const concat = (...parts) => Buffer.concat(parts.map((part) => (typeof part === 'string' ? latin1(part) : part)));

/** A big-endian TIFF structure with these tags, each a short number. */
const tiff = (tags) =>
  concat(
    'MM\0*\0\0\0\x08',
    number(Object.keys(tags).length, 2),
    ...Object.entries(tags).flatMap(([tag, value]) => [
      number(Number(tag), 2),
      '\0\x03\0\0\0\x01',
      number(value, 2),
      '\0\0',
    ]),
    '\0\0\0\0',
  );

function box(type, ...parts) {
  const content = concat(...parts);
  return concat(number(8 + content.length, 4), type, content);
}

/** A photo as phones write it: the first item is a tile, and the second is the whole picture. */
function heif(brand, quarterTurns) {
  const size = (width, height) => box('ispe', number(0, 4), number(width, 4), number(height, 4));
  const properties = box('ipco', size(512, 512), size(32, 18), box('irot', number(quarterTurns, 1)));
  const items = box('ipma', number(0, 4), number(2, 4), '\0\x01\x01\x01', '\0\x02\x02\x02\x83');
  const meta = box('meta', number(0, 4), box('pitm', number(2, 6)), box('iprp', properties, items));
  return concat(box('ftyp', brand, number(0, 4), 'mif1'), meta);
}

const exif = (orientation) => tiff({ 274: orientation });
const pngWithExif = (data) =>
  concat(images.png.subarray(0, 33), number(data.length, 4), 'eXIf', data, '\0\0\0\0', images.png.subarray(33));

test.each([
  ['jpeg', (turned) => jpegAfter(concat('\xff\xe1\0\x22Exif\0\0', exif(turned ? 6 : 3)))],
  ['png', (turned) => pngWithExif(exif(turned ? 8 : 1))],
  ['webp', (turned) => concat(images.alphaWebp, 'EXIF\x1a\0\0\0', exif(turned ? 5 : 2))],
  ['tiff', (turned) => tiff({ 256: 32, 257: 18, 274: turned ? 7 : 4 })],
  ['heic', (turned) => heif('heic', turned ? 3 : 2)],
  ['avif', (turned) => heif('avif', turned ? 1 : 0)],
])('a %s is measured as stored, or with autoOrient as shown', (format, make) => {
  const stored = { formats: [format] };
  const shown = { formats: [format], autoOrient: true };
  expect(judge(is.imageDimensions, [32, 18, stored], make(true))).toBe(true);
  expect(judge(is.imageDimensions, [18, 32, '==', shown], make(true))).toBe(true);
  expect(judge(is.imageRatio, ['9:16', shown], make(true))).toBe(true);
  expect(judge(is.imageWidth, [32, shown], make(true))).toBe(false);
  expect(judge(is.imageWidth, [32, shown], make(false))).toBe(true);
});

test.each(Object.entries(images))('a %s without Exif is shown as stored', (_name, bytes) => {
  expect(judge(is.imageDimensions, [32, 18, { autoOrient: true }], bytes)).toBe(true);
});

test.each([
  ['tiff', tiff({ 256: 32, 257: 18 })],
  ['heic', heif('heic', 0)],
  ['avif', heif('avif', 0)],
])('a %s passes only where it is listed, and only with its header whole', (format, bytes) => {
  expect(judge(is.image, [{ formats: [format] }], bytes)).toBe(true);
  expect(judge(is.image, [], bytes)).toBe(false);
  expect(judge(is.image, [{ formats: [format] }], bytes.subarray(0, 30))).toBe(false);
});
