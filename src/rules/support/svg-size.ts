import { afterProlog } from './markup-head.js';

/** A size in pixels. A dimension that an SVG image does not specify is NaN. */
export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

function toPixels(length = ''): number {
  const perUnit: Record<string, number> = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72, pc: 16, em: 16 };
  const [, number, unit = 'px'] = /^(\+?[\d.]+(?:e[+-]?\d+)?)([a-z]{2})?$/.exec(length.trim().toLowerCase()) ?? [];
  return Number(number) * (perUnit[unit] ?? Number.NaN);
}

function rootAttributes(text: string): Map<string | undefined, string | undefined> | undefined {
  let position = /^<(?:\w+:)?svg(?=[\s/>])/.exec(text)?.[0].length;
  if (position === undefined) return undefined;
  const attributes = new Map<string | undefined, string | undefined>();
  for (;;) {
    const rest: string = text.slice(position);
    const match = /^\s+([^\s=<>]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/.exec(rest);
    if (!match) return /^\s*\/?>/.test(rest) ? attributes : undefined;
    attributes.set(match[1], match[2] ?? match[3]);
    position += match[0].length;
  }
}

/**
 * Returns the size of an SVG document, or `undefined` if the text does not start one. image-size is not used here,
 * because it accepts any text that contains `<svg`, including a web page.
 */
export function svgSize(head: string): ImageSize | undefined {
  const attributes = /^\s*<!doctype html/i.test(head) ? undefined : rootAttributes(afterProlog(head));
  if (!attributes) return undefined;
  const box = (attributes.get('viewBox') ?? '').trim().split(/[\s,]+/);
  const [boxWidth, boxHeight] = [toPixels(box[2]), toPixels(box[3])];
  const [width, height] = [toPixels(attributes.get('width')), toPixels(attributes.get('height'))];
  return {
    width: Math.round(width || (height * boxWidth) / boxHeight || boxWidth),
    height: Math.round(height || (width * boxHeight) / boxWidth || boxHeight),
  };
}
