import * as is from '../../../src/rules/image.js';
import type { RuleCase } from '../../support/rule-case.js';
import { fileRoot } from '../samples/folder.js';
import { images } from '../samples/images.js';

const settings = { fileRoot };

export const cases: RuleCase[] = [
  {
    rule: is.image,
    valid: ['photo.jpg', 'logo.png', 'icon.svg', ...Object.values(images), new Blob([images.webp])],
    invalid: [
      'fake.png',
      'docs',
      'escape.png',
      '.env',
      images.png.subarray(0, 20),
      new Blob([images.gif.subarray(0, 7)]),
      new File(['Hello'], 'a.png', { type: 'image/png' }),
    ],
    settings,
    differs: 'It checks the content, and never the name.',
  },
  {
    rule: is.imageWidth,
    args: [32],
    valid: ['photo.jpg', 'logo.png'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageWidthLte,
    args: [24],
    valid: ['icon.svg'],
    invalid: ['photo.jpg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageWidthGte,
    args: [32],
    valid: ['photo.jpg'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageHeight,
    args: [18],
    valid: ['photo.jpg', 'logo.png'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageHeightLte,
    args: [18],
    valid: ['photo.jpg'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageHeightGte,
    args: [24],
    valid: ['icon.svg'],
    invalid: ['photo.jpg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [32, 18],
    valid: ['photo.jpg'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [32, 20, '<='],
    valid: ['photo.jpg'],
    invalid: ['icon.svg'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [32, 25, '<'],
    valid: ['icon.svg'],
    invalid: ['photo.jpg'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [24, 20, '>='],
    valid: ['icon.svg'],
    invalid: ['photo.jpg'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [24, 17, '>'],
    valid: ['photo.jpg'],
    invalid: ['icon.svg'],
    settings,
  },
  {
    rule: is.imageDimensions,
    args: [32, 18, '!='],
    valid: ['icon.svg'],
    invalid: ['photo.jpg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageRatio,
    args: ['16:9'],
    valid: ['photo.jpg', 'logo.png'],
    invalid: ['icon.svg', 'fake.png'],
    settings,
  },
  {
    rule: is.imageRatio,
    args: ['1.6/0.9'],
    valid: ['photo.jpg'],
    invalid: ['icon.svg'],
    settings,
  },
  {
    rule: is.imageRatio,
    args: [1],
    valid: ['icon.svg'],
    invalid: ['photo.jpg'],
    settings,
  },
  {
    rule: is.image,
    args: [{ formats: ['png', 'jpg'] }],
    valid: [images.png, images.jpg],
    invalid: [images.svg, images.gif],
  },
  { rule: is.imageWidthLte, args: [32, { formats: ['webp'] }], valid: [images.webp], invalid: [images.png] },
];
