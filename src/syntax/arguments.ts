import { isObject } from '../core/values.js';
import type { Param } from '../tree/params.js';
import { writtenReference } from '../tree/reference.js';
import type { Scanner } from './scanner.js';

/** An argument in an expression. */
export interface Argument {
  readonly value: unknown;
  /** The source text, which a string parameter receives instead of the parsed value. A reference has none. */
  readonly text?: string;
}

// An unquoted argument runs to the next operator or comment. The slashes of `https://` do not start a comment.
const UNQUOTED = /(?::\/\/|[^,~&|^()#/\r\n]|\/(?![/*]))*/y;

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

/** Parses a JSON string, but keeps the backslash of an unknown escape and the `\b` of a pattern. */
function parseString(quoted: string): string {
  const inner = quoted.slice(1, -1);
  const isPattern = inner.startsWith('/') && /\/[a-z]{0,8}$/.test(inner);
  return inner.replace(/\\(u[\da-fA-F]{4}|["\\/bfnrt])/g, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return isPattern && code === 'b' ? whole : (ESCAPES[code] ?? code);
  });
}

/** Parses the whole text of an argument as a reference or a JSON value, and otherwise keeps it as a string. */
function parseArgumentText(text: string): Argument {
  const path = /^\$\{([^{}]*)\}$/.exec(text)?.[1]?.trim();
  if (path && /[^$]/.test(path)) return { value: writtenReference(path) };
  if (/^-?\d+n$/.test(text)) return { value: BigInt(text.slice(0, -1)), text };
  if (text.length > 1 && text.startsWith('"') && text.endsWith('"')) return { value: parseString(text) };
  try {
    return { value: JSON.parse(text), text };
  } catch {
    return { value: text };
  }
}

/** Consumes an argument in single quotes. */
function readSingleQuoted(scanner: Scanner): Argument {
  const inner = scanner.quoted().slice(1, -1);
  const argument = parseArgumentText(inner.replace(/\\./gs, (pair) => (pair === "\\'" ? "'" : pair)));
  // The nesting limit applies to JSON inside quotes too.
  let level = argument.text === undefined ? [] : [argument.value].filter(isObject);
  for (let depth = 1; level.length; depth++) {
    scanner.checkNesting(depth);
    level = level.flatMap(Object.values).filter(isObject);
  }
  return argument;
}

/** Consumes one argument. */
export function readArgument(scanner: Scanner): Argument {
  const { position: start, next } = scanner;
  if (next === '"') return { value: parseString(scanner.quoted()) };
  if (next === "'") return readSingleQuoted(scanner);
  if (next === '[' || next === '{') {
    const text = scanner.bracketed();
    return { value: scanner.json(text, start), text };
  }
  const text = scanner.take(/\$\{[^{}]*\}/y) ?? (scanner.take(UNQUOTED) as string).trim();
  if (!text)
    scanner.fail('An argument is missing. Put an argument in quotes if it contains , ~ & | ^ ( ) or #.', start);
  const argument = parseArgumentText(text);
  if (typeof argument.value === 'string' && text.includes('${')) {
    scanner.fail('A reference must be a whole argument, such as ${age}. It cannot be part of a string.', start);
  }
  return argument;
}

/** Coerces an argument to a type that its parameter accepts, where possible. */
export function argumentFor({ value, text }: Argument, param: Param | undefined): unknown {
  if (!param || text === undefined) return value;
  if (param.kinds.includes('bigint') && /^-?\d+$/.test(text) && !Number.isSafeInteger(value)) return BigInt(text);
  if (param.fits(value)) return value;
  if (param.kinds.includes('string')) return text;
  return param.kinds.includes('boolean') && (value === 0 || value === 1) ? value === 1 : value;
}
