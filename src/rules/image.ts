import { isBoolean } from '../core/options.js';
import { isPlainObject } from '../core/values.js';
import { isReference } from '../tree/reference.js';
import type { RuleTest } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { type ContentReader, type FileValue, testContent } from './support/file-content.js';
import { boundTest } from './support/file-measure.js';
import { isTurnedByExif } from './support/image-orientation.js';
import { type ImageFormat, readImageHeader } from './support/image-size.js';
import { checkRuleOptions, isNameList, listAlternatives } from './support/rule-options.js';
import type { ImageSize } from './support/svg-size.js';

/** The options of every image rule. */
export interface ImageOptions {
  /** The formats that pass. The default is JPEG, PNG, GIF, BMP, WebP and SVG. */
  readonly formats?: readonly (ImageFormat | 'jpg' | 'tif' | 'heif')[] | undefined;
  /** Measures the image as it is shown, after the rotation that its metadata asks for. The default is `false`. */
  readonly autoOrient?: boolean | undefined;
}

const DEFAULT_FORMATS: readonly string[] = ['jpeg', 'png', 'gif', 'bmp', 'webp', 'svg'];
const OTHER_FORMATS: readonly string[] = ['avif', 'heic', 'tiff'];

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

function formatNamed(name: string): string {
  const format = name
    .toLowerCase()
    .replace(/^jpg$/, 'jpeg')
    .replace(/^tif$/, 'tiff')
    .replace(/^heif$/, 'heic');
  const known = [...DEFAULT_FORMATS, ...OTHER_FORMATS];
  if (!known.includes(format)) throw new Error(`"${name}" is not an image format. Use ${known.join(', ')}.`);
  return format;
}

function imageTest(options: ImageOptions | undefined, predicate: (size: ImageSize) => boolean): RuleTest<FileValue> {
  checkRuleOptions(options, { formats: isNameList, autoOrient: isBoolean });
  const formats = options?.formats?.map(formatNamed) ?? DEFAULT_FORMATS;
  const autoOrient = options?.autoOrient;
  function* checkImage(): ContentReader<boolean> {
    const header = yield* readImageHeader();
    if (!header || !formats.includes(header.format)) return false;
    const isTurned = autoOrient && (header.isTurned ?? (yield* isTurnedByExif(header.format)));
    return predicate(isTurned ? { width: header.height, height: header.width } : header);
  }
  return (value, { environment }) => testContent(value, environment, checkImage());
}

function formatsIn(options: unknown): readonly string[] | undefined {
  const formats = isPlainObject(options) && !isReference(options) ? options.formats : undefined;
  return isNameList(formats) ? formats : undefined;
}

function listFormats(options: unknown, locale: string): string | undefined {
  const names = formatsIn(options)?.map((name) => name.toUpperCase().replace('WEBP', 'WebP'));
  return names && listAlternatives(names, locale);
}

/**
 * A JPEG, PNG, GIF, BMP, WebP or SVG image, detected by its first bytes: a path, a `Uint8Array` or, in async calls, a
 * `Blob`. Sizes are as stored, before any Exif rotation. [Options](#options) change both. An SVG image can contain
 * scripts.
 */
export const image = /* @__PURE__ */ defineBuiltin({
  name: 'image',
  accepts: ['string', 'bytes', 'blob'],
  params: ['record?'],
  restricted: true,
  test: (options?: ImageOptions) => imageTest(options, () => true),
  variant: (_value, [options]) => (formatsIn(options) ? 'formats' : 'default'),
  phrase: listFormats,
  message: { default: '{label} must be an image', formats: '{label} must be an image in {0} format' },
  negated: { default: '{label} must not be an image', formats: '{label} must not be an image in {0} format' },
});

function sideRule(name: string, side: keyof ImageSize, relation: string) {
  const description = `an image ${relation} {0} {0|one:pixel|other:pixels} ${side === 'width' ? 'wide' : 'high'}`;
  return defineBuiltin({
    name,
    accepts: ['string', 'bytes', 'blob'],
    params: ['number', 'record?'],
    bounds: true,
    restricted: true,
    test: (bound: number, options?: ImageOptions) => {
      const fits = boundTest(name, bound);
      return imageTest(options, (size) => fits(size[side]));
    },
    message: `{label} must be ${description}`,
    negated: `{label} must not be ${description}`,
  });
}

/** An image that is exactly this many pixels wide. */
export const imageWidth = /* @__PURE__ */ sideRule('image.width', 'width', 'exactly');

/** An image that is at most this many pixels wide. */
export const imageWidthLte = /* @__PURE__ */ sideRule('image.width.lte', 'width', 'at most');

/** An image that is at least this many pixels wide. */
export const imageWidthGte = /* @__PURE__ */ sideRule('image.width.gte', 'width', 'at least');

/** An image that is exactly this many pixels high. */
export const imageHeight = /* @__PURE__ */ sideRule('image.height', 'height', 'exactly');

/** An image that is at most this many pixels high. */
export const imageHeightLte = /* @__PURE__ */ sideRule('image.height.lte', 'height', 'at most');

/** An image that is at least this many pixels high. */
export const imageHeightGte = /* @__PURE__ */ sideRule('image.height.gte', 'height', 'at least');

/**
 * An image whose width and height both satisfy the operator against the given size: `==` (the default), `<`, `<=`, `>`
 * or `>=`. With `!=`, any other size is valid.
 */
export const imageDimensions = /* @__PURE__ */ defineBuiltin({
  name: 'image.dimensions',
  accepts: ['string', 'bytes', 'blob'],
  params: ['number', 'number', 'string|record?', 'record?'],
  restricted: true,
  test: (width: number, height: number, operatorOrOptions: Operator | ImageOptions = '==', options?: ImageOptions) => {
    const hasOperator = typeof operatorOrOptions === 'string';
    if (!hasOperator && options) throw new Error('the operator must come before the options.');
    const operator = hasOperator ? operatorOrOptions : '==';
    if (width < 0 || height < 0) throw new Error('a size cannot be negative.');
    if (!Object.hasOwn(RELATIONS, operator)) throw new Error('the operator must be ==, !=, <, <=, > or >=.');
    const relation = RELATIONS[operator];
    return imageTest(hasOperator ? options : operatorOrOptions, (size) => {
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
  params: ['string|number', 'record?'],
  restricted: true,
  test: (ratio: string | number, options?: ImageOptions) => {
    const [, horizontal, vertical = 1] = /^([\d.]+)(?: ?[:/] ?([\d.]+))?$/.exec(String(ratio)) ?? [];
    const expected = Number(horizontal) / Number(vertical);
    if (!(expected > 0 && expected < Infinity)) throw new Error('write the ratio like "16:9" or "16/9".');
    // The tolerance only covers floating-point rounding.
    return imageTest(options, ({ width, height }) => Math.abs(width / height / expected - 1) < 1e-12);
  },
  message: '{label} must be an image with an aspect ratio of {0}',
  negated: '{label} must not be an image with an aspect ratio of {0}',
});
