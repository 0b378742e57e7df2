import isSemVer from 'validator/lib/isSemVer.js';
import isULID from 'validator/lib/isULID.js';
import { readKey } from '../core/values.js';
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

const ESSENCE = /^(?:application|audio|font|haptics|image|message|model|multipart|text|video)\/[\w!#$&^.+-]{1,127}/i;
const PARAMETERS = /^(?:[ \t]*;[ \t]*[\w!#$%&'*+.^`|~-]+=(?:[\w!#$%&'*+.^`|~-]+|"(?:[\t !#-[\]-~]|\\[\t -~])*"))*$/;

function isMediaType(text: string): boolean {
  const essence = ESSENCE.exec(text)?.[0];
  return essence !== undefined && text.length <= 1024 && PARAMETERS.test(text.slice(essence.length));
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

const MONGO_ID = /^[0-9a-fA-F]{24}$/;

/** The text of a MongoDB [ObjectId](https://www.mongodb.com/docs/manual/reference/bson-types/#objectid): 24 hex digits. */
export const mongoId = /* @__PURE__ */ defineBuiltin({
  name: 'mongoId',
  accepts: 'string',
  test: () => (value) => MONGO_ID.test(value),
  message: '{label} must be a valid MongoDB ID',
  negated: '{label} must not be a MongoDB ID',
  jsonSchema: () => ({ pattern: MONGO_ID.source }),
  exact: true,
});

/** A [Nano ID](https://github.com/ai/nanoid): 21 ASCII letters, digits, `_` or `-`, or as many as the argument says. */
export const nanoid = /* @__PURE__ */ defineBuiltin({
  name: 'nanoid',
  accepts: 'string',
  params: ['integer?'],
  test: (length: number = 21) => {
    if (length < 1) throw new Error('the length must be at least 1.');
    return (value) => value.length === length && !/[^\w-]/.test(value);
  },
  message: '{label} must be a valid Nano ID',
  negated: '{label} must not be a Nano ID',
  jsonSchema: (length: number = 21) => ({ minLength: length, maxLength: length, pattern: '^[A-Za-z0-9_-]+$' }),
  exact: true,
});

const CUID2 = /^[a-z][a-z0-9]{1,31}$/;

/** A [Cuid2](https://github.com/paralleldrive/cuid2): 2 to 32 lowercase ASCII letters and digits, starting with a letter. */
export const cuid2 = /* @__PURE__ */ defineBuiltin({
  name: 'cuid2',
  accepts: 'string',
  test: () => (value) => CUID2.test(value),
  message: '{label} must be a valid Cuid2',
  negated: '{label} must not be a Cuid2',
  jsonSchema: () => ({ pattern: CUID2.source }),
  exact: true,
});

/** The number of hex digits in each algorithm's digest. */
const DIGEST_LENGTHS: Readonly<Record<string, number>> = {
  crc32: 8,
  md4: 32,
  md5: 32,
  ripemd160: 40,
  sha1: 40,
  sha224: 56,
  sha256: 64,
  sha384: 96,
  sha512: 128,
  'sha3-224': 56,
  'sha3-256': 64,
  'sha3-384': 96,
  'sha3-512': 128,
};

function digestLength(algorithm: string): number {
  // Web Crypto writes SHA-256 where Node writes sha256.
  const length = readKey(DIGEST_LENGTHS, algorithm.toLowerCase().replace(/^sha-/, 'sha'));
  if (typeof length === 'number') return length;
  throw new Error(`"${algorithm}" is not a known algorithm. Use one of ${Object.keys(DIGEST_LENGTHS).join(', ')}.`);
}

/**
 * A digest in hex digits of either case, with the length that its algorithm gives: `crc32`, `md4`, `md5`, `ripemd160`,
 * `sha1`, `sha224` to `sha512`, or `sha3-224` to `sha3-512`.
 */
export const hash = /* @__PURE__ */ defineBuiltin({
  name: 'hash',
  accepts: 'string',
  params: ['string'],
  test: (algorithm: string) => {
    const length = digestLength(algorithm);
    return (value) => value.length === length && !/[^\da-f]/i.test(value);
  },
  message: '{label} must be a valid {0} hash',
  negated: '{label} must not be a valid {0} hash',
  jsonSchema: (algorithm: string) => ({ pattern: `^${HEX}{${digestLength(algorithm)}}$` }),
  exact: true,
});
