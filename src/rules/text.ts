import { defineBuiltin } from './define-rule.js';

// These rules search for a disallowed character. A pattern that matched the whole string would need stack space in
// proportion to its length.

/** Unicode counts these Hangul fillers as letters, but they are invisible. */
const FILLER = /[\u115f\u1160\u3164\uffa0]/;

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

/** One or more letters of any script, with their accents and other marks, and nothing else. */
export const letters = /* @__PURE__ */ defineBuiltin({
  name: 'letters',
  accepts: 'string',
  test: () => (value) => /^\p{L}/u.test(value) && !/[^\p{L}\p{M}\p{Join_Control}]/u.test(value) && !FILLER.test(value),
  message: '{label} must contain only letters',
  negated: '{label} must not consist only of letters',
  jsonSchema: () => ({ minLength: 1 }),
});

const NOT_IN_NAMES = /[^\p{L}\p{M}\p{Zs}\p{Join_Control}'‘’.,·・･＝゠׳״־་\u2010\u2011-]/u;

const isPersonName = (text: string): boolean =>
  /^['‘’]?\p{L}/u.test(text) && !NOT_IN_NAMES.test(text) && !FILLER.test(text) && !/[\s,\u2010\u2011-]$/.test(text);

/**
 * A person's name in any script: letters, with spaces, hyphens, apostrophes, dots, commas or middle dots among them.
 * One letter is enough. Digits, symbols and white space at either end fail.
 */
export const personName = /* @__PURE__ */ defineBuiltin({
  name: 'personName',
  accepts: 'string',
  test: () => isPersonName,
  message: '{label} must be a valid name',
  negated: '{label} must not be the name of a person',
  jsonSchema: () => ({ minLength: 1 }),
});

/** A string without an uppercase letter of any script. Unlike `lower`, it may hold other characters or be empty. */
export const lowercase = /* @__PURE__ */ defineBuiltin({
  name: 'lowercase',
  accepts: 'string',
  test: () => (value) => value === value.toLowerCase(),
  message: '{label} must be in lowercase',
  negated: '{label} must not be in lowercase',
  jsonSchema: () => ({ pattern: '^[^A-Z]*$' }),
});

/** A string without a lowercase letter of any script. Unlike `upper`, it may hold other characters or be empty. */
export const uppercase = /* @__PURE__ */ defineBuiltin({
  name: 'uppercase',
  accepts: 'string',
  test: () => (value) => value === value.toUpperCase(),
  message: '{label} must be in uppercase',
  negated: '{label} must not be in uppercase',
  jsonSchema: () => ({ pattern: '^[^a-z]*$' }),
});

/** A string without white space at either end. It may be empty. */
export const trimmed = /* @__PURE__ */ defineBuiltin({
  name: 'trimmed',
  accepts: 'string',
  test: () => (value) => value === value.trim(),
  message: '{label} must be text without spaces at the start or end',
  negated: '{label} must start or end with a space',
  jsonSchema: () => ({ pattern: '^(?:\\S(?:[\\s\\S]*\\S)?)?$' }),
  exact: true,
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
