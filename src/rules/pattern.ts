import type { JsonSchema } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { fixedPattern } from './support/fixed-pattern.js';

const POSIX_CLASS = /\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]/;

/** Parses "/source/flags". Throws if the text is not a valid pattern. */
function parsePattern(text: string): RegExp {
  const end = text.lastIndexOf('/');
  if (text[0] !== '/' || end < 2) throw new Error('write the pattern as "/source/flags".');
  const source = text.slice(1, end);
  const posix = POSIX_CLASS.exec(source.replace(/\\./g, '_'));
  if (posix) throw new Error(`JavaScript has no POSIX class ${posix[0]}. Use a range such as a-z, or \\p{…}.`);
  return new RegExp(source, text.slice(end + 1));
}

function isPattern(text: string): boolean {
  try {
    parsePattern(text);
    return true;
  } catch {
    return false;
  }
}

/** JSON Schema runs patterns with only the `u` flag, so a pattern is exported only if that keeps its meaning. */
function patternSchema(pattern: string | RegExp): JsonSchema | undefined {
  const { source, flags, unicode } = parsePattern(String(pattern));
  if (/[^dgu]/.test(flags)) return undefined;
  const dependsOnUnicodeFlag = /\.|\[\^|\\[BDPSWpu]|[\ud800-\uffff]/.test(source.replace(/\\[^BDPSWpu]/g, '_'));
  return unicode || (!dependsOnUnicodeFlag && isPattern(`/${source}/u`)) ? { pattern: source } : undefined;
}

const patternRule = (name: string, aliases: string[]) =>
  defineBuiltin({
    name,
    aliases,
    accepts: 'string',
    params: ['string|regexp'],
    restricted: true,
    // Keep the pattern as a string, so that issues and stored trees can be written as JSON.
    normalize: ([pattern]) => [pattern instanceof RegExp ? String(pattern) : pattern],
    test: (pattern: string | RegExp) => {
      const expression = parsePattern(String(pattern));
      return (value) => {
        // With the `g` or `y` flag, a search would continue where the previous one ended.
        expression.lastIndex = 0;
        try {
          return expression.test(value);
        } catch {
          // A long string can overflow the regular expression engine's backtracking stack.
          return false;
        }
      };
    },
    fastPaths: (pattern) => fixedPattern(parsePattern(String(pattern))),
    message: '{label} must be in the expected format',
    negated: '{label} must not be in this format',
    jsonSchema: patternSchema,
    exact: true,
  });

/** A string that matches the pattern: a RegExp, or "/source/flags". With the `y` flag, it must match at the start. */
export const matches = /* @__PURE__ */ patternRule('matches', ['pattern']);

/** The same check as `matches`, under its own issue code. */
export const regexp = /* @__PURE__ */ patternRule('regexp', []);

/** A RegExp, or a valid pattern of at most 10,000 characters written as "/source/flags". It is never run. */
export const regex = /* @__PURE__ */ defineBuiltin({
  name: 'regex',
  accepts: ['string', 'regexp'],
  test: () => (value) => typeof value !== 'string' || (value.length <= 10_000 && isPattern(value)),
  message: '{label} must be a valid regular expression',
  negated: '{label} must not be a regular expression',
});

export { matches as pattern };
