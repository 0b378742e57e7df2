import { defineBuiltin } from './define-rule.js';

const characterRule = (name: string, range: string, characters: string) =>
  defineBuiltin({
    name,
    accepts: 'string',
    test: () => {
      const disallowed = new RegExp(`[^${range}]`);
      return (value) => value !== '' && !disallowed.test(value);
    },
    message: `{label} must contain only ${characters}`,
    negated: `{label} must not consist only of ${characters}`,
    jsonSchema: () => ({ pattern: `^[${range}]+$` }),
    exact: true,
  });

/** One or more ASCII letters. Use `words` for the letters of any script. */
export const alpha = /* @__PURE__ */ characterRule('alpha', 'A-Za-z', 'the letters A to Z');

/** One or more ASCII letters or digits. */
export const alnum = /* @__PURE__ */ characterRule('alnum', 'A-Za-z0-9', 'the letters A to Z and digits');

/** One or more lowercase ASCII letters, and nothing else. */
export const lower = /* @__PURE__ */ characterRule('lower', 'a-z', 'the lowercase letters a to z');

/** One or more uppercase ASCII letters, and nothing else. */
export const upper = /* @__PURE__ */ characterRule('upper', 'A-Z', 'the uppercase letters A to Z');

/** One or more ASCII control characters. */
export const cntrl = /* @__PURE__ */ characterRule('cntrl', '\\x00-\\x1f\\x7f', 'control characters');

/** One or more ASCII spaces, tabs or line breaks. */
export const space = /* @__PURE__ */ characterRule('space', '\\t-\\r ', 'white space');

/** One or more visible ASCII characters that are neither letters nor digits. */
export const punct = /* @__PURE__ */ characterRule('punct', '!-/:-@\\[-`{-~', 'punctuation marks');

/** One or more visible ASCII characters. Spaces are not allowed. */
export const graph = /* @__PURE__ */ characterRule('graph', '!-~', 'visible ASCII characters');

/** One or more visible ASCII characters or spaces. */
export const print = /* @__PURE__ */ characterRule('print', ' -~', 'printable ASCII characters');

/** A string of one or more of the digits 0 to 9. */
export const digit = /* @__PURE__ */ characterRule('digit', '0-9', 'digits');

/** One or more hexadecimal digits in either case, without a prefix. */
export const xdigit = /* @__PURE__ */ characterRule('xdigit', '0-9A-Fa-f', 'hexadecimal digits');

/** One or more ASCII characters. */
export const ascii = /* @__PURE__ */ characterRule('ascii', '\\x00-\\x7f', 'ASCII characters');
