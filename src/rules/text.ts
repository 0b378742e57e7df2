import { defineBuiltin } from './define-rule.js';
import { hasCodePoints } from './support/code-points.js';

// These rules search for a disallowed character. A pattern that matched the whole string would need stack space in
// proportion to its length.

const USERNAME = /^[A-Za-z](?:[-_.]?[A-Za-z0-9])+$/;

/** 4 to 32 ASCII letters and digits, starting with a letter, with single `-`, `_` or `.` between them. */
export const username = /* @__PURE__ */ defineBuiltin({
  name: 'username',
  accepts: 'string',
  test: () => (value) => value.length >= 4 && value.length <= 32 && USERNAME.test(value),
  message:
    '{label} must be 4 to 32 letters or digits, starting with a letter, with only single dots, hyphens or underscores between them',
  negated: '{label} must not be a username',
  jsonSchema: () => ({ minLength: 4, maxLength: 32, pattern: USERNAME.source }),
  exact: true,
});

const PASSWORD_CLASSES = [/\p{Ll}/u, /\p{Lu}/u, /\p{Nd}/u, /[\p{P}\p{S}]/u];

/**
 * At least 8 characters, among them a lowercase letter, an uppercase letter, a digit and a symbol or punctuation mark.
 */
export const password = /* @__PURE__ */ defineBuiltin({
  name: 'password',
  accepts: 'string',
  test: () => (value) => hasCodePoints(value, 8, Infinity) && PASSWORD_CLASSES.every((pattern) => pattern.test(value)),
  message:
    '{label} must have at least 8 characters, including a lowercase letter, an uppercase letter, a digit and a special character',
  negated: '{label} must not look like a password',
  jsonSchema: () => ({ minLength: 8 }),
});

/** Lowercase ASCII letters and digits, with single hyphens between them. */
export const slug = /* @__PURE__ */ defineBuiltin({
  name: 'slug',
  accepts: 'string',
  test: () => (value) => value !== '' && !/[^a-z\d-]|^-|--|-$/.test(value),
  message: '{label} must contain only lowercase letters and digits, with single hyphens between them',
  negated: '{label} must not be a slug',
  jsonSchema: () => ({ pattern: '^[a-z0-9]+(?:-[a-z0-9]+)*$' }),
  exact: true,
});

/** One or more symbols or punctuation marks, and nothing else. */
export const meta = /* @__PURE__ */ defineBuiltin({
  name: 'meta',
  accepts: 'string',
  test: () => (value) => value !== '' && !/[^\p{P}\p{S}]/u.test(value),
  message: '{label} must contain only special characters',
  negated: '{label} must not consist only of special characters',
});

/** Letters of any script, optionally with punctuation and white space. Digits and symbols fail. */
export const text = /* @__PURE__ */ defineBuiltin({
  name: 'text',
  accepts: 'string',
  test: () => (value) => /\p{L}/u.test(value) && !/[^\p{L}\p{M}\p{P}\p{Join_Control}\s]/u.test(value),
  message: '{label} must contain only letters, punctuation and spaces',
  negated: '{label} must not consist only of letters, punctuation and spaces',
});

/** Letters of any script, optionally with spaces. */
export const words = /* @__PURE__ */ defineBuiltin({
  name: 'words',
  accepts: 'string',
  test: () => (value) => /\p{L}/u.test(value) && !/[^\p{L}\p{M}\p{Zs}\p{Join_Control}]/u.test(value),
  message: '{label} must contain only letters and spaces',
  negated: '{label} must not consist only of letters and spaces',
});

/** A string that is not empty and has no white space. */
export const spaceless = /* @__PURE__ */ defineBuiltin({
  name: 'spaceless',
  accepts: 'string',
  test: () => (value) => value !== '' && !/[\s\x85]/.test(value),
  message: '{label} must be text without spaces',
  negated: '{label} must contain a space',
  jsonSchema: () => ({ pattern: '^[^\\s\\x85]+$' }),
  exact: true,
});

// Unicode counts digits, "#", "©", "®" and "™" as emoji. They only look like emoji before a selector or keycap.
const EMOJI = /(?![©®™])\p{Extended_Pictographic}|\p{Emoji_Presentation}|\p{Emoji}(?:\ufe0f|\u20e3)/u;

/** A string with at least one [emoji](https://www.unicode.org/reports/tr51/) in it. */
export const emoji = /* @__PURE__ */ defineBuiltin({
  name: 'emoji',
  accepts: 'string',
  test: () => (value) => EMOJI.test(value),
  message: '{label} must contain an emoji',
  negated: '{label} must not contain an emoji',
});

const ROMAN = /^M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})$/;

/** A Roman numeral from I to MMMCMXCIX, in capitals and in standard form. */
export const roman = /* @__PURE__ */ defineBuiltin({
  name: 'roman',
  accepts: 'string',
  test: () => (value) => value !== '' && ROMAN.test(value),
  message: '{label} must be a Roman numeral',
  negated: '{label} must not be a Roman numeral',
  jsonSchema: () => ({ minLength: 1, pattern: ROMAN.source }),
  exact: true,
});
