import { isObject } from '../core/values.js';
import type { Param } from '../tree/params.js';
import { writtenReference } from '../tree/reference.js';
import type { Scanner } from './scanner.js';

/** An argument in an expression. */
export interface Argument {
  readonly value: unknown;
  /** The text as typed, which a string parameter gets in place of the value. A reference has none. */
  readonly text?: string;
}

// A bare argument runs to the next operator or comment. The slashes of `https://` start no comment.
const BARE = /(?::\/\/|[^,~&|^()#/\r\n]|\/(?![/*]))*/y;

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Reads a JSON string, except that a backslash that starts no escape stays, as does the `\b` of a pattern. */
function readString(quoted: string): string {
  const inner = quoted.slice(1, -1);
  const isPattern = inner.startsWith('/') && /\/[a-z]{0,8}$/.test(inner);
  return inner.replace(/\\(u[\da-fA-F]{4}|["\\/bfnrt])/g, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return isPattern && code === 'b' ? whole : (ESCAPES[code] ?? code);
  });
}

/** Reads text that is complete in itself: a reference, a JSON value, or else a string. */
function readText(text: string): Argument {
  const path = /^\$\{([^{}]*)\}$/.exec(text)?.[1]?.trim();
  if (path && /[^$]/.test(path)) return { value: writtenReference(path) };
  if (/^-?\d+n$/.test(text)) return { value: BigInt(text.slice(0, -1)), text };
  if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) return { value: readString(text) };
  try {
    return { value: JSON.parse(text), text };
  } catch {
    return { value: text };
  }
}

/** Consumes an argument in single quotes. */
function readEnclosed(scanner: Scanner): Argument {
  const inner = scanner.quoted().slice(1, -1);
  const argument = readText(inner.replace(/\\./gs, (pair) => (pair === "\\'" ? "'" : pair)));
  // JSON is held to the limit on nesting here as well as outside quotes.
  let level = argument.text === undefined ? [] : [argument.value].filter(isObject);
  for (let depth = 1; level.length; depth++) {
    scanner.checkNesting(depth);
    level = level.flatMap(Object.values).filter(isObject);
  }
  return argument;
}

/** Consumes one argument. */
export function readArgument(scanner: Scanner): Argument {
  const { at: start, next } = scanner;
  if (next === '"') return { value: readString(scanner.quoted()) };
  if (next === "'") return readEnclosed(scanner);
  if (next === '[' || next === '{') {
    const text = scanner.bracketed();
    return { value: scanner.json(text, start), text };
  }
  const text = scanner.take(/\$\{[^{}]*\}/y) ?? (scanner.take(BARE) as string).trim();
  if (!text) scanner.fail('An argument is missing. Put one that holds , ~ & | ^ ( ) or # in quotes.', start);
  const argument = readText(text);
  if (typeof argument.value === 'string' && text.includes('${')) {
    scanner.fail('A reference is a whole argument, such as ${age}. It cannot be part of a text.', start);
  }
  return argument;
}

/** The value that a parameter gets for an argument. */
export function argumentFor({ value, text }: Argument, param: Param | undefined): unknown {
  if (!param || text === undefined) return value;
  if (param.kinds.includes('bigint') && /^-?\d+$/.test(text) && !Number.isSafeInteger(value)) return BigInt(text);
  if (param.fits(value)) return value;
  if (param.kinds.includes('string')) return text;
  return param.kinds.includes('boolean') && (value === 0 || value === 1) ? value === 1 : value;
}
