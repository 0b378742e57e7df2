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
