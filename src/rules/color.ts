import { defineBuiltin } from './define-rule.js';
import { isColorKeyword, isSystemColor, parseColorFunction } from './support/css-color.js';

function hexRule(name: string, pattern: RegExp, noun: string, example: string) {
  return defineBuiltin({
    name,
    accepts: 'string',
    test: () => (value) => pattern.test(value),
    message: `{label} must be a ${noun}, such as ${example}`,
    negated: `{label} must not be a ${noun}`,
    jsonSchema: () => ({ pattern: pattern.source }),
    exact: true,
  });
}

function commaRule(name: 'rgb' | 'rgba' | 'hsl' | 'hsla', example: string) {
  return defineBuiltin({
    name: `color.${name}`,
    accepts: 'string',
    test: () => (value) => {
      const parsed = parseColorFunction(value);
      return parsed?.name === name && parsed.syntax === 'commas' && parsed.hasAlpha === name.endsWith('a');
    },
    message: `{label} must be an ${name.toUpperCase()} color, such as ${example}`,
    negated: `{label} must not be an ${name.toUpperCase()} color`,
  });
}

function spaceRule(name: 'rgb' | 'hsl', example: string) {
  return defineBuiltin({
    name: `color.${name}.new`,
    accepts: 'string',
    test: () => (value) => {
      const parsed = parseColorFunction(value);
      return parsed?.syntax === 'spaces' && parsed.name.startsWith(name);
    },
    message: `{label} must be an ${name.toUpperCase()} color without commas, such as ${example}`,
    negated: `{label} must not be an ${name.toUpperCase()} color without commas`,
  });
}

/**
 * A [CSS color](https://www.w3.org/TR/css-color-4/): a keyword, a system color, a hex color, `rgb()` or `hsl()` in
 * either syntax, `hwb()`, `lab()`, `lch()`, `oklab()`, `oklch()` or `color()`, without `calc()`.
 * A component out of range fails, though a browser would clamp it.
 */
export const color = /* @__PURE__ */ defineBuiltin({
  name: 'color',
  accepts: 'string',
  test: () => (value) =>
    /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value) ||
    isColorKeyword(value) ||
    isSystemColor(value) ||
    parseColorFunction(value) !== undefined,
  message: '{label} must be a valid color',
  negated: '{label} must not be a color',
});

/** `#` and 3 or 6 hex digits. */
export const colorHex = /* @__PURE__ */ hexRule('color.hex', /^#(?:[\da-fA-F]{3}){1,2}$/, 'hex color', '#1e90ff');

/** `#` and 3 hex digits. */
export const colorHexShort = /* @__PURE__ */ hexRule(
  'color.hexShort',
  /^#[\da-fA-F]{3}$/,
  'hex color with 3 digits',
  '#19f',
);

/** `#` and 6 hex digits. */
export const colorHexLong = /* @__PURE__ */ hexRule(
  'color.hexLong',
  /^#[\da-fA-F]{6}$/,
  'hex color with 6 digits',
  '#1e90ff',
);

/** `#` and 4 or 8 hex digits. */
export const colorHexAlpha = /* @__PURE__ */ hexRule(
  'color.hexAlpha',
  /^#(?:[\da-fA-F]{4}){1,2}$/,
  'hex color with opacity',
  '#1e90ff80',
);

/** `rgb()` with commas and three numbers from 0 to 255, or three percentages. */
export const colorRgb = /* @__PURE__ */ commaRule('rgb', 'rgb(30, 144, 255)');

/** `rgba()` with commas: the channels of `color.rgb`, then an opacity from 0 to 1 or a percentage. */
export const colorRgba = /* @__PURE__ */ commaRule('rgba', 'rgba(30, 144, 255, 0.5)');

/** `hsl()` with commas: a hue from 0 to one full turn, and two percentages. */
export const colorHsl = /* @__PURE__ */ commaRule('hsl', 'hsl(210, 100%, 56%)');

/** `hsla()` with commas: the components of `color.hsl`, then an opacity from 0 to 1 or a percentage. */
export const colorHsla = /* @__PURE__ */ commaRule('hsla', 'hsla(210, 100%, 56%, 0.5)');

/** `rgb()` or `rgba()` with spaces, and an optional opacity after a slash. */
export const colorRgbNew = /* @__PURE__ */ spaceRule('rgb', 'rgb(30 144 255 / 50%)');

/** `hsl()` or `hsla()` with spaces, and an optional opacity after a slash. */
export const colorHslNew = /* @__PURE__ */ spaceRule('hsl', 'hsl(210 100% 56% / 50%)');

/** A [named color](https://www.w3.org/TR/css-color-4/#named-colors), `transparent` or `currentcolor`, ignoring case. */
export const colorKeyword = /* @__PURE__ */ defineBuiltin({
  name: 'color.keyword',
  accepts: 'string',
  test: () => isColorKeyword,
  message: '{label} must be a CSS color name, such as teal',
  negated: '{label} must not be a CSS color name',
});
