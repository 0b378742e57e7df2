import isURL from 'validator/lib/isURL.js';
import { defineBuiltin } from './define-rule.js';
import { flattenNames, type Names } from './support/argument-list.js';

// validator.js also accepts "http:host", and a backslash before the host, which makes browsers see a different host.
const SCHEME_AND_HOST = /^[a-z][a-z\d+.-]*:\/\/[^/?#\\]+(?:[/?#]|$)/i;
const MAX_URL_LENGTH = 65_536;

function urlTest(schemes: Names): (value: string) => boolean {
  const protocols = schemes.flat().map((scheme) => scheme.toLowerCase());
  for (const scheme of protocols) {
    if (!/^[a-z][a-z\d+.-]*$/.test(scheme)) throw new Error(`"${scheme}" is no scheme. Write one like "https".`);
  }
  const options = {
    protocols: protocols.length > 0 ? protocols : ['http', 'https', 'ftp'],
    require_protocol: true,
    require_tld: false,
    allow_underscores: true,
    allow_trailing_dot: true,
    validate_length: false,
  };
  return (value) =>
    value.length <= MAX_URL_LENGTH &&
    SCHEME_AND_HOST.test(value) &&
    !/[\p{Cc}\p{Cs}]/u.test(value) &&
    isURL(value, options);
}

const urlRule = (name: string, part: string, pattern: RegExp) =>
  defineBuiltin({
    name,
    accepts: 'string',
    params: ['...string|array?'],
    normalize: flattenNames,
    test: (...schemes: Names) => {
      const isUrl = urlTest(schemes);
      return (value) => isUrl(value) && pattern.test(value);
    },
    variant: (_value, schemes) => (schemes.length > 0 ? 'schemes' : 'any'),
    message: { any: `{label} must be a valid URL${part}`, schemes: `{label} must be a valid {args} URL${part}` },
    negated: { any: `{label} must not be a URL${part}`, schemes: `{label} must not be a URL${part} that uses {args}` },
    jsonSchema: (..._schemes: Names) => ({ pattern: pattern.source }),
  });

/**
 * A [URL](https://www.rfc-editor.org/rfc/rfc3986) with a host and one of the given schemes: by default http, https or
 * ftp.
 */
export const url = /* @__PURE__ */ urlRule('url', '', /^[^:]+:\/\//);

/** A `url` with a path. A single `/` counts. */
export const urlWithPath = /* @__PURE__ */ urlRule('url.withPath', ' with a path', /^[^:]+:\/\/[^/?#]+\//);

/** A `url` with a query that is not empty. */
export const urlWithQuery = /* @__PURE__ */ urlRule('url.withQuery', ' with a query', /^[^?#]+\?[^#]/);
