import { defineBuiltin } from './define-rule.js';
import { isBase64, isBase64Url, isPaddedBase64Url } from './support/base64.js';
import { isXml } from './support/xml.js';

const MAX_JSON_DEPTH = 10_000;

/** Checks that the brackets outside strings are balanced and within the depth limit. */
function hasValidNesting(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length && depth <= MAX_JSON_DEPTH; index++) {
    const character = text[index];
    if (character === '\\') index++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth === 0;
}

function isJson(text: string): boolean {
  // `JSON.parse` takes many seconds on millions of open brackets.
  if (text.length > MAX_JSON_DEPTH && !hasValidNesting(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/**
 * The text of any [JSON](https://www.rfc-editor.org/rfc/rfc8259) value, including a bare number or `null`, at most
 * 10,000 levels deep.
 */
export const json = /* @__PURE__ */ defineBuiltin({
  name: 'json',
  accepts: 'string',
  test: () => isJson,
  message: '{label} must be valid JSON',
  negated: '{label} must not be JSON',
});

/** [Base64](https://www.rfc-editor.org/rfc/rfc4648#section-4) with its padding, not empty and without line breaks. */
export const base64 = /* @__PURE__ */ defineBuiltin({
  name: 'base64',
  accepts: 'string',
  test: () => (value) => value !== '' && isBase64(value),
  message: '{label} must be valid Base64',
  negated: '{label} must not be Base64',
  jsonSchema: () => ({ pattern: '^[A-Za-z0-9+/]+={0,2}$' }),
});

/**
 * [Base64 in the URL alphabet](https://www.rfc-editor.org/rfc/rfc4648#section-5), not empty, with or without padding.
 */
export const base64url = /* @__PURE__ */ defineBuiltin({
  name: 'base64url',
  accepts: 'string',
  test: () => (value) => value !== '' && (isBase64Url(value) || isPaddedBase64Url(value)),
  message: '{label} must be valid URL-safe Base64',
  negated: '{label} must not be URL-safe Base64',
  jsonSchema: () => ({ pattern: '^[A-Za-z0-9_-]+={0,2}$' }),
});

/**
 * A [well-formed XML](https://www.w3.org/TR/xml/#sec-well-formed) document, at most 1,000 elements deep. Entities are
 * not expanded, and undeclared ones are allowed if there is an external DTD.
 */
export const xml = /* @__PURE__ */ defineBuiltin({
  name: 'xml',
  accepts: 'string',
  test: () => isXml,
  message: '{label} must be well-formed XML',
  negated: '{label} must not be XML',
});
