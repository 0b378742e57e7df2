import isBase64 from 'validator/lib/isBase64.js';
import { defineBuiltin } from './define-rule.js';
import { isBase64Url } from './support/base64.js';
import { isXml } from './support/xml.js';

const DEEPEST_JSON = 10_000;

/** Whether the brackets outside strings balance, and stay within the limit. */
function nestsWell(text: string): boolean {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length && depth <= DEEPEST_JSON; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '[' || character === '{') depth++;
    else if (character === ']' || character === '}') depth--;
  }
  return depth === 0;
}

function isJson(text: string): boolean {
  // The parser needs many seconds for millions of open brackets.
  if (text.length > DEEPEST_JSON && !nestsWell(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The text of any [JSON](https://www.rfc-editor.org/rfc/rfc8259) value, be it only a number or `null`, at most 10,000 levels deep. */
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

/** [Base64 in the URL alphabet](https://www.rfc-editor.org/rfc/rfc4648#section-5), not empty, with its padding or without. */
export const base64url = /* @__PURE__ */ defineBuiltin({
  name: 'base64url',
  accepts: 'string',
  test: () => (value) => value !== '' && (isBase64Url(value) || isBase64(value, { urlSafe: true, padding: true })),
  message: '{label} must be valid URL-safe Base64',
  negated: '{label} must not be URL-safe Base64',
  jsonSchema: () => ({ pattern: '^[A-Za-z0-9_-]+={0,2}$' }),
});

/** A [well-formed XML](https://www.w3.org/TR/xml/#sec-well-formed) document, at most 1,000 elements deep. Entities are not expanded, and any may be used under an external DTD. */
export const xml = /* @__PURE__ */ defineBuiltin({
  name: 'xml',
  accepts: 'string',
  test: () => isXml,
  message: '{label} must be well-formed XML',
  negated: '{label} must not be XML',
});
