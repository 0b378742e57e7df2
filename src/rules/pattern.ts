import type { JsonSchema } from '../tree/rule.js';
import { defineBuiltin } from './define-rule.js';
import { fixedPattern } from './support/fixed-pattern.js';

const POSIX_CLASS = /\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]/;

/** Reads "/source/flags", and throws if that is no pattern. */
function readPattern(text: string): RegExp {
  const end = text.lastIndexOf('/');
  if (text[0] !== '/' || end < 2) throw new Error('write the pattern as "/source/flags".');
  const source = text.slice(1, end);
  const posix = POSIX_CLASS.exec(source.replace(/\\./g, '_'));
  if (posix) throw new Error(`JavaScript has no POSIX class ${posix[0]}. Use a range such as a-z, or \\p{…}.`);
  return new RegExp(source, text.slice(end + 1));
}

function isPattern(text: string): boolean {
  try {
    readPattern(text);
    return true;
  } catch {
    return false;
  }
}

/** JSON Schema runs a pattern with the `u` flag and no other, so only one that means the same there is given. */
function patternSchema(pattern: string | RegExp): JsonSchema | undefined {
  const { source, flags, unicode } = readPattern(String(pattern));
  if (/[^dgu]/.test(flags)) return undefined;
  const seesSurrogates = /\.|\[\^|\\[BDPSWpu]|[\ud800-\uffff]/.test(source.replace(/\\[^BDPSWpu]/g, '_'));
  return unicode || (!seesSurrogates && isPattern(`/${source}/u`)) ? { pattern: source } : undefined;
}

const matching = (name: string, aliases: string[]) =>
  defineBuiltin({
    name,
    aliases,
    accepts: 'string',
    params: ['string|regexp'],
    restricted: true,
    // As text, a pattern survives JSON in issues and in stored trees.
    normalize: ([pattern]) => [pattern instanceof RegExp ? String(pattern) : pattern],
    test: (pattern: string | RegExp) => {
      const expression = readPattern(String(pattern));
      return (value) => {
        // With `g` or `y`, a search would go on from where the last one ended.
        expression.lastIndex = 0;
        try {
          return expression.test(value);
        } catch {
          // A long text can exhaust the stack that the pattern backtracks on.
          return false;
        }
      };
    },
    fastPaths: (pattern) => fixedPattern(readPattern(String(pattern))),
    message: '{label} must be in the expected format',
    negated: '{label} must not be in this format',
    jsonSchema: patternSchema,
    exact: true,
  });

/** A string in which the pattern is found: a RegExp, or "/source/flags". With `y`, it must be found at the start. */
export const matches = /* @__PURE__ */ matching('matches', ['pattern']);

/** The same check as `matches`, under its own issue code. */
export const regexp = /* @__PURE__ */ matching('regexp', []);

/** A RegExp, or a valid pattern of at most 10,000 characters written as "/source/flags". It is never run. */
export const regex = /* @__PURE__ */ defineBuiltin({
  name: 'regex',
  accepts: ['string', 'regexp'],
  test: () => (value) => typeof value !== 'string' || (value.length <= 10_000 && isPattern(value)),
  message: '{label} must be a valid regular expression',
  negated: '{label} must not be a regular expression',
});

export { matches as pattern };
