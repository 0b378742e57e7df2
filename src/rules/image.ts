import type { RuleTest } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { type ContentReader, type FileValue, testContent } from './support/file-content.js';
import { fileMeasureRule } from './support/file-measure.js';
import { readImageSize } from './support/image-size.js';
import type { ImageSize } from './support/svg-size.js';

type Operator = '==' | '===' | '!=' | '!==' | '<' | '<=' | '>' | '>=';

const RELATIONS = {
  '==': 'eq',
  '===': 'eq',
  '!=': 'neq',
  '!==': 'neq',
  '<': 'lt',
  '<=': 'lte',
  '>': 'gt',
  '>=': 'gte',
} as const;

function imageTest(predicate: (size: ImageSize) => boolean): RuleTest<FileValue> {
  function* checkSize(): ContentReader<boolean> {
    const size = yield* readImageSize();
    return size !== undefined && predicate(size);
  }
  return (value, { environment }) => testContent(value, environment, checkSize());
}

const widthTest = (predicate: (pixels: number) => boolean) => imageTest(({ width }) => predicate(width));
const heightTest = (predicate: (pixels: number) => boolean) => imageTest(({ height }) => predicate(height));

/**
 * A JPEG, PNG, GIF, BMP, WebP or SVG image, detected by its first bytes: a path, a `Uint8Array` or, in async calls, a
 * `Blob`. Sizes are as stored, before any Exif rotation. An SVG image can contain scripts.
 */
export const image = /* @__PURE__ */ defineBuiltin({
  name: 'image',
  accepts: ['string', 'bytes', 'blob'],
  restricted: true,
  test: () => imageTest(() => true),
  message: '{label} must be an image',
  negated: '{label} must not be an image',
});

/** An image that is exactly this many pixels wide. */
export const imageWidth = /* @__PURE__ */ fileMeasureRule(
  'image.width',
  widthTest,
  'an image exactly {0} {0|one:pixel|other:pixels} wide',
);

/** An image that is at most this many pixels wide. */
export const imageWidthLte = /* @__PURE__ */ fileMeasureRule(
  'image.width.lte',
  widthTest,
  'an image at most {0} {0|one:pixel|other:pixels} wide',
);

/** An image that is at least this many pixels wide. */
export const imageWidthGte = /* @__PURE__ */ fileMeasureRule(
  'image.width.gte',
  widthTest,
  'an image at least {0} {0|one:pixel|other:pixels} wide',
);

/** An image that is exactly this many pixels high. */
export const imageHeight = /* @__PURE__ */ fileMeasureRule(
  'image.height',
  heightTest,
  'an image exactly {0} {0|one:pixel|other:pixels} high',
);

/** An image that is at most this many pixels high. */
export const imageHeightLte = /* @__PURE__ */ fileMeasureRule(
  'image.height.lte',
  heightTest,
  'an image at most {0} {0|one:pixel|other:pixels} high',
);

/** An image that is at least this many pixels high. */
export const imageHeightGte = /* @__PURE__ */ fileMeasureRule(
  'image.height.gte',
  heightTest,
  'an image at least {0} {0|one:pixel|other:pixels} high',
);

/**
 * An image whose width and height both satisfy the operator against the given size: `==` (the default), `<`, `<=`, `>`
 * or `>=`. With `!=`, any other size is valid.
 */
export const imageDimensions = /* @__PURE__ */ defineBuiltin({
  name: 'image.dimensions',
  accepts: ['string', 'bytes', 'blob'],
  params: ['number', 'number', 'string?'],
  restricted: true,
  test: (width: number, height: number, operator: Operator = '==') => {
    if (width < 0 || height < 0) throw new Error('a size cannot be negative.');
    if (!Object.hasOwn(RELATIONS, operator)) throw new Error('the operator must be ==, !=, <, <=, > or >=.');
    const relation = RELATIONS[operator];
    return imageTest((size) => {
      const minDifference = Math.min(size.width - width, size.height - height);
      const maxDifference = Math.max(size.width - width, size.height - height);
      const eq = minDifference === 0 && maxDifference === 0;
      return {
        eq,
        neq: minDifference < 0 || maxDifference > 0,
        lt: maxDifference < 0,
        lte: maxDifference <= 0,
        gt: minDifference > 0,
        gte: minDifference >= 0,
      }[relation];
    });
  },
  variant: (_value, [, , operator]) => Object.entries(RELATIONS).find(([sign]) => sign === operator)?.[1] ?? 'eq',
  message: {
    eq: '{label} must be an image of exactly {0} × {1} pixels',
    neq: '{label} must be an image of a size other than {0} × {1} pixels',
    lt: '{label} must be an image smaller than {0} × {1} pixels',
    lte: '{label} must be an image of at most {0} × {1} pixels',
    gt: '{label} must be an image larger than {0} × {1} pixels',
    gte: '{label} must be an image of at least {0} × {1} pixels',
  },
  negated: {
    eq: '{label} must not be an image of exactly {0} × {1} pixels',
    neq: '{label} must not be an image whose size differs from {0} × {1} pixels',
    lt: '{label} must not be an image smaller than {0} × {1} pixels',
    lte: '{label} must not be an image of at most {0} × {1} pixels',
    gt: '{label} must not be an image larger than {0} × {1} pixels',
    gte: '{label} must not be an image of at least {0} × {1} pixels',
  },
});

/** An image whose width and height are in exactly this ratio: `16:9`, `16/9` or `1.5`. */
export const imageRatio = /* @__PURE__ */ defineBuiltin({
  name: 'image.ratio',
  accepts: ['string', 'bytes', 'blob'],
  params: ['string|number'],
  restricted: true,
  test: (ratio: string | number) => {
    const [, horizontal, vertical = 1] = /^([\d.]+)(?: ?[:/] ?([\d.]+))?$/.exec(String(ratio)) ?? [];
    const expected = Number(horizontal) / Number(vertical);
    if (!(expected > 0 && expected < Infinity)) throw new Error('write the ratio like "16:9" or "16/9".');
    // The tolerance only covers floating-point rounding.
    return imageTest(({ width, height }) => Math.abs(width / height / expected - 1) < 1e-12);
  },
  message: '{label} must be an image with an aspect ratio of {0}',
  negated: '{label} must not be an image with an aspect ratio of {0}',
});
