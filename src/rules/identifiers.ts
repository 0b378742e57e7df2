import isMimeType from 'validator/lib/isMimeType.js';
import isSemVer from 'validator/lib/isSemVer.js';
import isULID from 'validator/lib/isULID.js';
import { isReference } from '../tree/reference.js';
import { defineBuiltin } from './define-rule.js';
import { isBase64Url } from './support/base64.js';

const HEX = '[0-9a-fA-F]';

/** Builds a pattern with every digit written out, which V8 runs about four times as fast as one with quantifiers. */
function uuidPattern(version: unknown): RegExp {
  const layout = `^........-....-${version ? `${version}...-[89abAB]` : '....-.'}...-............$`;
  return new RegExp(layout.replaceAll('.', HEX));
}

function normalizeVersion(version: unknown): unknown {
  if (isReference(version)) return version;
  if (!/^v?[1-8]$/i.test(String(version))) throw new Error(`the version must be from 1 to 8, not ${version}.`);
  return Number(String(version).at(-1));
}

/**
 * A [UUID](https://www.rfc-editor.org/rfc/rfc9562) of any hex digits or, given a version from 1 to 8, of that version.
 */
export const uuid = /* @__PURE__ */ defineBuiltin({
  name: 'uuid',
  accepts: 'string',
  params: ['integer|string?'],
  normalize: (args) => args.filter((version) => version !== undefined).map(normalizeVersion),
  test: (version?: number | string) => {
    const pattern = uuidPattern(version);
    return (value) => pattern.test(value);
  },
  variant: (_value, args) => (args.length > 0 ? 'version' : 'any'),
  message: { any: '{label} must be a valid UUID', version: '{label} must be a valid version {0} UUID' },
  negated: { any: '{label} must not be a UUID', version: '{label} must not be a version {0} UUID' },
  jsonSchema: (version) => ({ format: 'uuid', pattern: version ? `^.{14}${version}.{4}[89abAB].{16}$` : '^.{36}$' }),
});

/** A [semantic version](https://semver.org) of at most 256 characters, with or without a leading `v`. */
export const version = /* @__PURE__ */ defineBuiltin({
  name: 'version',
  accepts: 'string',
  test: () => (value) => value.length <= 256 && isSemVer(value.replace(/^v/, '')),
  message: '{label} must be a valid version number',
  negated: '{label} must not be a version number',
});

/** A [ULID](https://github.com/ulid/spec), in either case. */
export const ulid = /* @__PURE__ */ defineBuiltin({
  name: 'ulid',
  accepts: 'string',
  test: () => (value) => isULID(value),
  message: '{label} must be a valid ULID',
  negated: '{label} must not be a ULID',
  jsonSchema: () => ({ pattern: '^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$' }),
  exact: true,
});

/** `isJWT` from validator.js is not used, because it accepts any three parts, such as "www.example.com". */
function isJwt(text: string): boolean {
  const parts = text.split('.', 4);
  const [header, payload] = parts;
  if (parts.length !== 3 || !header || !payload || !parts.every(isBase64Url)) return false;
  try {
    return typeof JSON.parse(atob(header.replaceAll('-', '+').replaceAll('_', '/'))).alg === 'string';
  } catch {
    return false;
  }
}

/**
 * The form of a [JSON Web Token](https://www.rfc-editor.org/rfc/rfc7519): three parts, the first naming an algorithm.
 * The signature is not verified.
 */
export const jwt = /* @__PURE__ */ defineBuiltin({
  name: 'jwt',
  accepts: 'string',
  test: () => isJwt,
  message: '{label} must be a well-formed JSON Web Token',
  negated: '{label} must not be a JSON Web Token',
});

const PARAMETERS = /^(?:; ?[\w!#$%&'*+.^`|~-]+=(?:[\w!#$%&'*+.^`|~-]+|"(?:[ !#-[\]-~]|\\[ -~])*"))*$/;

/** validator.js only allows parameters on text and multipart types, so the parameters are checked separately. */
function isMediaType(text: string): boolean {
  const [essence = ''] = text.split(';', 1);
  return text.length <= 1024 && isMimeType(essence) && PARAMETERS.test(text.slice(essence.length));
}

/**
 * A [media type](https://www.rfc-editor.org/rfc/rfc9110#section-8.3.1) such as `text/html`, with or without parameters.
 */
export const mimeType = /* @__PURE__ */ defineBuiltin({
  name: 'mimeType',
  accepts: 'string',
  test: () => isMediaType,
  message: '{label} must be a valid MIME type',
  negated: '{label} must not be a MIME type',
});
